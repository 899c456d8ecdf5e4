"""Numbers, times and dates as people type them."""

import math
import re
from datetime import UTC, datetime

from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import DURATIONS

_NUMBER = re.compile(r"([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(.*)", re.ASCII)
_SEXAGESIMAL = re.compile(r"([+-]?)(\d{1,9}):(\d{1,2})(?::(\d{1,2}))?(\.\d*)?", re.ASCII)
_SPAN = re.compile(r"(\d+(?:\.\d*)?|\.\d+)(min|sec|hr|[dhms])", re.ASCII)
_DASHES = str.maketrans(dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-"))


def plain(text: str) -> str:
    """With a word processor's dashes and hard spaces made ordinary."""
    return text if text.isascii() else text.translate(_DASHES).replace("\u00a0", " ")


def tidy(text: str) -> str:
    """Lower case, without blanks, and with a typographic minus made plain."""
    return "".join(text.translate(_DASHES).split()).lower()


def split_number(text: str) -> tuple[float, str]:
    """A leading number and whatever follows it."""
    if re.search(r"\d\s+\d", text):
        raise Refusal(f"'{text}' has a blank between digits; write one number, such as 5537.9")
    if re.search(r"\d,\d", text):
        raise Refusal(f"the comma in '{text}' is ambiguous; use a decimal point and no separators")
    match = _NUMBER.fullmatch(tidy(text))
    if not match or not math.isfinite(value := float(match[1])):
        raise Refusal(f"'{text[:60]}' is not a number; write one such as 26.6")
    return value, match[2]


def sexagesimal(text: str) -> float | None:
    """`H:MM:SS.ss` or `H:MM` in sixtieths of sixtieths; None if the text has another form."""
    match = _SEXAGESIMAL.fullmatch(tidy(text))
    if not match:
        return None
    sign, whole, minutes, seconds, fraction = match.groups()
    if int(minutes) >= 60 or int(seconds or 0) >= 60:
        raise Refusal(f"minutes and seconds must be under 60 in '{text}'")
    rest = float("0" + (fraction or "")) * (1 if seconds else 60)
    value = int(whole) * 3600 + int(minutes) * 60 + int(seconds or 0) + rest
    return -value if sign == "-" else value


def lettered_span(text: str) -> float | None:
    """Seconds in `102h45m40s` or `-10m`; None if the text has another form."""
    text = tidy(text)
    body = text[1:] if text[:1] in "+-" else text
    if not body or len(body) > 60 or _SPAN.sub("", body):
        return None
    seconds = sum(float(number) * DURATIONS[unit] for number, unit in _SPAN.findall(body))
    return -seconds if text.startswith("-") else seconds


def parse_utc(text: str) -> datetime:
    """An ISO date and time, as UTC without a zone."""
    try:
        moment = datetime.fromisoformat(
            text.translate(_DASHES).upper().strip().removesuffix("UTC").strip()
        )
        return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
    except (ValueError, OverflowError):
        raise Refusal(
            f"'{text[:60]}' is not a date and time; write UTC as 1969-07-16T13:32:00"
        ) from None


def hms(seconds: float, decimals: int = 1) -> str:
    """`H:MM:SS.s`, rounded before it is split so that 59.96 s carries."""
    scale = 10**decimals
    ticks = round(abs(seconds) * scale)
    whole, fraction = divmod(ticks, scale)
    text = f"{whole // 3600}:{whole // 60 % 60:02}:{whole % 60:02}"
    if decimals:
        text += f".{fraction:0{decimals}}"
    return "-" + text if seconds < 0 and ticks else text
