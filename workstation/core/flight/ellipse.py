"""An ellipse whose places are maneuver-line counts: the model for timing and first guesses."""

import math
from typing import NamedTuple

from workstation.core.astro.bodies import State
from workstation.core.astro.elements import period_of
from workstation.core.astro.kepler import true_anomaly
from workstation.core.schema.errors import Refusal

_MOST_ECCENTRIC = 0.95


class Ellipse(NamedTuple):
    """Plain floats, because a schedule is tried on it hundreds of times."""

    mu: float
    semilatus: float
    eccentricity: float
    periapsis_count: float

    @classmethod
    def through(
        cls, mu: float, count: float, radius: float, level: float, climb: float
    ) -> "Ellipse":
        """From the radius and the two speeds at a count."""
        semilatus = (radius * level) ** 2 / mu
        e_cos, e_sin = semilatus / radius - 1, radius * level * climb / mu
        eccentricity = math.hypot(e_cos, e_sin)
        if eccentricity > _MOST_ECCENTRIC or level <= 0:
            raise Refusal("the orbit is too eccentric for a maneuver line; make it rounder first")
        return cls(mu, semilatus, eccentricity, count - math.atan2(e_sin, e_cos) / math.tau)

    @classmethod
    def osculating(cls, state: State, count: float) -> "Ellipse":
        radius = state.radius
        climb, square = float(state.r @ state.v) / radius, float(state.v @ state.v)
        if square * radius >= 2 * state.body.mu:
            period_of(state)  # refuses an open orbit
        return cls.through(state.body.mu, count, radius, math.sqrt(abs(square - climb**2)), climb)

    @property
    def axis(self) -> float:
        return self.semilatus / (1 - self.eccentricity**2)

    @property
    def period(self) -> float:
        return math.tau * math.sqrt(self.axis**3 / self.mu)

    @property
    def periapsis(self) -> float:
        return self.semilatus / (1 + self.eccentricity)

    def radius(self, count: float) -> float:
        anomaly = math.tau * (count - self.periapsis_count)
        return self.semilatus / (1 + self.eccentricity * math.cos(anomaly))

    def speeds(self, count: float) -> tuple[float, float]:
        """Level and upward."""
        anomaly, e = math.tau * (count - self.periapsis_count), self.eccentricity
        speed = math.sqrt(self.mu / self.semilatus)
        return speed * (1 + e * math.cos(anomaly)), speed * e * math.sin(anomaly)

    def count_of_equal_climb(self, other: "Ellipse") -> float:
        """Where the two climb alike; they do so again every half count."""
        # The difference of the rates is a sinusoid in the count, so two values place its zeros.
        at_zero, at_quarter = (other.speeds(n)[1] - self.speeds(n)[1] for n in (0.0, 0.25))
        return math.atan2(-at_zero, at_quarter) / math.tau

    def kicked(self, count: float, dv: float) -> "Ellipse":
        """After a horizontal impulse."""
        level, climb = self.speeds(count)
        return self.through(self.mu, count, self.radius(count), level + dv, climb)

    def lowered(self, height: float) -> "Ellipse":
        """The coelliptic orbit that much below."""
        axis = self.axis - height
        if axis * _MOST_ECCENTRIC <= self.eccentricity * self.axis:
            raise Refusal("no orbit lies that far below the target's; give a smaller height")
        e = self.eccentricity * self.axis / axis
        return Ellipse(self.mu, axis * (1 - e * e), e, self.periapsis_count)

    def time(self, first: float, last: float) -> float:
        """From one count to another."""
        return (self._mean(last) - self._mean(first)) * self.period

    def count_after(self, count: float, duration: float) -> float:
        mean = math.tau * (self._mean(count) + duration / self.period)
        return self.periapsis_count + true_anomaly(self.eccentricity, mean) / math.tau

    @property
    def _beta(self) -> float:
        return self.eccentricity / (1 + math.sqrt(1 - self.eccentricity**2))

    def _mean(self, count: float) -> float:
        """The mean anomaly in revolutions, in a form that does not wrap (Broucke and Cefola)."""
        true, beta = math.tau * (count - self.periapsis_count), self._beta
        eccentric = true - 2 * math.atan2(beta * math.sin(true), 1 + beta * math.cos(true))
        return (eccentric - self.eccentricity * math.sin(eccentric)) / math.tau
