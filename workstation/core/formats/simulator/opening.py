"""A whole scenario as a mission."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from workstation.core.astro.bodies import Body, State
from workstation.core.astro.epoch import Epoch
from workstation.core.astro.terrain import terrain_radius
from workstation.core.astro.vectors import norm
from workstation.core.flight.coast import governing
from workstation.core.flight.dynamics import Dynamics, ForceModel
from workstation.core.flight.guidance.entry.law import CM_MASS
from workstation.core.flight.guidance.jettison import ServiceModuleJettison
from workstation.core.flight.guidance.lander.surface import Standing, Surface
from workstation.core.flight.thrust import Firing
from workstation.core.flight.vehicles import Stack, Stage, apollo_stages, configuration_of
from workstation.core.formats.simulator import onboard
from workstation.core.formats.simulator.fleet import (
    Member,
    docked_groups,
    fleet_of,
    missing_vessels,
)
from workstation.core.formats.simulator.save import Craft, Save
from workstation.core.formats.simulator.solar import mend_solar_vectors
from workstation.core.formats.simulator.weights import (
    CAPSULE,
    IN_ORBIT,
    LIFTED_OFF,
    Weight,
    saturn_stage,
)
from workstation.core.plan import rules
from workstation.core.plan.meds.launch import LaunchPad
from workstation.core.plan.meds.programs import Programs, describe_programs
from workstation.core.plan.mission import Maneuver, Mission, PlanTable, Purpose, Site, new_mission
from workstation.core.plan.mission.programs import flights
from workstation.core.plan.mission.scenario import Finding, Scenario
from workstation.core.plan.trajectory import fly
from workstation.core.processors.lunar_geometry.site import place_of
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.spelling import hms

_UNKNOWN_MASS, _UNKNOWN_AREA = 12000.0, 10.0
_ON_THE_SITE = 1000.0  # m; a landing farther off than this moves the site
_SAME_SITE = 30.0  # m
_VENT_OPENS, _PARKED_SPEED = 760.0, 8500.0  # a minute after a Saturn V's insertion; m/s


def start_of(save: Save) -> Mission:
    """A new mission at the save's lift-off, with the simulator's conventions."""
    range_zero = save.lift_off or save.moment.replace(microsecond=0)
    return with_conventions(new_mission(Epoch(range_zero).utc), save)


def with_conventions(mission: Mission, save: Save) -> Mission:
    """Its Sun and Moon, its Earth, and the programs of the flight that it names."""
    forces = mission.forces.but(clock="SIMULATOR")
    if save.is_nassp:  # but a lunar field that the user has chosen stays
        moon = "J2" if forces.moon == ForceModel().moon else forces.moon
        forces = forces.but(figure="SPHERE", moon=moon)
    mission = mission.but(forces=forces)
    flight = f"APOLLO{save.world.number('APOLLONO'):g}"
    if flight in flights() and mission.programs.flight == "DATE":
        return mission.with_setting(Programs.stored(mission).but(flight=flight))
    return mission


def mission_of(save: Save, name: str, base: Mission) -> Mission:
    """The base's date, forces and settings, with the save's vehicles in place of its own."""
    return _Opening(save, base).read(name)


@dataclass
class _Opening:
    save: Save
    mission: Mission
    findings: list[Finding] = field(default_factory=list)

    def say(self, subject: str, text: str, assumed: bool = False) -> None:
        self.findings.append(Finding(subject=subject, text=text, assumed=assumed))

    def read(self, name: str) -> Mission:
        save, flight = self.save, flights().get(self.mission.flight_name or "")
        get, has_lm = save.get(self.mission.epoch), not flight or "LGC" in flight.ropes
        members, left_out = fleet_of(save, self.mission.world.sky, has_lm)
        self._describe_time(get)
        self.mission, findings = onboard.take_clock(self.mission, members, get)
        members, doubts = mend_solar_vectors(self.mission, members)
        groups = list(docked_groups(save, members))
        self.findings += findings + doubts
        self.mission = self.mission.but(
            title=self.mission.title or (flight.title if flight and save.is_nassp else name),
            present=get,
            stages=self._stages(members),
            tables=tuple(_tables(members, groups)),
            refsmmats=(),
        )
        for gap in missing_vessels(save, members):
            self.say("Vehicles", gap, True)
        self._take_site(members)
        for group in groups:
            self._place(group)
        self.mission, findings = onboard.take_memories(self.mission, members)
        self.findings += findings
        self._describe_conventions()
        for reason in left_out[:8]:
            self.say("Left out", reason)
        if left_out[8:]:
            self.say("Left out", f"{len(left_out) - 8} more vessels")
        scenario = Scenario(
            file=name, get=get, pilot=members[0].table, findings=tuple(self.findings)
        )
        return self.mission.but(scenario=scenario)

    def _describe_time(self, get: float) -> None:
        known, utc = self.save.lift_off is not None, q.UTC.show(self.mission.range_zero)
        why = "" if known else "; the file has no lift-off time"
        self.say("Range zero", f"{utc} UTC{why}", not known)
        self.say("Present time", hms(get))

    def _stages(self, members: list[Member]) -> tuple[Stage, ...]:
        stages = {stage.letter: stage for stage in apollo_stages()}
        for member in members:
            vessel = member.vessel
            for letter, weight in member.weights.items():
                if vessel.craft is Craft.OTHER:
                    stages[letter] = Stage(
                        letter=letter, name=member.table, mass=_UNKNOWN_MASS, area=_UNKNOWN_AREA
                    )
                    how = "and no engine; give its own with VEHICLE and ENGINE"
                    self.say(f"{member.table} weight", f"{q.MASS.say(_UNKNOWN_MASS)} {how}", True)
                    continue
                stage = _as_simulated(stages[letter])
                if letter == "C" and saturn_stage(vessel) >= CAPSULE:
                    stage = _capsule(stage)
                stages[letter] = stage = _weighed(stage, weight) if weight else stage
                loads = ", ".join(f"{t.name} {q.MASS.say(t.propellant)}" for t in stage.tanks)
                how = (
                    f", with {loads}" * bool(loads) if weight else ", the usual one; M50 changes it"
                )
                self.say(f"{stage.name} weight", q.MASS.say(stage.mass) + how, not weight)
        return tuple(stages.values())

    def _take_site(self, members: list[Member]) -> None:
        site, whence = self.mission.site or self.save.site, ""
        for member in members:
            if member.on_the_moon and member.place:
                latitude, longitude = member.place
                site = self.save.site or site
                here = Site(latitude=latitude, longitude=longitude)
                if (
                    not site
                    or norm(place_of(site.but(radius=here.radius)) - place_of(here)) > _ON_THE_SITE
                ):
                    site = here.but(radius=float(terrain_radius(latitude, longitude)))
                    whence = f", where the {member.table} stands; the radius is our terrain's"
                break
        whence = whence or _describe_other_site(site, self.save.site)
        self.mission = self.mission.but(site=site)
        if site:
            place = _describe_place(site.latitude, site.longitude)
            self.say(
                "Landing site",
                f"{place}, radius {q.FINE_DISTANCE.say(site.radius)}{whence}",
                bool(whence),
            )

    def _place(self, group: list[Member]) -> None:
        lead, mission = group[0], self.mission
        if lead.state:
            state = governing(Dynamics(mission.world), lead.state)
            height = q.DISTANCE.say(state.radius - mission.world.datum(state.body))
            where = f"{height} above the {state.body.label}"
            self._anchor(lead, state)
        elif lead.on_the_moon and lead.place and mission.site:
            stand = mission.site.but(latitude=lead.place[0], longitude=lead.place[1])
            self._anchor(lead, Surface(mission.world.sky, place_of(stand)).at(mission.now))
            stay = Maneuver(
                ignition=mission.now, purpose=Purpose.LANDED, firing=Firing(), guidance=Standing()
            )
            self.mission = self.mission.with_table(
                self.mission.table(lead.table).with_maneuver(stay)
            )
            where = f"on the Moon at {_describe_place(*lead.place)}"
        elif lead.vessel.craft is Craft.CSM and saturn_stage(lead.vessel) >= LIFTED_OFF:
            where = "down on the Earth, with its flight over"
        else:
            where = "on the pad; plan its launch with LAUNCH, or save it again in orbit"
            if lead.place:
                pad = LaunchPad(
                    latitude=lead.place[0], longitude=lead.place[1], name="The scenario's"
                )
                self.mission = mission.with_setting(pad)
        for member in group:
            for table in member.tables.values():
                joined = (
                    f"with the {lead.table}" if member is lead else f"docked to the {lead.table}"
                )
                self.say(table, f"{member.vessel.name}, {where if table == lead.table else joined}")
        if lead.vessel.craft is Craft.CSM and LIFTED_OFF <= saturn_stage(lead.vessel) < IN_ORBIT:
            self.say(
                "Launch", "it coasts from here, though under power; save it again in orbit", True
            )

    def _anchor(self, member: Member, state: State) -> None:
        try:
            self.mission = rules.set_anchor(fly(self.mission), member.table, state, "SAVE")
        except Refusal as refusal:
            raise Refusal(f"{member.vessel.name}: {refusal}", "file") from None

    def _describe_conventions(self) -> None:
        forces = self.mission.forces
        if self.save.is_nassp:
            by_date = self.mission.programs.flight == "DATE"
            why = "; going by the date, which PROGRAM overrides" * by_date
            self.say("Programs", describe_programs(self.mission) + why, by_date)
            self.say(
                "Engines",
                "the simulator's SPS: no build-up or tail-off, and ullage only if given",
                True,
            )
        world = ["the Sun and Moon on the simulator's clock"] * (forces.clock == "SIMULATOR")
        world += ["a spherical Earth"] * (forces.figure == "SPHERE")
        world += ["lunar gravity of J2 alone, as NASSP had until mid-2022"] * (forces.moon == "J2")
        self.say("World", f"{', '.join([*world, 'our drag'])}; FORCES changes them", True)


def _tables(members: list[Member], groups: list[list[Member]]) -> Iterator[PlanTable]:
    """In order of importance, but with a booster after the spacecraft that it carries."""
    listed = [(m, letter, name) for m in members for letter, name in m.tables.items()]
    for member, letter, name in sorted(listed, key=lambda e: e[1] == "S" and e != listed[0]):
        group = next(group for group in groups if member in group)
        letters = configuration_of(letter for each in group for letter in each.weights)
        state = group[0].state
        parked = state and state.body is Body.EARTH and state.speed < _PARKED_SPEED
        vents = parked and {"C", "S"} <= set(group[0].weights) and "1B" not in group[0].vessel.kind
        yield PlanTable(
            vehicle=name,
            stage=letter,
            configuration=letters,
            vent_start=_VENT_OPENS if vents else None,
        )


def _weighed(stage: Stage, weight: Weight) -> Stage:
    tanks = tuple(
        tank.but(propellant=(load := weight.loads[tank.name]), capacity=max(load, tank.capacity))
        for tank in stage.tanks
    )
    return stage.but(mass=weight.mass, tanks=tanks)


def _as_simulated(stage: Stage) -> Stage:
    """NASSP's SPS starts and stops at once, and its PADs count no ullage."""
    engines = (
        e.but(start=(), tailoff=0.0, ullage=0.0) if e.name == "SPS" else e for e in stage.engines
    )
    return stage.but(engines=tuple(engines))


def _capsule(csm: Stage) -> Stage:
    return ServiceModuleJettison(mass=CM_MASS).staged(Stack((csm,))).stages[0]


def _describe_other_site(ours: Site | None, saved: Site | None) -> str:
    if not (ours and saved) or (apart := norm(place_of(saved) - place_of(ours))) < _SAME_SITE:
        return ""
    return (
        f", the mission's own; the save's is {q.FINE_DISTANCE.say(apart)} from it, at "
        f"{_describe_place(saved.latitude, saved.longitude)}, radius "
        f"{q.FINE_DISTANCE.say(saved.radius)}, and SITE changes it"
    )


def _describe_place(latitude: float, longitude: float) -> str:
    north, east = math.degrees(latitude), math.degrees(math.remainder(longitude, math.tau))
    return f"{abs(north):.3f}° {'NS'[north < 0]}, {abs(east):.3f}° {'EW'[east < 0]}"
