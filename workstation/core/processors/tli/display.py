"""The injection planning display, with the launch vehicle's targeting parameters (LVTAR)."""

import math
from dataclasses import replace

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.geography import map_point, to_spherical
from workstation.core.astro.sky import Sky
from workstation.core.astro.vectors import angle_about, angle_between, cross, unit
from workstation.core.flight import events
from workstation.core.flight.apsides import apsides
from workstation.core.flight.guidance.injection import Injection
from workstation.core.flight.stations import REVOLUTION_MERIDIAN
from workstation.core.plan.displays import columns as c
from workstation.core.plan.med import Display
from workstation.core.plan.mission import Items
from workstation.core.plan.mission.launch import Launch, launch_of
from workstation.core.plan.planning import Planning, Slot
from workstation.core.processors.lunar_geometry import passage
from workstation.core.processors.lunar_geometry.injection_data import ENERGY, RESTART_PREPARATION
from workstation.core.processors.tli.request import (
    InjectionSolution,
    OwnInjection,
    TranslunarInjection,
)
from workstation.core.schema import quantities as q
from workstation.core.schema.request import Group
from workstation.core.schema.sheet import Column, Readout

_INSERTION = 720.0  # GET, by which the first revolution has begun


def targeting_parameters(target: Injection, sky: Sky, launch: Launch) -> Items:
    """The conic as the launch vehicle counts it, from the pad's meridian at guidance release."""
    axes = sky.axes(Body.EARTH, launch.release)
    normal, perigee = axes @ target.normal, axes @ target.perigee
    pole = np.array((0.0, 0.0, 1.0))
    node = cross(normal, pole)
    return {
        "inclination": angle_between(normal, pole),
        "descending_node": (math.atan2(node[1], node[0]) - launch.pad.longitude) % math.tau,
        "eccentricity": target.eccentricity,
        "c3": target.c3,
        "perigee_to_node": angle_about(perigee, node, unit(normal)) % math.tau,
    }


