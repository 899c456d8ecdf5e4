"""Opening a mission by file name or by an example's name."""

from datetime import datetime
from pathlib import Path

from workstation.core.console import catalog, scripts
from workstation.core.formats import mission_file
from workstation.core.formats.files import read_text
from workstation.core.plan.desk import Desk
from workstation.core.plan.mission import Mission, new_mission
from workstation.core.schema.errors import Refusal, unknown
from workstation.resources import FOLDER

DEFAULT_EXAMPLE = "apollo11-rendezvous"
EXAMPLES = FOLDER / "examples"


def examples() -> dict[str, str]:
    """Each example's name and its script's first line."""
    return {
        script.stem: read_text(script).partition("\n")[0].lstrip("# ")
        for script in sorted(EXAMPLES.glob("*.med"))
    }


def blank_desk() -> Desk:
    """What a script starts from when it is given no mission."""
    return Desk.of(new_mission(datetime(1969, 7, 16, 13, 32)))


def open_mission(name: str | Path) -> Desk:
    path = Path(name)
    if not path.is_file() and str(name) in examples():
        path = EXAMPLES / f"{name}.toml"  # a long script's result is kept beside it
        if not path.exists():
            script = read_text(path.with_suffix(".med"))
            return Desk(scripts.result_of(blank_desk(), script, str(name)).flight)
    elif not path.exists() and not path.suffix:
        raise unknown("file or example", str(name), examples())
    mission = mission_file.load(path)
    try:
        return flown(mission)
    except Refusal as refusal:
        raise Refusal(f"{path} is damaged: {refusal}") from None


def flown(mission: Mission, before: Desk | None = None) -> Desk:
    """A mission that did not come through the MEDs, with its stored requests checked."""
    for code, items in mission.constants.items():
        catalog.med_named(code).build(items)
    for code, items in mission.presets.items():
        catalog.med_named(code).check_items(items)
    return before.with_mission(mission) if before else Desk.of(mission)
