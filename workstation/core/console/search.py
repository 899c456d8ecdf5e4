"""Finding tasks, MEDs, displays and commands by plain words."""

import difflib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from workstation.core.console import catalog
from workstation.core.console.tasks import every_task
from workstation.core.plan.med import Display, Med
from workstation.core.plan.transfer import Transfer
from workstation.resources import load_toml

_FILLERS = frozenset(
    ("a", "an", "the", "to", "of", "for", "my", "i", "how", "do", "on", "in", "at", "and", "is")
)
_CODE, _TITLE, _KEYWORD, _PROSE = 12.0, 6.0, 4.0, 1.0  # for a word that is found there
_BEGUN, _SYNONYM = 0.7, 0.6  # of that, for the start of a word, and for another word for it
_TASK_BONUS = 2.5


@dataclass(frozen=True, eq=False)
class Entry:
    title: str
    code: str  # or a command's keys
    subject: str
    about: str
    target: Any  # what choosing it opens
    keywords: str = ""
    bonus: float = 0.0

    @cached_property
    def weights(self) -> dict[str, float]:
        texts = (
            (f"{self.subject} {self.about}", _PROSE),
            (self.keywords, _KEYWORD),
            (self.title, _TITLE),
        )
        return {word: weight for text, weight in texts for word in words_of(text)}


def words_of(text: str) -> list[str]:
    """In lower case and the singular."""
    plain = re.sub(r"delta[- ]?v|δv", "dv", text.lower()).replace("-off", "off")
    words = (word for word in re.findall(r"\w+", plain) if word not in _FILLERS)
    return [re.sub(r"(?<=\w{2}[^siu])s$", "", word) for word in words]


@cache
def catalog_entries() -> tuple[Entry, ...]:
    """A transfer is a button on its processor's form, so its code finds that form."""
    keywords = _vocabulary()["keywords"]
    tasks = [
        Entry(t.title, "", "Tasks", t.description(), t, keywords.get(t.title, ""), _TASK_BONUS)
        for t in every_task()
    ]
    meds = (med for med in catalog.everything() if not issubclass(med, Transfer))
    return (*tasks, *(_entry_of(med) for med in meds))


def search(query: str, entries: Sequence[Entry]) -> list[Entry]:
    """The best first. If none has all the words, those that have some."""
    words, code = [_respell(word, entries) for word in words_of(query)], query.strip().upper()
    scores = {entry: [_score(word, entry) for word in words] for entry in entries}
    named = [entry for entry in entries if code and entry.code.upper() == code]
    found = [entry for entry in entries if words and all(scores[entry])] or [
        entry for entry in entries if max(scores[entry], default=0) > _PROSE
    ]

    def merit(entry: Entry) -> float:
        title = words_of(entry.title)
        meant = {other for word in words for other in (word, *_synonyms().get(word, ()))}
        whole = _CODE * (title == words) + len(meant & {*title}) / max(len(title), 1)
        return sum(scores[entry]) + entry.bonus + whole + _CODE * (entry in named)

    return sorted(dict.fromkeys((*named, *found)), key=merit, reverse=True)


def _entry_of(med: type[Med]) -> Entry:
    shown = issubclass(med, Display)
    labels = " ".join(item.label for item in med.declared().values() if not item.rare)
    codes = (med.code, getattr(med, "med", None), getattr(med, "transfer", None))
    extra = _vocabulary()["keywords"].get(f"SHOW {med.code}" if shown else med.code, "")
    keywords = " ".join(filter(None, (*codes, extra, "display table" * shown)))
    entry = Entry(med.title, med.code, med.group.value, med.description(), med, keywords)
    entry.weights.update({w: _PROSE for w in words_of(labels) if w not in entry.weights})
    return entry


def _score(word: str, entry: Entry) -> float:
    weights = entry.weights
    begun = (weight for known, weight in weights.items() if known.startswith(word))
    others = (weights.get(other, 0.0) for other in _synonyms().get(word, ()))
    return max(
        weights.get(word, 0.0), _BEGUN * max(begun, default=0), _SYNONYM * max(others, default=0)
    )


def _respell(word: str, entries: Iterable[Entry]) -> str:
    known = {*_synonyms(), *(each for entry in entries for each in entry.weights)}
    if not word.isalpha() or any(each.startswith(word) for each in known):
        return word
    return [*difflib.get_close_matches(word, sorted(known), n=1, cutoff=0.78), word][0]


@cache
def _vocabulary() -> dict[str, Any]:
    return load_toml("search.toml")


@cache
def _synonyms() -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for group in map(words_of, _vocabulary()["synonyms"]):
        for word in group:
            found.setdefault(word, set()).update(group)
    return found
