"""Numbers as the Apollo Guidance Computer holds them: 15-bit words in ones' complement."""

from collections.abc import Iterable

from workstation.core.astro.bodies import Body
from workstation.core.schema.errors import Refusal

_BITS, _ONES = 14, 0o77777
# Powers of two, of metres and centiseconds.
CENTISECOND, TIME_SCALE = 0.01, 28
POSITION_SCALES, VELOCITY_SCALES = {Body.EARTH: 29, Body.MOON: 27}, {Body.EARTH: 7, Body.MOON: 5}


def encode(value: float, scale: int, words: int = 2, what: str = "the value") -> list[int]:
    """A value as a truncated fraction of 2**scale, most significant word first."""
    if not abs(value) < 2.0**scale:
        raise Refusal(f"{what} is too large for the computer's words, which end at 2^{scale}")
    count = int(abs(value) * 2.0 ** (_BITS * words - scale))
    parts = [(count >> _BITS * place) % (1 << _BITS) for place in reversed(range(words))]
    return [part ^ _ONES for part in parts] if value < 0 else parts


def decode(words: Iterable[int], scale: int) -> float:
    """Each word carries its own sign."""
    signed = (-(word ^ _ONES) if word >> _BITS else word for word in words)
    return sum(part * 2.0 ** (scale - _BITS * place) for place, part in enumerate(signed, 1))


def spell(word: int) -> str:
    return f"{word:05o}"
