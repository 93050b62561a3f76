import os
from pathlib import Path

import matplotlib
import pytest

from course_tools.shared.places import put_scripts_on_path

matplotlib.use("Agg")
put_scripts_on_path()


def pytest_collection_modifyitems(items):
    """Slow files start first, so that no worker is left with a long one at the end."""
    files = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: (item.path.stem != "test_hub", item.path not in files))


@pytest.fixture(autouse=True, scope="session")
def private_jupyter_folders(tmp_path_factory):
    """Keep the tests clear of the user's own Jupyter settings and nbgrader cache."""
    home = tmp_path_factory.mktemp("jupyter")
    for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
        os.environ[name] = str(home / name.lower())
    os.environ.pop("NBGRADER_EXECUTION", None)
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the tests already run one a core
    # No test may reach the real USGS. Those that use its mock take this off again.
    os.environ.update(FLOODCOURSE_OFFLINE="1", FLOODCOURSE_GAUGES=str(home / "gauges"))


@pytest.fixture(autouse=True)
def private_practice(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own record of practice."""
    from course_engine.checking.problems import practice_record, practising

    file = tmp_path_factory.getbasetemp() / "practice" / "practice.json"
    file.unlink(missing_ok=True)
    monkeypatch.setattr(practice_record, "record_file", lambda: file)
    monkeypatch.setattr(practising.SITTING, "current", None)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    import matplotlib.pyplot as plt

    plt.close("all")


@pytest.fixture
def outside_files():
    folder = Path(__file__).resolve().parents[2] / "shared" / "outside-files"
    if not folder.is_dir():
        pytest.skip("needs ../shared/outside-files, which may not be redistributed")
    return folder
