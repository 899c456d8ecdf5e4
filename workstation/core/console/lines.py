"""Typed lines, with items by position or by name: reading, writing and completing them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from workstation.core.console import catalog
from workstation.core.plan.med import Display, Med
from workstation.core.schema.errors import Refusal, unknown
from workstation.core.schema.kinds import TYPED, Context, Kind, Quantity, Time
from workstation.core.schema.spelling import tidy

LONGEST_LINE = 10_000
_TOKEN = re.compile(r'"(?:[^"]|"")*"|[^",#;=]+|.', re.DOTALL)


@dataclass(frozen=True)
class Line:
    """`SHOW` prints a display, and `PRESET` stores what a MED's form opens with."""

    med: type[Med]
    values: dict[str, Any]
    verb: Literal["", "SHOW", "PRESET"] = ""


def parse(text: str, context: Context = TYPED) -> Line | None:
    """None for a blank line or a comment."""
    fields = _fields(text)
    if not any(name or value for name, value in fields):
        return None
    if fields[0][0]:
        raise Refusal("a line begins with a code and a comma, as in M62, vehicle=CSM, ...")
    code, verb = tidy(fields.pop(0)[1]).upper(), ""
    if code in catalog.VERBS[2:]:
        raise Refusal(f"{code} stands alone on its line, with no items")
    if code not in catalog.VERBS:
        med = catalog.med_named(code)
        return Line(med, _values(med, fields, context))
    if not fields or not fields[0][1]:
        raise Refusal(f"{code} needs a code after it, as in SHOW, MPT or PRESET, K01")
    verb, code = code, tidy(fields.pop(0)[1]).upper()
    if verb == "SHOW":
        med = catalog.display_named(code)
        return Line(med, _values(med, fields, context), "SHOW")
    med = catalog.med_named(code)
    return Line(med, _values(med, fields, context), "PRESET")


def _fields(text: str) -> list[tuple[str, str]]:
    """The names, which may be empty, and the values between the commas."""
    if len(text) > LONGEST_LINE:
        raise Refusal(f"a line may have at most {LONGEST_LINE} characters")
    fields, ended = [["", ""]], False
    for token in _TOKEN.findall(text):
        if token == "#":
            break
        if ended and token.strip():
            raise Refusal("there is text after the semicolon; put one MED on a line")
        if token == '"':
            raise Refusal("a quotation mark is not closed")
        if token == ";":
            ended = True
        elif token == ",":
            fields.append(["", ""])
        elif token == "=" and not fields[-1][0]:
            fields[-1] = [tidy(fields[-1][1]), ""]
        else:
            fields[-1][1] += token
    return [(name, _unquote(value.strip())) for name, value in fields]


def _unquote(value: str) -> str:
    quoted = len(value) > 1 and value[0] == value[-1] == '"'
    return value[1:-1].replace('""', '"') if quoted else value


def _values(med: type[Med], fields: list[tuple[str, str]], context: Context) -> dict[str, Any]:
    declared, texts, named = med.declared(), {}, False
    for place, (name, text) in enumerate(fields):
        if name:
            named = True
            if name not in declared:
                raise unknown(f"{med.code} item", name, declared)
        elif not text:
            continue
        elif named:
            raise Refusal(
                f"'{text[:60]}' has no name, but follows a named item; write name=value, "
                "and use a point, not a comma, inside a number"
            )
        elif place >= len(declared):
            raise Refusal(f"{med.code} takes at most {len(declared)} items: {', '.join(declared)}")
        name = name or list(declared)[place]
        if name in texts:
            raise Refusal(f"{name} is given twice; give it once", name)
        texts[name] = text
    return read_items(med, texts, context)


def read_items(med: type[Med], texts: Mapping[str, str], context: Context) -> dict[str, Any]:
    """SI values from typed texts. A blank text is an item left out."""
    values = {}
    for name, text in texts.items():
        if text.strip():
            try:
                values[name] = med.declared()[name].kind.parse(text.strip(), context)
            except Refusal as refusal:
                raise Refusal(f"{name}: {refusal}", name) from None
    return values


def spell_line(line: Line) -> str:
    code = line.med.code if line.verb else getattr(line.med, "med", None) or line.med.code
    return spell_items(f"{line.verb}, {code}" if line.verb else code, line.med, line.values)


def spell(request: Med) -> str:
    """The typed line that makes this request."""
    head = f"SHOW, {request.code}" if isinstance(request, Display) else request.code
    return spell_items(head, type(request), request.given())


def spell_items(head: str, med: type[Med], values: Mapping[str, Any], exact: bool = False) -> str:
    parts = [head]
    for name, value in values.items():
        kind = med.declared()[name].kind
        text = _exactly(kind, value)
        if not exact:  # a round number of SI units is the shorter for being exact
            text = min(text, kind.spell(value), key=len)
        if re.search(r'[",#;]', text) or text != text.strip():
            text = '"' + text.replace('"', '""') + '"'
        parts.append(f"{name}={text}")
    return ", ".join(parts)


def _exactly(kind: Kind, value: Any) -> str:
    """In the RTCC's unit if that reads back to the last bit, and otherwise in SI."""
    text = kind.spell(value)
    if not isinstance(kind, Quantity | Time) or kind.parse(text) == value:
        return text
    if isinstance(kind, Time):
        minutes, seconds = divmod(abs(value), 60)
        return f"{'-' * (value < 0)}{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:018.15f}"
    unit = next((name for name, size in kind.sizes.items() if size == 1), None)
    return text if unit is None else f"{float(value)!r} {unit}".strip()


def completions(text: str) -> list[str]:
    """The whole lines that finish the last word: a code, a display or an item's name."""
    *done, last = text.split(",")
    words = [word.strip().upper() for word in done]
    verb = words.pop(0) if words and words[0] in ("SHOW", "PRESET") else ""
    table = catalog.displays() if verb == "SHOW" else catalog.meds()
    if not words:
        options = [*table] if verb else [*table, *catalog.VERBS]
    elif words[0] in table:
        used = {word.partition("=")[0].strip().lower() for word in words[1:]}
        options = [f"{name}=" for name in table[words[0]].declared() if name not in used]
    else:
        options = []
    head = ",".join(done) + ", " if done else ""
    return [head + each for each in options if each.upper().startswith(last.strip().upper())]