class InjectionPlanning(Display):
    """The newest injection: its burn, the launch vehicle's targets, and where it leads."""

    code, title = "TLI", "TLI Planning"
    group = Group.LUNAR
    header = (
        c.VEHICLE,
        Column(
            "option",
            "Option",
            q.INTEGER,
            "1 hypersurface, 2 free return, 3 ΔV, 4 apogee, 5 perilune",
        ),
        Column("opportunity", "Opportunity", q.INTEGER),
        c.STATUS,
        Column("restart_get", "GETTB", q.GET, "Time base 6: restart preparation begins"),
        Column("ignition_get", "GETIG", q.GET, "Ignition"),
        Column("burn_time", "TB", q.SECONDS, "Of the steered burn, from ignition to cutoff"),
        c.DV,
        Column("dv_remaining", "ΔV rem", q.SPEED, "What the J-2 has left"),
        Column("weight_after", "Weight after", q.MASS),
        Column("apoapsis_height", "HA", q.DISTANCE, "The first apogee, in options 3 and 4"),
        Column("delta", "δ", q.FINE_ANGLE, "Of the target vector above the parking plane"),
        Column("sigma", "σ", q.FINE_ANGLE, "From the target vector forward to perigee"),
        replace(c.INCLINATION, label="i", help="Inclination of the target conic"),
        Column("descending_node", "θN", q.FINE_ANGLE, "East of the pad at guidance release"),
        replace(c.ECCENTRICITY, label="e", help="Eccentricity of the target conic"),
        Column("c3", "C3", ENERGY, "Twice its energy"),
        Column("perigee_to_node", "αD", q.FINE_ANGLE, "From its perigee to the descending node"),
        Column("true_anomaly", "f", q.FINE_ANGLE, "True anomaly at cutoff"),
        Column("target_update", "TU1", q.FLAG, "Whether these replace the presettings"),
        Column("polynomial_dv", "Fit ΔV", q.SPEED, "By the polynomial burn"),
        Column("polynomial_burn_time", "Fit TB", q.SECONDS, "By the polynomial burn"),
        Column("ignition_latitude", "Lat IG", q.LATITUDE, "Geodetic, at ignition"),
        Column("ignition_longitude", "Long IG", q.LONGITUDE, "At ignition"),
        Column("ignition_azimuth", "Az IG", q.ANGLE, "Inertial heading at ignition"),
        Column("ignition_radius", "R IG", q.DISTANCE, "From the Earth's centre, at ignition"),
        Column("vector_get", "GETV", q.GET, "Time of the vector that the parking orbit runs from"),
        Column("vector_utc", "GMTV", q.UTC, "The same, in UTC"),
        Column("weight", "Weight", q.MASS, "At ignition"),
        Column("revolution", "Rev", q.INTEGER, "At ignition, counted at 80 degrees west"),
        Column("vent", "Vent", q.FLAG, "Whether the parking orbit is flown with venting"),
        Column("threshold_get", "GETTH", q.GET, "The opportunities count from this time"),
    )
    columns = passage.EVENT_COLUMNS

    def read(self, planning: Planning) -> Readout:
        solved = planning.solutions.get(Slot.TLI)
        if not solved:
            return Readout(note="No injection. Compute one with TLI.")
        found, request, sky = solved.solution, solved.request, solved.flight.sky
        assert isinstance(request, TranslunarInjection)
        header = {
            "vehicle": request.vehicle,
            "option": int(request.option),
            "opportunity": request.opportunity,
            "status": solved.status(planning.mission),
        }
        if isinstance(found, OwnInjection):
            plan = solved.plan()
            header |= {"threshold_get": found.threshold, "ignition_get": plan.impulses[0].get}
            note = " ".join(("An impulse, for the spacecraft's own engine.", *found.notes))
            return Readout(header | {"dv": plan.dv}, found.passage.rows(), note=note)
        assert isinstance(found, InjectionSolution)
        burn, target, restart = found.burn, found.guidance, found.restart
        latitude, longitude, _ = map_point(
            Body.EARTH, sky.fixed(Body.EARTH, burn.ignition, burn.before.r), 0.0
        )
        meridian = events.longitude(restart.parking, Body.EARTH, REVOLUTION_MERIDIAN[Body.EARTH])
        header |= {
            "vector_get": restart.parking.origin.get,
            "vector_utc": sky.epoch.utc_at(restart.parking.origin.get),
            "weight": restart.stack.mass,
            "vent": restart.stack.vent_start is not None,
            "threshold_get": found.threshold,
            "restart_get": burn.ignition - RESTART_PREPARATION,
            "ignition_get": burn.ignition,
            "ignition_latitude": float(latitude),
            "ignition_longitude": float(longitude),
            "ignition_azimuth": to_spherical(sky, burn.before).heading,
            "ignition_radius": burn.before.radius,
            "revolution": 1 + len(list(events.crossings(meridian, _INSERTION, burn.ignition))),
            "burn_time": burn.cutoff - burn.ignition,
            "dv": burn.dv,
            "dv_remaining": burn.stack.dv_remaining(restart.engine),
            "weight_after": burn.stack.mass,
            "delta": found.aim.delta,
            "sigma": found.aim.sigma,
            "true_anomaly": angle_about(
                np.array(target.perigee), burn.burnout.r, np.array(target.normal)
            ),
            "target_update": request.option != "1",
        } | targeting_parameters(target, sky, launch_of(solved.flight.mission, request.vehicle))
        if request.option in ("3", "4"):
            after = restart.after(burn)
            header["apoapsis_height"] = apsides(after.origin, after.dynamics).ahead.heights[0]
        if fitted := found.polynomial:
            header |= {"polynomial_dv": fitted.dv, "polynomial_burn_time": fitted.duration}
        return Readout(header, found.passage.rows(), note=" ".join(found.notes))
