"""A guidance computer's erasable memory, as a scenario holds it."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.epoch import Epoch
from workstation.core.astro.orientation import apollo_axes
from workstation.core.astro.vectors import Array, norm
from workstation.core.formats.simulator.save import Block
from workstation.core.onboard.uplinks import (
    CENTISECOND,
    POSITION_SCALES,
    TIME_SCALE,
    VELOCITY_SCALES,
    decode,
)
from workstation.core.plan.mission.programs import Erasable, Rope
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import MINUTE

_CLOCK, _CLOCK_EPOCH, _VECTOR = 0o24, 0o1706, 0o1170
_SPEED_SCALE = VELOCITY_SCALES[Body.EARTH]
# Each flag's word and bit.
_ALIGNED, _CSM_AT_MOON = (0o77, 0o10000), (0o104, 0o4000)
_SAME_CLOCK = 2.0  # s; an emulated clock gains or loses less than this over a flight
_LARGEST_BURN = 4000.0  # m/s
_DESCENT = (8 * MINUTE, 16 * MINUTE)  # from its ignition to the landing


@dataclass(frozen=True, eq=False)
class Memory:
    vessel: Block
    rope: Rope
    epoch: Epoch

    def word(self, address: int) -> int:
        """Words that are zero are left out of the file."""
        text = " ".join(self.vessel.keys.get(key := f"EMEM{address:04o}", ["0"]))
        if not re.fullmatch("[0-7]{1,6}", text):
            raise Refusal(f"{self.vessel.name} {key}: '{text[:20]}' is not an octal word")
        return int(text, 8) & 0o77777

    def value(self, address: int, scale: int, words: int = 2) -> float:
        return decode(map(self.word, range(address, address + words)), scale)

    def values(self, address: int, scale: int, count: int = 3) -> Array:
        return np.array([self.value(address + 2 * n, scale) for n in range(count)])

    def time(self, address: int) -> float:
        """On the computer's own clock."""
        return round(self.value(address, TIME_SCALE) * CENTISECOND, 2)

    def clock_zero(self, get: float) -> float | None:
        """The GET at which a running clock read zero; None if there is no clock."""
        if not (reading := self.time(_CLOCK)):
            return None
        if abs(zero := get - reading) < _SAME_CLOCK:
            return 0.0
        # The epoch, which counts from 1 July, is exact where the reading has drifted.
        since = self.value(_CLOCK_EPOCH, 42, 3) * CENTISECOND
        moment = datetime(self.epoch.besselian_year - 1, 7, 1) + timedelta(seconds=since)
        exact = (moment - self.epoch.utc).total_seconds()
        return round(exact if abs(exact - zero) < _SAME_CLOCK else zero, 2)

    def refsmmat(self) -> Array | None:
        """In ICRF. None if the platform is not aligned, or the words are no rotation."""
        flags, bit = _ALIGNED
        if self.word(flags) and not self.word(flags) & bit:
            return None
        rows = self.values(self.rope.addresses[Erasable.REFSMMAT], 1, 9).reshape(3, 3)
        if not np.allclose(rows @ rows.T, np.eye(3), atol=1e-4) or np.linalg.det(rows) < 0:
            return None
        left, _, right = np.linalg.svd(rows)
        return np.asarray(left @ right @ apollo_axes(self.epoch))

    def loaded_burn(self) -> tuple[float, Array] | None:
        """P30's time of ignition, on the computer's clock, and its delta-V."""
        if not (address := self.rope.addresses.get(Erasable.EXTERNAL_DV)):
            return None
        dv, ignition = self.values(address, _SPEED_SCALE) / CENTISECOND, self.time(address + 6)
        if landing := self.rope.addresses.get(Erasable.LANDING_TIME):
            # The descent program leaves its own ignition beside the last burn's delta-V.
            shortest, longest = _DESCENT
            if shortest < self.time(landing) - ignition < longest:
                return None
        return (ignition, dv) if 0 < norm(dv) < _LARGEST_BURN else None

    def own_vector(self, clock_zero: float) -> State:
        """The CMC's, as it last navigated it. Its scales are the Earth's at the Moon too."""
        flags, bit = _CSM_AT_MOON
        axes = apollo_axes(self.epoch)
        r = self.values(_VECTOR, POSITION_SCALES[Body.EARTH]) @ axes
        v = self.values(_VECTOR + 6, _SPEED_SCALE) / CENTISECOND @ axes
        body = Body.MOON if self.word(flags) & bit else Body.EARTH
        return State(self.time(_VECTOR + 12) + clock_zero, body, r, v)
