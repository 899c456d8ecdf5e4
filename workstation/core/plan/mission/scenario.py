"""What a mission remembers of the simulator's save that it was read from."""

from workstation.core.schema.value import Value


class Finding(Value):
    """A line of the summary."""

    subject: str
    text: str
    assumed: bool = False  # as opposed to read


class Scenario(Value):
    file: str  # its name alone
    get: float
    pilot: str  # the table of the ship that the pilot was in
    findings: tuple[Finding, ...] = ()
