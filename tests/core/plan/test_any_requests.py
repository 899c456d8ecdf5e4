"""Random requests at the console, with undo, redo, saving and reopening."""

from itertools import pairwise

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)
from support import EARTH_ORBIT, example, run, show

from workstation.core.formats import mission_file
from workstation.core.plan.planning import Planning
from workstation.core.plan.rules import is_executed
from workstation.core.plan.trajectory import fly
from workstation.core.schema.errors import Refusal

one_of = st.sampled_from
VEHICLES, NUMBERS = one_of(["CSM", "LM"]), st.integers(1, 3)
# Whole quarters of an hour often meet, and the seconds fall before, inside and after a burn.
DELAYS = st.builds(lambda a, b: 900 * a + b, st.integers(0, 8), one_of([0, 0, 0, -5, 3, 40, 300]))
SIZES = st.builds(
    str.format,
    one_of(
        [
            "dvx={}",
            "dvx=3, dvy={}, guidance=EA",
            "dvz={}, frame=LVLH, guidance=I, heads=D",
            "dv={}, pitch=20, guidance=M",
            "dv={}, measure=DVC, yaw=180",
            "duration={}",
        ]
    ),
    one_of([5, 40, 0.1, 0, 300, 9000]),
)
OPTIONS = one_of(["", "", "", "ullage=4", "replace=1", "replace=2", "delete_later=YES"])
LETTERS = one_of(["C", "L", "A", "CL", "CA", "CSL", "S"])


