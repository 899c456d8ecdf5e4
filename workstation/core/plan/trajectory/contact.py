"""The range at which two vehicles touch."""

from workstation.core.flight.vehicle_sizes import port_distance
from workstation.core.plan.trajectory.flight import Flight


def contact_range(flight: Flight, vehicles: tuple[str, str], get: float) -> float:
    """Between two vehicles' centres, when their docking ports touch."""
    return sum(port_distance(flight.stack(v, get), flight.mission.table(v).stage) for v in vehicles)
