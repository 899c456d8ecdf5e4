"""What many tests share: running typed lines and reading displays as users do."""

import re
from functools import cache

import numpy as np
import pytest

from workstation.core.console import missions, scripts
from workstation.core.schema.errors import Refusal
from workstation.core.schema.render import as_json

SPQ = "K01, chaser=LM, csi=125:19:58, cdh=126:17:55, tpi=127:03:31, elevation=26.6, travel=130"
EARTH_ORBIT = """
    MISSION, range_zero=1969-07-16T13:32:00
    P13, vehicle=CSM, get=0:12:00, latitude=20, longitude=-50, height=120, speed=25500, \
         path_angle=0, heading=70
"""


def run(script, planning=None):
    return scripts.result_of(planning or missions.blank_planning(), script)


@cache
def example(name=missions.DEFAULT_EXAMPLE):
    return missions.open_mission(name)


def show(planning, line):
    """A display as JSON: show(planning, "STATE, vehicle=LM")."""
    (step,) = scripts.run(planning, f"SHOW, {line}")
    return as_json(step.sheet)


def refusal(script, planning=None):
    """The message that a script is refused with."""
    with pytest.raises(Refusal) as caught:
        run(script, planning)
    check_wording(str(caught.value))
    return str(caught.value)


def check_wording(message):
    """No value that reads as its own limit, and otherwise no angle of several turns."""
    if match := re.search(r"is (\S+)[^,]*, but must be (.*)", message):
        assert match[1] not in match[2].split(), message
    else:
        angles = re.findall(r"(-?[\d.]*\d) deg\b(?!/)", message)
        assert all(abs(float(angle)) <= 720 for angle in angles), message


def seconds(hms):
    hours, minutes, rest = hms.split(":")
    return int(hours) * 3600 + int(minutes) * 60 + float(rest)


def separation(planning, get, chaser="LM", target="CSM"):
    """Distance and relative speed as flown."""
    ours = planning.flight.path(chaser).at(get)
    theirs = planning.flight.path(target).at(get, ours.body)
    return np.linalg.norm(ours.r - theirs.r), np.linalg.norm(ours.v - theirs.v)


def notes(script, planning):
    """All that a script's lines tell the user."""
    return [note for step in scripts.run(planning, script) for note in step.reply.notes]
