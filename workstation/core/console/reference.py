"""The reference to the MEDs and displays, written from their declarations."""

from workstation.core.console import catalog
from workstation.core.plan.med import Display, Med
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Item


def heading(med: type[Med]) -> str:
    if issubclass(med, Display):
        return f"SHOW, {med.code}" + (f" or {med.med}" if med.med else "")
    return med.code


def summary() -> str:
    width = max(len(heading(med)) for med in catalog.everything())
    return "\n".join(f"{heading(med):<{width}}  {med.title}" for med in catalog.everything())


def describe(med: type[Med]) -> str:
    lines = [f"{heading(med)}  {med.title}", med.description(), ""]
    width = max(map(len, med.declared()), default=0)
    for name, declared in med.declared().items():
        facts = facts_of(declared)
        lines.append(f"  {name:<{width}}  {declared.help}" + (f" ({facts})" if facts else ""))
    return "\n".join([*lines, "", f"Example: {example_line(med)}"])


def facts_of(declared: Item) -> str:
    """Its values, and what holds if it is left out."""
    return "; ".join(filter(None, (_values(declared), _default(declared))))


def example_line(med: type[Med]) -> str:
    head = f"SHOW, {med.code}" if issubclass(med, Display) else med.code
    return f"{head}, {med.example}" if med.example else head


def markdown() -> str:
    """docs/meds.md, which `scripts/docs` writes and a test keeps current."""
    lines = [
        "# MEDs and displays",
        "",
        "Written by `scripts/docs` from the declarations. Items are in their positional order.",
    ]
    group = None
    for med in catalog.everything():
        if med.group is not group:
            group = med.group
            lines += ["", f"## {group.value}"]
        lines += ["", f"### {heading(med)}: {med.title}", "", med.description()]
        lines += ["", f"`{example_line(med)}`"]
        if med.declared():
            lines += ["", "| Item | Meaning | Values | If left out |", "|---|---|---|---|"]
            lines += [
                f"| `{name}` | {d.label}. {d.help} | {_values(d)} | {_default(d)} |"
                for name, d in med.declared().items()
            ]
        if issubclass(med, Display):
            for part, columns in (("header", med.header), ("rows", med.columns)):
                if columns:
                    lines += ["", f"JSON {part}: " + ", ".join(f"`{c.key}`" for c in columns)]
    return "\n".join(lines) + "\n"


def _values(declared: Item) -> str:
    if isinstance(declared.kind, Choice):
        return ", ".join(
            word if label.upper() == word else f"{word} ({label})"
            for word, label in declared.kind.labels.items()
        )
    return declared.limits() or declared.kind.unit()


def _default(declared: Item) -> str:
    if declared.required:
        return "required"
    return "" if declared.default in (None, "") else declared.kind.say(declared.default)
