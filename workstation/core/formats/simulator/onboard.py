"""What a mission takes from the computers: the clock, the platforms and the loaded burn."""

from workstation.core.astro.attitude import imu_angles
from workstation.core.astro.vectors import norm, wrap
from workstation.core.formats.simulator.fleet import Member
from workstation.core.formats.simulator.memory import Memory
from workstation.core.formats.simulator.save import Craft
from workstation.core.formats.simulator.weights import LIFTED_OFF, saturn_stage
from workstation.core.onboard.loaded import LOADED, with_loaded_burn
from workstation.core.plan import attitudes
from workstation.core.plan.meds.maneuvers import DirectInput
from workstation.core.plan.meds.programs import Programs
from workstation.core.plan.mission import Items, Mission, refsmmat
from workstation.core.plan.mission.programs import USUAL_FLIGHT, flights
from workstation.core.plan.mission.scenario import Finding
from workstation.core.plan.planning import Planning
from workstation.core.schema import quantities as q
from workstation.core.schema.spelling import hms
from workstation.core.schema.units import DAY, DEGREE, FOOT

_COMPUTERS = {Craft.CSM: "CMC", Craft.LM: "LGC"}


def memory_of(mission: Mission, member: Member) -> Memory | None:
    if not (computer := _COMPUTERS.get(member.vessel.craft)):
        return None
    ropes = flights()[USUAL_FLIGHT].ropes, flights()[mission.flight_name or USUAL_FLIGHT].ropes
    return Memory(member.vessel, ropes[1].get(computer, ropes[0][computer]), mission.epoch)


def take_clock(
    mission: Mission, members: list[Member], get: float
) -> tuple[Mission, list[Finding]]:
    """The CMC's. The LM's is set from it, and stops whenever its computer is switched off."""
    csm = next((member for member in members if member.vessel.craft is Craft.CSM), None)
    if not any(member.vessel.craft in _COMPUTERS for member in members):
        return mission, []
    memory = csm and saturn_stage(csm.vessel) >= LIFTED_OFF and memory_of(mission, csm)
    zero = memory.clock_zero(get) if memory else None
    if zero is None or abs(zero) > DAY:
        why = "none is running" if csm else "there is no CMC to read it from"
        text = f"{why}, so its zero is taken at GET {hms(mission.programs.clock_zero)}"
        return mission, [Finding(subject="Onboard clock", text=text, assumed=True)]
    text = "it reads GET"
    if zero:
        text += f" {'+-'[zero > 0]} {hms(abs(zero), 2)}; PADs and uplinks go by it"
    if zero != mission.programs.clock_zero:
        mission = mission.with_setting(Programs.stored(mission).but(clock_zero=zero))
    return mission, [Finding(subject="Onboard clock", text=text)]


def take_memories(mission: Mission, members: list[Member]) -> tuple[Mission, list[Finding]]:
    """The pilot's loaded burn, or else the other vehicle's, is what M66's form opens with."""
    findings: list[Finding] = []
    loaded: Items = {}
    presets = {c: items for c, items in mission.presets.items() if items.get("purpose") != LOADED}
    mission = mission.but(presets=presets)
    for member in members:
        if not (memory := memory_of(mission, member)):
            continue
        vehicle, computer = member.table, _COMPUTERS[member.vessel.craft]
        if (matrix := memory.refsmmat()) is None:
            text = f"the {computer} holds none, so each PAD gives the one to align to"
        else:
            text = f"from the {computer}'s memory"
            mission = refsmmat.store(mission, vehicle, "CUR", matrix, mission.now, computer)
        findings.append(Finding(subject=f"{vehicle} REFSMMAT", text=text, assumed=matrix is None))
        burn = memory.loaded_burn() if member.state else None
        if (
            burn
            and mission.now < (get := burn[0] + mission.programs.clock_zero) < mission.now + 9 * DAY
        ):
            keyed = (burn[1] / FOOT).round(
                3
            ) * FOOT  # the words hold a little less than was keyed in
            parts = dict(zip(("dvx", "dvy", "dvz"), keyed.tolist(), strict=True))
            text = f"{q.SPEED.say(norm(burn[1]))} at {hms(get, 2)}, not on the table"
            if not loaded:
                loaded = {"vehicle": vehicle, "get": get, **parts, "purpose": LOADED}
                loaded |= _nearer_roll(mission, member, loaded)
                text += "; M66's form is filled in with it"
            findings.append(Finding(subject=f"{vehicle} burn in P30", text=text))
    if loaded:
        mission = mission.but(
            presets={DirectInput.code: loaded}
            | {c: i for c, i in presets.items() if c != DirectInput.code}
        )
    return mission, findings


def _nearer_roll(mission: Mission, member: Member, items: Items) -> Items:
    """Heads down, if the CSM has rolled nearer to that. The computer does not say which."""
    platform = refsmmat.current(mission, member.table)
    if platform is None or member.vessel.craft is not Craft.CSM or "GMX" not in member.vessel.keys:
        return {}
    if not (found := with_loaded_burn(Planning.of(mission.but(presets={DirectInput.code: items})))):
        return {}
    roll = imu_angles(attitudes.burn_attitude(found[1]) @ platform.T).roll
    return {"heads": "D"} if abs(wrap(roll - member.vessel.number("GMX"))) > 90 * DEGREE else {}
