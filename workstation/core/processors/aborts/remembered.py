"""The last few slow readouts, so that each is computed only once for a plan."""

from collections.abc import Callable, Hashable

from workstation.core.plan.trajectory import Flight
from workstation.core.plan.what_ifs import digest_of
from workstation.core.schema.request import Request
from workstation.core.schema.sheet import Readout

_MOST = 6
_readouts: dict[Hashable, Readout] = {}


def remembered(display: Request, plan: Flight, compute: Callable[[Flight], Readout]) -> Readout:
    key = display, digest_of(plan.mission), plan.mission.now
    _readouts[key] = readout = _readouts.pop(key, None) or compute(plan)
    for old in list(_readouts)[:-_MOST]:
        _readouts.pop(old, None)
    return readout
