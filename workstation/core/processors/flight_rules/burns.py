"""The rules that each burn must meet."""

from collections.abc import Iterator

import numpy as np

from workstation.core.astro.attitude import gimbals_of
from workstation.core.astro.vectors import wrap
from workstation.core.flight.guidance.lander.abort import AbortAscent
from workstation.core.flight.stations import in_view
from workstation.core.plan import attitudes, coverage
from workstation.core.plan.mission import refsmmat
from workstation.core.processors.flight_rules.review import Review
from workstation.core.processors.flight_rules.rule import Finding, Rule
from workstation.core.schema import quantities as q

_CONTACT_STEP = 30.0  # s


class Reserve(Rule):
    """Of each tank that is drawn on: at the burn that takes it too low, or else at its last."""

    title, kind = "Propellant reserve", q.SHARE

    def check(self, review: Review) -> Iterator[Finding]:
        tanks = (tank for stage in review.flight.mission.stages for tank in stage.tanks)
        for tank in (tank for tank in tanks if tank.propellant):
            findings = [
                Finding.at(
                    flown,
                    f"the {tank.name} tank after {flown.maneuver.label}",
                    left / tank.propellant,
                    review.limits.reserve,
                )
                for flown in review.burns
                if flown.result
                and (left := flown.result.burn.stack.propellant(tank.name))
                < flown.result.setup.stack.propellant(tank.name)
            ]
            yield from [each for each in findings if not each.met][:1] or findings[-1:]


class BurnInterval(Rule):
    title, kind = "Time between burns", q.MINUTES

    def check(self, review: Review) -> Iterator[Finding]:
        for flown in review.far_burns:
            if isinstance(flown.maneuver.guidance, AbortAscent):  # it is meant to follow at once
                continue
            aboard = review.flight.track(flown.vehicle).aboard
            for last in [f for f in aboard[: aboard.index(flown)] if f.engine][-1:]:
                what = f"the time from {last.maneuver.label} to {flown.maneuver.label}"
                yield Finding.at(flown, what, flown.begin - last.end, review.limits.burn_gap)


class StationContact(Rule):
    title, kind = "Station contact", q.MINUTES

    def check(self, review: Review) -> Iterator[Finding]:
        flight, limits = review.flight, review.limits
        stations, count = (
            coverage.network(flight.mission),
            int(limits.contact_within // _CONTACT_STEP) + 2,
        )
        for flown in review.far_burns:
            times, heard = np.linspace(flown.begin - limits.contact_within, flown.begin, count), 0.0
            if stations:
                # Straight between the samples: within a few seconds, and quick enough for each run.
                above = in_view(flight.path(flown.vehicle), stations).value(times)
                shares = np.maximum(above[:-1], above[1:]) / (np.abs(np.diff(above)) + 1e-12)
                heard = float(np.nansum(shares.clip(0, 1) * np.diff(times)))
            yield Finding.at(
                flown, f"the time before {flown.maneuver.label}", heard, limits.contact
            )


class GimbalLock(Rule):
    """Of a vehicle whose platform has been aligned, in the attitude of each ignition."""

    title, kind = "Gimbal lock", q.ANGLE

    def check(self, review: Review) -> Iterator[Finding]:
        mission = review.flight.mission
        for flown in review.burns:
            platform = refsmmat.current(mission, attitudes.pilot_of(mission, flown), flown.ignition)
            if platform is not None:
                middle = gimbals_of(attitudes.burn_attitude(flown) @ platform.T).middle
                what = f"the middle gimbal at {flown.maneuver.label}"
                yield Finding.at(flown, what, abs(wrap(middle)), most=review.limits.gimbal)
