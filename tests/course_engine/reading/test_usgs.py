"""`usgs_peaks`, through the real dataretrieval package, against a mock on loopback."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlparse

import dataretrieval
import pytest
from dataretrieval.waterdata import WaterdataConfiguration

from course_engine.reading.usgs import from_download
from course_lib import DataError, usgs_peaks

GAUGE = "99000001"
# Synthetic. The historic peak's `time` would put it in the wrong water year.
ROWS = [
    ("00060", "120", 1950, "1949-11-02", ["REGULATED"]),
    ("00065", "8.5", 1950, "1949-11-02", None),
    ("00060", "900", 1900, "1899-01-01", ["MONTHUNKNOWN", "HISTORIC"]),
    ("00060", "75.5", 1951, "1950-01-01", ["MONTHUNKNOWN"]),
    ("00060", "0", 1952, "1952-03-01", None),
]
PEAKS = {1950: 120, 1951: 75.5, 1952: 0}


class Service(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlparse(self.path)
        query = {name: values[0] for name, values in parse_qs(url.query).items()}
        self.server.requests.append(query)
        known = query.get("monitoring_location_id") == f"USGS-{GAUGE}"
        rows = [row for row in ROWS if known and query.get("parameter_code", row[0]) == row[0]]
        start = int(query.get("offset", 0))
        fields = ("parameter_code", "value", "water_year", "time", "qualifier")
        features = [
            {"type": "Feature", "id": str(row), "properties": dict(zip(fields, row, strict=True))}
            for row in rows[start : start + 2]
        ]
        following = f"http://127.0.0.1:{self.server.server_port}{self.path}&offset=2"
        links = [{"rel": "next", "href": following}] if start + 2 < len(rows) else []
        page = {
            "features": features,
            "numberReturned": len(features),
            "links": links,
            "properties": {},
        }
        self.send_response(self.server.status)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(page).encode())

    def log_message(self, *_):
        """Quiet."""


@pytest.fixture
def service(tmp_path, monkeypatch):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Service)
    server.requests, server.status = [], 200
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    mock = WaterdataConfiguration(base_url=f"http://127.0.0.1:{server.server_port}", retries=0)
    with dataretrieval.configure(mock):
        monkeypatch.setenv("FLOODCOURSE_GAUGES", str(tmp_path))
        monkeypatch.setenv("NO_PROXY", "127.0.0.1")
        monkeypatch.delenv("FLOODCOURSE_OFFLINE")
        yield server
    server.shutdown()
    server.server_close()


def test_every_page_is_read_once_and_then_kept(service):
    peaks = usgs_peaks(GAUGE)
    assert peaks.to_dict() == PEAKS and peaks.attrs["unit"] == "ft3/s"
    assert "1900 (900)" in str(peaks.attrs["notes"]) and "regulation" in str(peaks.attrs["notes"])
    assert [request["parameter_code"] for request in service.requests] == ["00060"] * 2
    again = usgs_peaks(f"USGS-{GAUGE}")
    assert again.equals(peaks) and again.attrs == peaks.attrs and len(service.requests) == 2


@pytest.mark.parametrize(
    ("status", "cause"),
    [(429, "limiting requests"), (503, "not be reached"), (None, "not be reached")],
)
def test_trouble_is_explained_and_a_copy_stands_in(service, status, cause):
    usgs_peaks(GAUGE)
    service.status = status
    if status is None:
        service.shutdown()
        service.server_close()
    with pytest.raises(DataError, match=cause):
        usgs_peaks("99000002")
    peaks = usgs_peaks(GAUGE, refresh=True)
    assert peaks.to_dict() == PEAKS and cause in peaks.attrs["notes"][-1]


def test_an_unknown_gauge_is_an_error_and_is_not_kept(service, tmp_path):
    with pytest.raises(DataError, match="no peak flows for gauge 99000002"):
        usgs_peaks("99000002")
    assert list(tmp_path.iterdir()) == []


def test_a_damaged_copy_is_replaced(service, tmp_path):
    (tmp_path / f"usgs_{GAUGE}.json").write_text('{"features": [')
    assert usgs_peaks(GAUGE).to_dict() == usgs_peaks(GAUGE, offline=True).to_dict() == PEAKS


def test_nothing_is_asked_for_a_bad_number_or_during_marking(service, monkeypatch):
    for gauge in (3171000, "3171000", "../03171000"):
        with pytest.raises(DataError, match="8 to 15 digits"):
            usgs_peaks(gauge)
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    with pytest.raises(DataError, match="turned off"):
        usgs_peaks(GAUGE)
    assert len(usgs_peaks("01594440")) == 20 and service.requests == []


def test_a_refresh_outlasts_an_older_copy_beside_the_notebook(service, tmp_path, monkeypatch):
    fresh = usgs_peaks(GAUGE)
    (kept,) = tmp_path.glob("usgs_*.json")
    document = json.loads(kept.read_bytes())
    (tmp_path / "work").mkdir()
    older = {"downloaded": "2001-01-01", "features": document["features"][:1]}
    (tmp_path / "work" / kept.name).write_text(json.dumps(older))
    monkeypatch.chdir(tmp_path / "work")
    usgs_peaks(GAUGE, refresh=True)
    assert usgs_peaks(GAUGE).equals(fresh)


def test_a_refusal_is_not_called_unreachable(service):
    service.status = 403
    with pytest.raises(DataError, match="refused the request"):
        usgs_peaks(GAUGE)


def test_two_peaks_in_a_year_need_no_argument():
    rows = [{"parameter_code": "00060", "value": flow, "water_year": 2001} for flow in (5, 9)]
    document = {"downloaded": "2020-01-01", "features": [{"properties": row} for row in rows]}
    peaks = from_download(json.dumps(document), GAUGE)
    assert peaks.tolist() == [9] and "largest was kept" in peaks.attrs["notes"][1]
