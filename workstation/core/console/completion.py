"""Completing a half-typed line."""

from workstation.core.console import catalog


def completions(text: str) -> list[str]:
    """The whole lines that finish the last word: a code, a display or an item's name."""
    *done, last = text.split(",")
    words = [word.strip().upper() for word in done]
    verb = words.pop(0) if words and words[0] in ("SHOW", "PRESET") else ""
    table = catalog.displays() if verb == "SHOW" else catalog.meds()
    if not words:
        options = [*table] if verb else [*table, "SHOW", "PRESET"]
    elif words[0] in table:
        used = {word.partition("=")[0].strip().lower() for word in words[1:]}
        options = [f"{name}=" for name in table[words[0]].declared() if name not in used]
    else:
        options = []
    head = ",".join(done) + ", " if done else ""
    return [head + each for each in options if each.upper().startswith(last.strip().upper())]
