"""Plain letters for a console whose code page lacks a character, so that ΔV prints as dV."""

import codecs
import unicodedata

HANDLER = "rtcc-transliterate"
# One character for one where it can be, which keeps a table's columns in line.
_PLAIN = {"Δ": "d", "°": "deg", "±": "+/-", "·": ".", "×": "x", "’": "'", "‘": "'", "ø": "o"}
_PLAIN |= dict.fromkeys("−–—", "-") | {"→": "->", "≤": "<=", "≥": ">=", "“": '"', "”": '"'}


def transliterate(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    if (name := unicodedata.name(character, "")).startswith("GREEK"):
        return name.split()[-1].lower().replace("lamda", "lambda")
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore")
    return (bare or character.encode("ascii", "backslashreplace")).decode()


def _replace(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(transliterate, error.object[error.start : error.end])), error.end


codecs.register_error(HANDLER, _replace)
