"""A PAD as the crew's paper form has it: entries in boxes, each beside its label."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

Line = tuple[str, str]  # the entry, and its label
_WIDTH = 44


@dataclass(frozen=True)
class PaperForm:
    title: str
    lines: Sequence[Line]
    remarks: str = ""
    entry_width: int = 14  # scripts read the text by column, so a form keeps its own

    @property
    def text(self) -> str:
        body = (f"{entry:>{self.entry_width}}  {label}" for entry, label in self.lines)
        return "\n".join((self.title, *body, *textwrap.wrap(self.remarks, _WIDTH)))
