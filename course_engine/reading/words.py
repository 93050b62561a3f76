"""What column names and titles say: quantities and units, in a few languages."""

import re
import unicodedata

UNITS = {
    "1000 ft3/s": r"kcfs|(1 ?000|thousands?|10 ?3)( of)? ?(cfs|ft ?3|cubic f)",
    "ft3/s": r"cfs|cusecs?|ft ?3|cubic f(ee|oo)t|cu ft|\b00060\b",
    "m3/s": r"\bm ?3 ?(s|per s)|cumecs?|\bcms\b|cubic met|\bcbm s|\bmc s\b",
    "ML/d": r"\bml (d|day)\b|megalit",
    "l/s": r"\bl s\b|litres? per s|\blps\b",
}
LENGTHS = {"mm": r"\bmm\b", "m": r"\b(m|metres?|meters?)\b", "ft": r"\b(ft|feet)\b"}

FLOW = re.compile(
    r"disch|flow|runoff|abfluss|durchfluss|debit|caudal|portata|vazao|afvoer|przeplyw|vannforing"
    r"|\b(h?q|qmax|qp|amax|ams|peaks?|floods?|max|maximum|maxima|values?|wert|valeur|valor)\b"
)
STAGE = re.compile(
    r"stage|level|height|depth|elev|wasserstand|pegel|hauteur|nivel|\b(wl|ht|h|gh|00065)\b"
)
SEA_LEVEL = re.compile(r"\bsea\b|tide|surge")
CALCULATED = re.compile(
    r"rank|sorted|ordered|descending|ascending|prob|exceed|period|recurrence|variate|deviation"
    r"|squared|\b(log|log10|logq|ln|lnq|cd|code|flag|quality|qualifier)\b"
)
NOT_FLOW = re.compile(
    r"rain|precip|temp|interpolation|param|station|\b(no|nr|n|sl|sn|id|index|row|count|serial|site"
    r"|time|hour|minute|month|day|days|doy|year|area|lat|lon|latitude|longitude|sym|unnamed)\b"
)
YEAR = re.compile(
    r"\b(years?|yr|wy|hy|jahr|annee|an|ano|anno|jaar|rok|season)\b|(water|hydro|abfluss)(year|jahr)"
)
WATER_YEAR = re.compile(r"water|hydro|abfluss|\b(wy|hy)\b")
DATE = re.compile(r"date|datum|fecha|\bdata\b|time|\b(dt|day|yyyy)\b")
PEAK = re.compile(r"max|peak|highest|\bhq\b|00001\b")
MEAN = re.compile(r"\b(mean|average|avg|medi[ao]|promedio|moyen(ne)?|mittel(wert)?|mq)\b")
MONTH = re.compile(r"(month|mon|mo|mm|monat|mois|mes)")
DAY = re.compile(r"(day|dy|dd|tag|jour|dia)")
CLOCK = re.compile(r"\b(time|hour|hh|hr|uhrzeit|zeit|heure|hora)\b")
SERIES_KEY = re.compile(r"param|variable|station|\b(id|site|gauge|gage|river|location)\b")


def words(text: str) -> str:
    """Lower case, without accents or punctuation: "Débit_max (m³/s)" is "debit max m3 s"."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)
    letters = (c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", "".join(letters).casefold()))


def units_in(text: str, patterns: dict[str, str] = UNITS) -> list[str]:
    found = [unit for unit, pattern in patterns.items() if re.search(pattern, words(text))]
    return found[:1] if "1000 ft3/s" in found else found


def unit_of(name: str, preamble: str) -> str | None:
    """The unit in a column's name or, failing that, the only one that the lines above name."""
    if found := units_in(name) or units_in(name, LENGTHS):
        return found[0]
    found = units_in(preamble)
    return found[0] if len(found) == 1 else None
