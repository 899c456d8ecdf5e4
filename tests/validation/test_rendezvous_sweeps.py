"""Authority: flying the finite burns of seeded cases that are feasible by construction.

The full sweeps: scripts/test -m slow -s tests/validation/test_rendezvous_sweeps.py
"""

import numpy as np
import pytest
from rendezvous_cases import coelliptic_case, two_impulse_case
from support import run

from workstation.core.processors.rendezvous.pair import offsets_at
from workstation.core.schema.errors import Refusal

SIZES = [12, pytest.param(500, marks=pytest.mark.slow)]


def flown_miss(planning, slot, transfer):
    """From the aim point once the last burn is over: the target, or the plan's offset from it."""
    plan, flight = planning.solutions[slot].plan(), run(transfer, planning).flight
    last, end = plan.impulses[-1], flight.track("LM").maneuvers[-1].end
    aim = flight.path("CSM") if last.purpose == "TPF" else last.after
    return np.linalg.norm(flight.path("LM").at(end).r - aim.at(end).r)


def sweep(count, case, judge):
    misses, refused = {}, {}
    for seed in range(count):
        planning, line, known = case(seed)
        try:
            planning = run(line, planning)
        except Refusal as refusal:
            refused[seed] = str(refusal)
        else:
            misses[seed] = judge(planning, known)
    worst = max(misses, key=misses.get)
    print(
        f"\n{len(misses)} of {count} solved; median miss {np.median(list(misses.values())):.1f} m, "
        f"worst {misses[worst]:.1f} m (seed {worst}); refused: {refused}"
    )
    assert len(refused) <= count // 100
    assert {seed: miss for seed, miss in misses.items() if miss > 100} == {}  # m


@pytest.mark.parametrize("count", SIZES)
def test_two_impulse_requests_converge_and_arrive(count):
    def judge(planning, known_dv):
        assert planning.solutions["TWO_IMPULSE"].plan().dv < known_dv + 0.5  # m/s
        return flown_miss(planning, "TWO_IMPULSE", "M72")

    sweep(count, two_impulse_case, judge)


def test_a_transfer_converges_where_its_two_conics_are_about_to_merge():
    planning, line, known_dv = two_impulse_case(89)  # 2.86 revolutions of the Moon
    assert run(line, planning).solutions["TWO_IMPULSE"].plan().dv < known_dv + 0.5  # m/s


@pytest.mark.parametrize("count", SIZES)
def test_coelliptic_requests_converge_and_arrive(count):
    def judge(planning, elevation):
        plan = planning.solutions["SPQ"].plan()
        paths = (plan.path(vehicle, planning.flight.path(vehicle)) for vehicle in ("LM", "CSM"))
        seen = offsets_at(*paths, plan.impulses[-2].get - 1e-6).elevation
        assert np.degrees(seen - elevation) == pytest.approx(0, abs=0.01)
        return flown_miss(planning, "SPQ", "M70")

    sweep(count, coelliptic_case, judge)
