"""The display of what was read from a save, and what was assumed."""

from workstation.core.plan.med import Display
from workstation.core.plan.mission import Mission
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.spelling import hms


class SaveSummary(Display):
    """What was read from the simulator's last save, and what had to be assumed."""

    code, title, group = "SCENARIO", "Simulator save", Group.MISSION
    header = (Column("file", "File", q.TEXT), Column("get", "Saved at", q.GET))
    columns = (
        Column("subject", "Subject", q.TEXT),
        Column("source", "Source", q.TEXT, "Read from the file, or assumed"),
        Column("text", "Taken as", q.TEXT),
    )

    def read(self, planning: Planning) -> Readout:
        if not (scenario := planning.mission.scenario):
            return Readout(
                note="This mission is not from a simulator. Open a .scn file to start one."
            )
        rows = [
            {"subject": f.subject, "source": "Assumed" if f.assumed else "Read", "text": f.text}
            for f in scenario.findings
        ]
        return Readout({"file": scenario.file, "get": scenario.get}, rows)


def summary_notes(mission: Mission) -> tuple[str, ...]:
    """The same, for the log."""
    if not (scenario := mission.scenario):
        return ()
    lines = (f"{f.subject}{', assumed' * f.assumed}: {f.text}." for f in scenario.findings)
    return f"Read {scenario.file}, saved at {hms(scenario.get)}.", *lines
