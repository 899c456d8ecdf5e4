"""An anchor vector from classical elements."""

import math

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.elements import Elements, elements_of
from workstation.core.astro.kepler import kepler
from workstation.core.astro.rtcc_frames import axes_of
from workstation.core.plan.meds.vectors import VectorEntry, name_item
from workstation.core.plan.mission import Items
from workstation.core.plan.planning import Planning
from workstation.core.plan.trajectory import Flight
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.kinds import Choice
from workstation.core.schema.request import item
from workstation.core.schema.unused import Unused

_FRAME = Choice(
    {
        "EQUATOR": "The body's equator; node as a longitude",
        "ICRF": "ICRF (J2000)",
        "NBY": "Apollo: nearest Besselian year",
    }
)
_ANOMALY = Choice({"TRUE": "True", "MEAN": "Mean"})


class ClassicalElements(VectorEntry):
    """An anchor vector as osculating elements. Give two heights, or the axis and eccentricity."""

    code, title = "ELEMENTS", "Vector: classical elements"
    example = "vehicle=CSM, get=0:12:00, apoapsis=120, periapsis=100, inclination=32.5"

    body: str = item(q.BODY, "Body", "The central body.", "EARTH")
    frame: str = item(_FRAME, "Frame", "Of the three angles.", "ICRF")
    apoapsis: float | None = item(q.DISTANCE, "Apoapsis", "Height above the datum.", None, high=5e9)
    periapsis: float | None = item(
        q.DISTANCE, "Periapsis", "Height above the datum.", None, high=5e9
    )
    semimajor: float | None = item(
        q.FINE_DISTANCE, "Semi-major axis", "Negative on a hyperbola.", None, low=-1e12, high=1e12
    )
    eccentricity: float | None = item(
        q.FINE_NUMBER, "Eccentricity", "With the axis.", None, low=0, high=1e3
    )
    inclination: float = item(
        q.FINE_ANGLE, "Inclination", "Over 90 is retrograde.", 0.0, low=0, high=math.pi
    )
    node: float = item(q.FINE_ANGLE, "Node", "Right ascension of the ascending node.", 0.0)
    argument: float = item(q.FINE_ANGLE, "Periapsis angle", "From the node.", 0.0)
    anomaly: float = item(q.FINE_ANGLE, "Anomaly", "From periapsis.", 0.0, low=-1e3, high=1e3)
    anomaly_kind: str = item(_ANOMALY, "Anomaly is", "True or mean.", "TRUE", rare=True)
    name: str | None = name_item()

    @classmethod
    def suggest(cls, planning: Planning, given: Items) -> Items:
        items, state = cls.present_state(planning, given)
        if state is None:
            return items | {"apoapsis": 220e3, "periapsis": 200e3, "inclination": 0.5}
        conic = elements_of(state)
        return items | {
            "semimajor": conic.semimajor,
            "eccentricity": conic.eccentricity,
            "inclination": conic.inclination,
            "node": conic.node,
            "argument": conic.periapsis_argument,
            "anomaly": conic.true_anomaly,
        }

    def unused_items(self, before: Planning, after: Planning) -> Unused:
        unused = super().unused_items(before, after)
        if not self.anomaly:
            unused["anomaly_kind"] = "both kinds are zero at periapsis"
        return unused

    def state(self, flight: Flight) -> State:
        body, mean = Body(self.body), self.anomaly_kind == "MEAN"
        axis, e = self._shape(flight.world.datum(body))
        angles = self.inclination, self.node, self.argument, 0.0 if mean else self.anomaly
        r, v = Elements(body.mu, axis * (1 - e * e), e, *angles).vectors()
        if mean:
            r, v = kepler(body.mu, r, v, self.anomaly * math.sqrt(abs(axis) ** 3 / body.mu))
        axes = axes_of(flight.sky, self.frame, self.get, body)
        return State(self.get, body, r @ axes, v @ axes)

    def _shape(self, datum: float) -> tuple[float, float]:
        if self.apoapsis is None and self.periapsis is None:
            axis, e = self.need("semimajor"), self.need("eccentricity")
            if axis * (1 - e) < 1:
                raise Refusal(
                    "the axis must be positive with an eccentricity under 1, "
                    "and negative with one over 1",
                    "semimajor",
                )
            return axis, e
        if self.semimajor is not None or self.eccentricity is not None:
            raise Refusal(
                "give the two heights, or the axis and eccentricity, not both", "semimajor"
            )
        high, low = datum + self.need("apoapsis"), datum + self.need("periapsis")
        if not 1 < low <= high:
            raise Refusal(
                "periapsis must be no higher than apoapsis, and above the centre", "periapsis"
            )
        return (high + low) / 2, (high - low) / (high + low)
