"""From the bytes of a text file to its text."""

import codecs
import re
import unicodedata
from contextlib import suppress

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]")
WINDOWS = "Windows-1252"
# What Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" write on a French machine.
_CODE_PAGES = {WINDOWS: "cp1252", "MS-DOS (850)": "cp850", "Mac OS Roman": "mac_roman"}
# How like French a reading is: what each pattern adds to its score.
_LIKELIHOOD = (
    (re.compile(r"é|\bà\b|(?<![a-zé])É(?=[a-zA-Z])|(?<=\w)’(?=\w)|(?<=[\d(n ])°|(?<=m)[²³]"), 3),
    (re.compile(r"(?<=[^\W\d])[èêàâîïôùûçœ]|[µ€«»Ø½¼¾×\u00a0]| [–—] |(?<![a-zé])[ÈÊÀÂÇÎÔŒ]"), 2),
    (re.compile(r"(?<=[^\W\d])[ëü]|\b[êâîôçœ](?=\w)|(?<![^\W\d])“|(?<=\S)[”…](?!\w)"), 1),
)


def decode(data: bytes) -> tuple[str, str | None]:
    """The text, with composed accents and plain line ends, and the name of its code page where that is a guess."""
    text, guess = _decode(data)
    text = re.sub("\r*\n|[\r\u2028\u2029]", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
    return unicodedata.normalize("NFC", text), guess


def _decode(data: bytes) -> tuple[str, str | None]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _unscrambled(data.decode(encoding)), None
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) / 4:
        return data.decode("utf-16-be" if even > odd else "utf-16-le"), None
    try:
        return _unscrambled(data.decode("utf-8")), None
    except UnicodeDecodeError:
        if _UTF8_LETTER.search(data) or data.startswith(codecs.BOM_UTF8):
            raise
    readings = {}
    for name, encoding in _CODE_PAGES.items():
        with suppress(UnicodeDecodeError):
            readings[name] = data.decode(encoding)
    likeliest = max(readings, key=lambda name: _score(readings[name]))  # Windows first among equals
    return readings[likeliest], likeliest


def _score(text: str) -> int:
    return sum(weight * len(pattern.findall(text)) for pattern, weight in _LIKELIHOOD)


def _unscrambled(text: str) -> str:
    """Excel opens UTF-8 with no mark as Windows-1252, and then saves `é` as `Ã©`. No true text reads both ways."""
    with suppress(UnicodeError):
        return text.lstrip("\ufeff").encode("cp1252").decode("utf-8")
    return text
