"""The profile of a powered descent or ascent: its phases and its charts."""

from typing import Any

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.vectors import Array, crosses, dots, norm, norms, units
from workstation.core.flight.guidance.lander import stepping as log_of
from workstation.core.flight.guidance.lander.descent import Landing
from workstation.core.flight.guidance.lander.stepping import LoggedBurn
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.processors.descent.powered import PoweredImpulse
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Chart, Column, Readout, Series

DURATION = Column("burn_time", "Burn time", q.SECONDS, "From ignition to touchdown or cutoff")
PROPELLANT = Column("propellant", "Propellant left", q.MASS, "In the engine's tanks at the end")
MISS = Column("miss", "Miss", q.LENGTH, "Of the touchdown from the site")

_TIME = Column("time", "From ignition", q.SECONDS)
_HEIGHT = Column("height", "Height", q.LENGTH, "Above the site")
_RANGE = Column("range", "From the site", q.DISTANCE, "Over the ground")
_SPEED = Column("ground_speed", "Ground speed", q.SPEED, "Level, over the turning surface")
_CLIMB = Column("climb", "Climb rate", q.SPEED)
_THRUST = Column("thrust", "Thrust", q.FORCE)
_TILT = Column("tilt", "Tilt", q.ANGLE, "Of the thrust from the vertical")
_PLOTS = {"SPEED": _SPEED, "HEIGHT": _HEIGHT, "CLIMB": _CLIMB, "THRUST": _THRUST, "TILT": _TILT}


def history(burn: LoggedBurn) -> dict[str, Array]:
    """Each column's value at every guidance cycle."""
    log, sky = burn.log, burn.path.sky
    times = log[:, log_of.GET]
    r, v = log[:, log_of.POSITION : log_of.VELOCITY], log[:, log_of.VELOCITY : log_of.GRAVITY]
    up, place = units(r), sky.fixed(Body.MOON, times, r)
    over_ground = sky.fixed(Body.MOON, times + 1, r + v) - place
    radius = norm(burn.site)
    return {
        "get": times,
        "time": times - burn.ignition,
        "height": norms(r) - radius,
        "range": radius * np.arctan2(norms(crosses(place, burn.site)), place @ burn.site),
        "ground_speed": norms(crosses(units(place), over_ground)),
        "climb": dots(up, v),
        "thrust": log[:, log_of.THRUST],
        "tilt": np.arccos(np.clip(dots(up, log[:, log_of.AIM :]), -1, 1)),
        "mass": log[:, log_of.MASS],
    }


def milestones(burn: LoggedBurn) -> list[tuple[int, str]]:
    """The row at which each phase first begins, and the last row."""
    phases, rows = np.unique(burn.log[:, log_of.PHASE].astype(int), return_index=True)
    begun = sorted((int(row), burn.phases[phase]) for phase, row in zip(phases, rows, strict=True))
    end = "Touchdown" if isinstance(burn, Landing) else "Insertion"
    return [*begun, (len(burn.log) - 1, "End" if burn.fault else end)]


def summary(burn: LoggedBurn) -> dict[str, Any]:
    return {
        "ignition_get": burn.ignition,
        "burn_time": burn.cutoff - burn.ignition,
        "propellant": burn.propellant,
        "miss": burn.miss if isinstance(burn, Landing) else None,
    }


def charts(burn: LoggedBurn, against_time: Column = _SPEED) -> list[Chart]:
    values = history(burn)
    shown = [(row, name) for row, name in milestones(burn)[:-1] if values["time"][row] > 0]
    rows, names = [row for row, _ in shown], [name for _, name in shown]
    marks = [(float(values["time"][row]), name) for row, name in shown]
    x, y = values["range"], values["height"]
    side = [Series(x, y, role="chaser"), Series(x[rows], y[rows], style="points", labels=names)]
    timed = [Series(values["time"], values[against_time.name], role="chaser")]
    return [Chart(_RANGE, _HEIGHT, side), Chart(_TIME, against_time, timed, marks)]


class Profile(Display):
    """A powered descent or ascent, phase by phase."""

    code, title = "PROFILE", "Descent and Ascent Profile"
    group = Group.DESCENT
    header = (
        c.VEHICLE,
        c.PURPOSE,
        Column("source", "From", q.TEXT, "The plan table, or a solution not yet transferred"),
        Column("ignition_get", "GETI", q.GET, "Ground elapsed time of ignition"),
        DURATION,
        c.DV,
        PROPELLANT,
        MISS,
        c.HA,
        c.HP,
    )
    columns = (
        Column("event", "Event", q.TEXT, "P64 is the approach phase, and P65 the vertical descent"),
        c.GET,
        _TIME,
        _HEIGHT,
        _RANGE,
        _SPEED,
        _CLIMB,
        _THRUST,
        _TILT,
        Column("mass", "Weight", q.MASS),
    )

    vehicle: str | None = item(q.VEHICLE, "Table", "Blank is the one that lands.", None)
    maneuver: int | None = item(
        q.INTEGER, "Maneuver", "Its number; blank is the one previewed, or the last.", None, low=1
    )
    plot: str = item(
        Choice({name: column.label for name, column in _PLOTS.items()}),
        "Plot",
        "What is drawn against time.",
        "SPEED",
    )

    def read(self, planning: Planning) -> Readout:
        if not (chosen := self._previewed(planning) or self._on_table(planning.flight)):
            return Readout(note="No powered descent or ascent is planned. See K16 and K15.")
        header, burn = chosen
        values = history(burn)
        rows = [
            {"event": name} | {column: series[row] for column, series in values.items()}
            for row, name in milestones(burn)
        ]
        return Readout(
            header | summary(burn) | {"dv": burn.dv},
            rows,
            charts(burn, _PLOTS[self.plot]),
            note=burn.fault,
        )

    def _previewed(self, planning: Planning) -> tuple[dict[str, Any], LoggedBurn] | None:
        planned = planning.preview.plan().impulses if planning.preview and not self.maneuver else ()
        for impulse in planned:
            if isinstance(impulse, PoweredImpulse) and self.vehicle in (None, impulse.vehicle):
                heights = c.apsis_heights(None if impulse.burn.onward else impulse.apsides)
                names = {"vehicle": impulse.vehicle, "purpose": impulse.purpose}
                return names | heights | {"source": "Preview"}, impulse.burn
        return None

    def _on_table(self, flight: Flight) -> tuple[dict[str, Any], LoggedBurn] | None:
        listed = flight.track(self.vehicle).maneuvers if self.vehicle else flight.maneuvers
        for flown in reversed(listed):
            burn, wanted = flown.burn, self.maneuver in (None, flown.number)
            if wanted and flown.result and isinstance(burn, LoggedBurn):
                names = {"vehicle": flown.vehicle, "purpose": flown.maneuver.purpose}
                return names | c.apsis_heights(flown.result.apsides) | {"source": "Table"}, burn
        if self.maneuver:
            raise Refusal(
                f"maneuver {self.maneuver} is no powered descent or ascent; choose a PDI or an "
                "ASCENT from the plan table",
                "maneuver",
            )
        return None
