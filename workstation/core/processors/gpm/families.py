"""The RTCC's other GPM MEDs, and the transfer. Each takes any code, and opens on its own family."""

from workstation.core.plan.transfer import Transfer
from workstation.core.processors.gpm.request import GeneralPurposeManeuver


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
    slots, source = ("GPM",), "K20"
