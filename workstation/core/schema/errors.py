"""The one error that users are meant to see."""

import difflib
from collections.abc import Iterable


class Refusal(Exception):
    """A request that cannot be met. The message names the cause and what would work."""

    def __init__(self, message: str, item: str | None = None) -> None:
        super().__init__(message)
        self.item = item  # the request's field at fault, so that a form can point at it


def unknown(what: str, word: str, known: Iterable[str], item: str | None = None) -> Refusal:
    """A refusal of a misspelt word, with the nearest match and, if they are few, all choices."""
    names = {name.upper(): name for name in known}
    message = f"unknown {what} '{word[:60]}'"
    if nearest := difflib.get_close_matches(word[:60].upper(), names, n=1, cutoff=0.3):
        message += f"; did you mean {names[nearest[0]]}?"
    else:
        message += "."
    if 0 < len(names) <= 24:
        message += f" Choose from {', '.join(names.values())}"
    return Refusal(message, item)
