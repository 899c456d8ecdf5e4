"""The flight rules as a checklist."""

from typing import Any

from workstation.core.plan.displays import columns as c
from workstation.core.plan.displays.slow import SlowDisplay
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules.flight_limits import FlightLimits
from workstation.core.processors.dispersions.request import current
from workstation.core.processors.flight_rules.rule import Finding, Rule, every_rule, findings_of
from workstation.core.schema import quantities as q
from workstation.core.schema.kinds import Kind
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout
from workstation.core.schema.units import System


class _Figure(Kind):
    """A number in SI with its rule's title, since each rule has its own kind of figure."""

    numeric = True

    def show(self, value: Any, system: System = System.IMPERIAL) -> str:
        number, title = value
        return next(rule for rule in every_rule() if rule.title == title).kind.say(number, system)


_FIGURE = _Figure()


class Checklist(SlowDisplay):
    """The flight rules over the whole plan: each place that breaks one, or else its tightest."""

    code, title, group = "RULES", "Flight rules", Group.ANALYSIS
    header = (
        Column("checked", "Rules that apply", q.INTEGER),
        Column("broken", "Broken", q.INTEGER),
        Column("runs", "Dispersed runs", q.INTEGER, "Of the study that DISPERSE flew"),
    )
    columns = (
        Column("rule", "Rule", q.TEXT),
        Column("met", "Met", q.FLAG),
        c.VEHICLE,
        Column("get", "GET", q.GET, "Click a row to go there"),
        Column("value", "Is", _FIGURE),
        Column("least", "At least", _FIGURE, "Set the limits with LIMITS"),
        Column("most", "At most", _FIGURE, "Set the limits with LIMITS"),
        Column("runs_broken", "Runs", q.SHARE, "The share of dispersed runs that break the rule"),
        Column("what", "Figure", q.TEXT),
    )

    every: bool = item(q.FLAG, "Every place", "List all that was checked, met or not.", False)

    def read(self, planning: Planning) -> Readout:
        findings, study = findings_of(planning.flight), current(planning)
        notes = []
        if study and study.study.review.limits != FlightLimits.stored(planning.mission):
            study, notes = None, ["The limits have changed since the runs; fly DISPERSE again."]
        runs = [run.broken for run in study.runs if run.broken is not None] if study else []
        rows = [
            _row(rule, finding)
            for rule, found in findings.items()
            for finding in (found if self.every else _telling(found))
        ]
        # A run may break a rule that the plan never comes up against.
        listed = {(row["rule"], row["vehicle"]) for row in rows}
        for title, vehicle in sorted({key for broken in runs for key in broken} - listed):
            rows.append({"rule": title, "vehicle": vehicle, "met": True, "what": "Only in runs"})
        dispersed = {rule.title for rule in findings if rule.dispersed and runs}
        for row in rows:
            if row["rule"] in dispersed:
                key = row["rule"], row["vehicle"]
                row["runs_broken"] = sum(key in broken for broken in runs) / len(runs)
        header = {
            "checked": sum(map(bool, findings.values())),
            "broken": len({row["rule"] for row in rows if not row["met"]}),
            "runs": len(runs) or None,
        }
        if idle := ", ".join(rule.title for rule, found in findings.items() if not found):
            notes.append(f"Nothing in this plan comes under: {idle}.")
        return Readout(header, sorted(rows, key=lambda row: row["met"]), note=" ".join(notes))


def _telling(findings: list[Finding]) -> list[Finding]:
    """For each vehicle, all that are broken, or else the one with the least margin."""
    chosen = []
    for vehicle in dict.fromkeys(finding.vehicle for finding in findings):
        own = [finding for finding in findings if finding.vehicle == vehicle]
        chosen += [f for f in own if not f.met] or [min(own, key=lambda f: f.margin)]
    return chosen


def _row(rule: Rule, finding: Finding) -> dict[str, Any]:
    figures = {"value": finding.value, "least": finding.least, "most": finding.most}
    what = finding.what.removeprefix("the ").removeprefix("its ")
    return {
        "rule": rule.title,
        "met": finding.met,
        "warning": not finding.met,
        "vehicle": finding.vehicle,
        "get": finding.get,
        "moment": finding.get,
        "what": what[:1].upper() + what[1:],
        **{name: (value, rule.title) for name, value in figures.items() if value is not None},
        **({"maneuver": finding.maneuver} if finding.maneuver else {}),
    }
