"""Opening a mission by file name or by an example's name."""

import re
from datetime import datetime
from pathlib import Path

from workstation.core.console import catalog, scripts
from workstation.core.formats import mission_file
from workstation.core.formats.files import read_text
from workstation.core.formats.simulator.following import open_save
from workstation.core.formats.simulator.save import is_scenario, read_save
from workstation.core.formats.simulator.summary import SaveSummary, summary_notes
from workstation.core.plan.med import Med, Reply
from workstation.core.plan.mission import Mission, new_mission
from workstation.core.plan.mission.stacking import checked_configuration
from workstation.core.plan.planning import Planning
from workstation.core.schema.errors import Refusal, unknown
from workstation.core.schema.kinds import FilePath
from workstation.core.schema.request import Group, item
from workstation.resources import FOLDER

DEFAULT_EXAMPLE = "apollo11-rendezvous"
EXAMPLES = FOLDER / "examples"


def examples() -> dict[str, str]:
    """Each example's name and its script's first line."""
    return {
        script.stem: read_text(script).partition("\n")[0].lstrip("# ")
        for script in sorted(EXAMPLES.glob("*.med"))
    }


def title_of(example: str) -> str:
    """The name that an example's script gives its mission."""
    script = read_text(EXAMPLES / f"{example}.med")
    named = re.search(r"^(?:MISSION|ORBITS),.*\bname=([^,\n]+)", script, re.MULTILINE)
    return named[1].strip() if named else example


def blank_planning() -> Planning:
    """What a script starts from when it is given no mission."""
    return Planning.of(new_mission(datetime(1969, 7, 16, 13, 32)))


def open_mission(name: str | Path) -> Planning:
    path = Path(name)
    if not path.is_file() and str(name) in examples():
        path = EXAMPLES / f"{name}.toml"  # a long script's result is kept beside it
        if not path.exists():
            script = read_text(path.with_suffix(".med"))
            return Planning(scripts.result_of(blank_planning(), script, str(name)).flight)
    elif not path.exists() and not path.suffix:
        raise unknown("file or example", str(name), examples())
    if is_scenario(path):
        return open_save(read_save(path), path.name).planning
    mission = mission_file.load(path)
    try:
        for each in (*mission.tables, *mission.maneuvers):
            if (letters := getattr(each, "configuration", None)) is not None:
                checked_configuration(mission, letters)
        for stage in mission.stages:
            if stage.dry_mass <= 0:
                raise Refusal(f"the {stage.name}'s propellant outweighs the whole stage")
        return check_and_fly(mission)
    except Refusal as refusal:
        raise Refusal(f"{path} is damaged: {refusal}") from None


class OpenMission(Med):
    """Go on with a mission file, a simulator's scenario or an example, in place of this one."""

    code, title, group, button = "OPEN", "Open a mission", Group.MISSION, "Open"
    example = DEFAULT_EXAMPLE

    mission: str = item(FilePath(), "Mission", "A mission file, a .scn, or an example's name.")

    def apply(self, planning: Planning) -> Reply:
        planning = open_mission(self.mission)
        if is_scenario(Path(self.mission)):
            return Reply(planning, summary_notes(planning.mission), SaveSummary.code, self.mission)
        return Reply(planning, opened=self.mission)


def check_and_fly(mission: Mission, before: Planning | None = None) -> Planning:
    """A mission that did not come through the MEDs, with its stored requests checked."""
    for code, items in mission.presets.items():
        catalog.med_named(code).check_items(items)
    return before.with_mission(mission) if before else Planning.of(mission)