class Console(RuleBasedStateMachine):
    """The history keeps missions and flies them from the flight on show, as the window does."""

    @initialize(start=one_of(["lunar", "CL", "CSL, 0:12:00"]))
    def begin(self, start):
        self.planning = example() if start == "lunar" else run(f"{EARTH_ORBIT}M55, CSM, {start}")
        self.start, self.done, self.undone = self.planning.mission.now, [], []
        self.enter(f"M66, CSM, {self.get(900)}, dvx=60")
        self.enter(f"M66, LM, {self.get(2700)}, dvx=6")

    def get(self, delay):
        return f"{max(self.start + delay, 0):.1f}s"

    def enter(self, line, may_touch_frozen=False):
        before, written = self.planning, self.planning.mission.model_dump()
        try:
            self.planning = run(line, before)
        except Refusal:
            assert before.mission.model_dump() == written
            self.check_against_scratch()
            return False
        if not may_touch_frozen:
            for old, new in zip(before.mission.tables, self.planning.mission.tables, strict=True):
                fixed = [m for m in old.maneuvers if m.frozen or is_executed(before.mission, m)]
                # One that is a plan again keeps what was done, and loses only the record of it.
                now = self.planning.mission
                fixed = [m if is_executed(now, m) else m.but(confirmed=None) for m in fixed]
                assert [m.but(frozen=False) for m in new.maneuvers[: len(fixed)]] == [
                    m.but(frozen=False) for m in fixed
                ]
                assert all(m.frozen <= n.frozen for m, n in zip(fixed, new.maneuvers, strict=False))
        self.done, self.undone = [*self.done, before.mission], []
        return True

    @rule(vehicle=VEHICLES, delay=DELAYS, engine=st.integers(0, 20), size=SIZES, option=OPTIONS)
    def burn(self, vehicle, delay, engine, size, option):
        engines = self.planning.flight.stack(vehicle, self.start + delay).engines
        thruster = engines[engine % len(engines)].name if engines else ""
        self.enter(f"M66, {vehicle}, {self.get(delay)}, {thruster}, {size}, {option}")

    @rule(vehicle=VEHICLES, delay=DELAYS, letters=LETTERS, how=st.integers(0, 3))
    def regroup(self, vehicle, delay, letters, how):
        code = ("DOCK", "UNDOCK", "UNDOCK", "M66")[how]
        items = ("", "", f"configuration={letters}", f"dvx=2, configuration={letters}")[how]
        self.enter(f"{code}, {vehicle}, {self.get(delay)}, {items}")

    @rule(vehicle=VEHICLES, number=NUMBERS, action=one_of(["D", "F", "U"]))
    def edit_table(self, vehicle, number, action):
        number = min(number, max(len(self.planning.mission.table(vehicle).maneuvers), 1))
        self.enter(f"M62, {vehicle}, {number}, {action}", may_touch_frozen=action == "U")

    def executed(self, vehicle, number):
        """One of a table's maneuvers, with present time moved past it."""
        listed = self.planning.flight.track(vehicle).maneuvers
        if listed:
            flown = listed[(number - 1) % len(listed)]
            self.enter(f"PRESENT, {max(flown.end + 1, self.planning.mission.now):.1f}s")
            return flown.number
        return number

    @rule(vehicle=VEHICLES, number=NUMBERS)
    def delete_history(self, vehicle, number):
        number = self.executed(vehicle, number)
        was = self.planning.flight
        if self.enter(f"M62, {vehicle}, {number}, DH", may_touch_frozen=True):
            get = max(was.mission.now, *(flown.end for flown in was.maneuvers)) + 60
            for name, path in was.flying.items():
                if path.covers(get):
                    ours = self.planning.flight
                    assert ours.path(name).at(get).r == pytest.approx(path.at(get).r, abs=0.1)
                    assert ours.stack(name, get).mass == pytest.approx(was.stack(name, get).mass)

    @rule(vehicle=VEHICLES, number=NUMBERS, how=one_of(["residual_x=0.4", "dvx=7", "duration=3"]))
    def confirm(self, vehicle, number, how):
        number = self.executed(vehicle, number)
        self.enter(f"M60, {vehicle}, {number}, {how}", may_touch_frozen=True)

    @rule(delay=DELAYS)
    def present(self, delay):
        self.enter(f"PRESENT, {self.get(delay)}")

    @rule(vehicle=VEHICLES, delay=DELAYS, kick=one_of([0.0, 0.5]))
    def vector(self, vehicle, delay, kick):
        was, get = self.planning, self.start + delay
        if vehicle not in was.flight.flying or not was.flight.path(vehicle).covers(get):
            return
        state = was.flight.path(vehicle).at(get)
        numbers = [f"{x!r} m" for x in state.r.tolist()]
        numbers += [f"{v + kick!r} m/s" for v in state.v.tolist()]
        if self.enter(f"P14, {vehicle}, {', '.join(numbers)}, {get!r}s, body={state.body.value}"):
            for old, new in zip(was.mission.tables, self.planning.mission.tables, strict=True):
                assert old.maneuvers == new.maneuvers
            if not any(flown.fault for flown in self.planning.flight.maneuvers):
                ours = self.planning.flight.path(vehicle).at(get)
                assert ours.vector[:3] == pytest.approx(state.r, abs=1e-3)

    @rule(
        line=one_of(
            [
                "M50, CSM, 45000",
                "M50, LM, lm_ascent=7000",
                "M49, CSM, 900, lm_rcs=3",
                "M51, CSM, 300, k_factor=2",
                "M55, LM, A",
                "M55, CSM, CL",
                "M08, CSM, 1, D",
                "M08, LM, 1, , S",
                "P16, CSM, LM",
                "CAPACITY, 3",
                "THRUST, CSM, SPS, 21000, weight=40000",
                "M01, POST",
            ]
        )
    )
    def set_up(self, line):
        self.enter(line)

    @rule(vehicle=VEHICLES, delay=DELAYS, items=one_of(["", "iterate=NO", "replace=1"]))
    def plan(self, vehicle, delay, items):
        times = f"first={self.get(delay)}, second={self.get(delay + 2400)}"
        self.enter(f"K30, chaser={vehicle}, {times}\nM72, plan=1, {items}")

    @precondition(lambda self: self.done)
    @rule()
    def undo(self):
        self.undone.append(self.planning.mission)
        self.planning = self.planning.with_mission(self.done.pop())

    @precondition(lambda self: self.undone)
    @rule()
    def redo(self):
        self.done.append(self.planning.mission)
        self.planning = self.planning.with_mission(self.undone.pop())

    @rule()
    def save_and_reopen(self):
        reopened = Planning.of(mission_file.loads(mission_file.dumps(self.planning.mission)))
        assert reopened.mission == self.planning.mission
        assert show(reopened, "MPT") == show(self.planning, "MPT")
        self.planning = reopened

    @invariant()
    def tables_are_ordered(self):
        for table in self.planning.mission.tables:
            ignitions = [maneuver.ignition for maneuver in table.maneuvers]
            frozen = [maneuver.frozen for maneuver in table.maneuvers]
            assert ignitions == sorted(ignitions) and frozen == sorted(frozen, reverse=True)
            aboard = self.planning.flight.track(table.vehicle).aboard
            assert all(a.end <= b.begin for a, b in pairwise(aboard))

    @invariant()
    def weight_never_rises_through_a_burn(self):
        for flown in self.planning.flight.maneuvers:
            if flown.engine:
                before, after = flown.result.setup.stack, flown.burn.stack
                assert 0 < after.mass <= before.mass
                assert after.propellant(flown.engine.tank) <= before.propellant(flown.engine.tank)
                if not flown.maneuver.firing.ullage:  # which lightens it at no cost to the engine
                    assert after.dv_remaining(flown.engine) <= before.dv_remaining(flown.engine)

    @invariant()
    def check_against_scratch(self):
        flight, fresh = self.planning.flight, fly(self.planning.mission)
        assert [f.fault for f in flight.maneuvers] == [f.fault for f in fresh.maneuvers]
        times = [self.start + 1800 * step for step in range(6)]
        times += [(flown.begin + flown.end) / 2 for flown in flight.maneuvers]
        for vehicle, path in flight.flying.items():
            for get in times:
                assert path.covers(get) == fresh.path(vehicle).covers(get)
                assert flight.stack(vehicle, get) == fresh.stack(vehicle, get)
                if path.covers(get):
                    assert path.at(get).key == fresh.path(vehicle).at(get).key


@pytest.mark.parametrize("sequences", [12, pytest.param(120, marks=pytest.mark.slow)])
def test_the_tables_hold_through_any_requests(sequences):
    """A failing sequence is printed whole: shrinking one takes minutes."""
    chosen = settings(
        max_examples=sequences,
        stateful_step_count=30,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(Console, settings=chosen)
