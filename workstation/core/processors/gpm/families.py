"""The RTCC's other GPM MEDs, and the transfer. Each takes any code, and opens on its own family."""

from dataclasses import replace

from workstation.core.flight.coast import Coast
from workstation.core.plan.med import Reply
from workstation.core.plan.planning import Planning, Slot
from workstation.core.plan.transfer import Transfer
from workstation.core.processors.gpm.request import GeneralPurposeManeuver

_NOTICEABLE = 175  # of an aim's tolerances: about 0.1 nmi, or 0.01 deg
_SHORTFALL = (
    "The burn is too long to do quite what the impulse did: see the MPT for its orbit, "
    "and leave more room between the burn's height and the apsides."
)


class FlightControllerManeuver(GeneralPurposeManeuver):
    """An impulse of given size, pitch and yaw, at a point that you name."""

    code, title, opens_on = "K21", "GPM: ΔV, pitch and yaw", "FC"
    example = "vehicle=CSM, code=FCA, get=128:30:00, dv=50, pitch=10, yaw=0"


class NodeShift(GeneralPurposeManeuver):
    """Move the ascending node east or west."""

    code, title, opens_on = "K22", "GPM: node shift", "NS"
    example = "vehicle=CSM, code=NSO, get=128:30:00, node=5"


class ApsidesChange(GeneralPurposeManeuver):
    """Set both the apoapsis and the periapsis with one burn."""

    code, title, opens_on = "K23", "GPM: both apsides", "HB"
    example = "vehicle=CSM, code=HBO, get=128:30:00, apoapsis=80, periapsis=50"


class ApseLineShift(GeneralPurposeManeuver):
    """Make the burn's point one apsis, and set the height of the other."""

    code, title, opens_on = "K24", "GPM: line of apsides", "AH"
    example = "vehicle=CSM, code=AHT, get=128:30:00, opposite=80"


class TransferGpm(Transfer):
    """Put the general purpose maneuver on the table as a finite burn with the same aim."""

    code, title = "M65", "Transfer a general purpose maneuver"
    slots, source = (Slot.GPM,), "K20"

    def apply(self, planning: Planning) -> Reply:
        reply = super().apply(planning)
        flight, (impulse,) = (
            reply.planning.flight,
            reply.planning.solutions[Slot.GPM].plan().impulses,
        )
        flown = flight.track(impulse.vehicle).maneuvers
        burn = min(flown, key=lambda each: abs((each.begin + each.end) / 2 - impulse.get)).burn
        if impulse.aim and burn:
            misses = impulse.aim(Coast(burn.burnout, burn.stack.dynamics(flight.world)))
            if abs(misses).max() > _NOTICEABLE:
                return replace(reply, notes=(*reply.notes, _SHORTFALL))
        return reply
