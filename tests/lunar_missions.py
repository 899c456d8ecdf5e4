"""What the tests of whole lunar missions share: seeded cases, and measures of a built flight."""

import math
from datetime import date, timedelta

import numpy as np
from support import run, show

from workstation.core.astro.bodies import Body
from workstation.core.console import scripts
from workstation.core.schema.errors import Refusal


def first(planning, purpose):
    return next(f for f in planning.flight.maneuvers if f.maneuver.purpose == purpose)


def ground_distance(planning, vehicle, get, latitude, longitude):
    """From under a vehicle to a point on the Moon, which is given in radians."""
    r = planning.flight.sky.fixed(Body.MOON, get, planning.flight.path(vehicle).at(get).r)
    level = math.cos(latitude)
    up = np.array((level * math.cos(longitude), level * math.sin(longitude), math.sin(latitude)))
    return float(np.linalg.norm(r - np.linalg.norm(r) * up))


def landing_miss(planning):
    site, down = planning.mission.site, first(planning, "PDI").end + 60
    return ground_distance(planning, "LM", down, site.latitude, site.longitude)


def build(planning, line):
    """The mission, and all that it remarks on."""
    (step,) = scripts.run(planning, line)
    built = step.reply.planning
    remarks = [row["remark"] for row in show(built, "MPT")["rows"] if row["remark"]]
    return built, [*step.reply.notes, *remarks]


def seeded_survey(seed):
    """A site anywhere on the Moon, a month from 1968 to 2035, a fleet and a profile."""
    random = np.random.default_rng(seed)
    latitude, longitude = math.degrees(math.asin(random.uniform(-1, 1))), random.uniform(-180, 180)
    start = date(random.integers(1968, 2036), random.integers(1, 13), 1)
    profile = random.choice(["DIRECT", "DIRECT", "HYBRID", "FREE_RETURN"])
    return f"""
        SITE, {latitude:.4f}, {longitude:.4f}
        FLEET, {random.choice(list("GHJ"))}
        WINDOWS, {start}, {start + timedelta(days=29)}, profile={profile}
    """


def outcomes(seed):
    """For each opportunity that is marked feasible: its number, and whatever went wrong."""
    planning = run(seeded_survey(seed))
    for row in show(planning, "WINDOWS")["rows"]:
        assert row["feasible"] == (row["why"] is None)
        if row["feasible"]:
            try:
                built, remarks = build(planning, f"BUILD, {row['plan']}")
            except Refusal as refusal:
                yield row["plan"], str(refusal)
            else:
                assert landing_miss(built) < 100
                assert built.flight.maneuvers[-1].maneuver.purpose == "ENTRY"
                yield row["plan"], " ".join(remarks)
