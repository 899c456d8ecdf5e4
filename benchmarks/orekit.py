"""Orekit, set up with no data files: leap seconds from ERFA, and no Earth-orientation data."""

import atexit
import math
import tempfile
from datetime import date
from pathlib import Path

import erfa
import jpype
import numpy as np
import orekit_jpype

orekit_jpype.initVM()
org = jpype.JPackage("org")
ok, Vector3D = org.orekit, org.hipparchus.geometry.euclidean.threed.Vector3D


def _load_leap_seconds() -> None:
    folder = tempfile.TemporaryDirectory()
    atexit.register(folder.cleanup)
    rows = [
        f" {year} {'JAN' if month == 1 else 'JUL'}  1 "
        f"=JD {date(year, month, 1).toordinal() + 1721424.5}"
        f"  TAI-UTC=  {offset:.1f}       S + (MJD - 41317.) X 0.0      S\n"
        for year, month, offset in erfa.leap_seconds.get().tolist()
        if year >= 1972
    ]
    (Path(folder.name) / "tai-utc.dat").write_text("".join(rows))
    crawler = ok.data.DirectoryCrawler(jpype.JClass("java.io.File")(folder.name))
    ok.data.DataContext.getDefault().getDataProvidersManager().addProvider(crawler)


_load_leap_seconds()
GCRF = ok.frames.FramesFactory.getGCRF()
UTC = ok.time.TimeScalesFactory.getUTC()


def vector(parts):
    return Vector3D(*map(float, parts))


def numbers(pv) -> np.ndarray:
    return np.array([*pv.getPosition().toArray(), *pv.getVelocity().toArray()])


def date_of(sky, get=0.0):
    return ok.time.AbsoluteDate(sky.epoch.utc.isoformat(), UTC).shiftedBy(float(get))


def earth_frame():
    return ok.frames.FramesFactory.getITRF(ok.utils.IERSConventions.IERS_2010, True)


def moon_frame():
    """From Orekit's own copy of the IAU series. It is tabulated, so that Java does the work."""
    poles = jpype.JClass("java.lang.Class").forName("org.orekit.bodies.PredefinedIAUPoles")
    (method,) = (m for m in poles.getDeclaredMethods() if m.getName() == "getIAUPole")
    method.setAccessible(True)
    scales = ok.data.DataContext.getDefault().getTimeScales()
    pole = method.invoke(None, ok.bodies.JPLEphemeridesLoader.EphemerisType.MOON, scales)
    geometry = org.hipparchus.geometry.euclidean.threed

    def transform(when):
        equator = geometry.Rotation(
            pole.getPole(when), pole.getNode(when), Vector3D.PLUS_K, Vector3D.PLUS_I
        )
        convention = geometry.RotationConvention.FRAME_TRANSFORM
        spin = geometry.Rotation(Vector3D.PLUS_K, pole.getPrimeMeridianAngle(when), convention)
        return ok.frames.Transform(when, spin.applyTo(equator))

    raw = jpype.JProxy(ok.frames.TransformProvider, {"getTransform": transform})
    filters = ok.utils.CartesianDerivativesFilter.USE_P, ok.utils.AngularDerivativesFilter.USE_R
    shifting = ok.frames.ShiftingTransformProvider(raw, *filters, 6, 3600.0, 10, 1e7, 1e6)
    return ok.frames.Frame(GCRF, shifting, "Moon", False)


def principal_frame():
    """The Moon's principal axes, from the three angles that take them to the mean-Earth axes."""
    geometry = org.hipparchus.geometry.euclidean.threed
    angles = (-arcseconds * erfa.DAS2R for arcseconds in (67.92, 78.56, 0.30))
    convention = geometry.RotationConvention.FRAME_TRANSFORM
    to_map = geometry.Rotation(geometry.RotationOrder.ZYX, convention, *angles)
    turn = ok.frames.Transform(ok.time.AbsoluteDate.J2000_EPOCH, to_map.revert())
    return ok.frames.Frame(moon_frame(), turn, "Principal axes", False)


def harmonics(field, frame):
    """Holmes and Featherstone's model of one of our fields."""
    degree, order = (max(term[i] for term in field.terms) for i in (0, 1))
    c, s = ([[0.0] * (min(n, order) + 1) for n in range(degree + 1)] for _ in "cs")
    for n, m, *pair in ((0, 0, 1.0, 0.0), *field.terms):
        c[n][m], s[n][m] = pair
    table = jpype.JArray(jpype.JDouble, 2)
    potential = ok.forces.gravity.potential
    provider = potential.GravityFieldFactory.getNormalizedProvider(
        field.radius, field.mu, potential.TideSystem.UNKNOWN, table(c), table(s)
    )
    return ok.forces.gravity.HolmesFeatherstoneAttractionModel(frame, provider)


def orbit(sky, state, mu):
    pv = ok.utils.PVCoordinates(vector(state.r), vector(state.v))
    return ok.orbits.CartesianOrbit(pv, GCRF, date_of(sky, state.get), mu)


def propagator(start, forces, metres=1e-7, mass=1000.0):
    """Dormand-Prince 8(5,3) in equinoctial elements, which is Orekit's default and its fastest."""
    kind = ok.orbits.OrbitType.EQUINOCTIAL
    tolerances = ok.propagation.numerical.NumericalPropagator.tolerances(float(metres), start, kind)
    integrator = org.hipparchus.ode.nonstiff.DormandPrince853Integrator(1e-6, 1e4, *tolerances)
    made = ok.propagation.numerical.NumericalPropagator(integrator)
    made.setOrbitType(kind)
    for force in forces:
        made.addForceModel(force)
    made.setInitialState(ok.propagation.SpacecraftState(start).withMass(float(mass)))
    return made


def flown(start, forces, seconds, **options) -> np.ndarray:
    made = propagator(start, forces, **options)
    generator = made.getEphemerisGenerator()  # dense output, as ours always has
    end = made.propagate(start.getDate().shiftedBy(float(seconds)))
    generator.getGeneratedEphemeris()
    return numbers(end.getPVCoordinates())


def _provider(position, sky):
    """`position` takes a GET."""
    zero = date_of(sky)
    return jpype.JProxy(
        ok.utils.ExtendedPositionProvider,
        {"getPosition": lambda when, _: vector(position(when.durationFrom(zero)))},
    )


def third_body(name, mu, position, sky):
    return ok.forces.gravity.ThirdBodyAttraction(_provider(position, sky), name, mu)


def sunlight(sun, sky, radius, area):
    """With the shadow of a round central body, and our 1361 W/m² in place of Orekit's 1367."""
    radiation = ok.forces.radiation
    return radiation.SolarRadiationPressure(
        149597870700.0,
        1361 / 299792458,
        _provider(sun, sky),
        ok.bodies.OneAxisEllipsoid(radius, 0.0, GCRF),
        radiation.IsotropicRadiationSingleCoefficient(area, 1.0),
    )


def drag(density, area, coefficient):
    """Orekit's geodesy and turning air, with a density that takes a height."""
    earth = ok.bodies.OneAxisEllipsoid(6378166.0, 1 / 298.3, earth_frame())
    atmosphere = jpype.JProxy(
        ok.models.earth.atmosphere.Atmosphere,
        {
            "getFrame": earth.getBodyFrame,
            "getDensity": lambda when, r, frame: density(
                earth.transform(r, frame, when).getAltitude()
            ),
        },
    )
    return ok.forces.drag.DragForce(atmosphere, ok.forces.drag.IsotropicDrag(area, coefficient))


def burn(when, duration, thrust, flow, direction):
    """Steady thrust along an inertial direction."""
    attitude = ok.attitudes.FrameAlignedProvider(GCRF)
    isp = thrust / flow / 9.80665
    return ok.forces.maneuvers.ConstantThrustManeuver(
        when, duration, thrust, isp, attitude, vector(direction)
    )


def lambert(mu, r1, r2, seconds, revolutions=0) -> np.ndarray:
    start = ok.time.AbsoluteDate.J2000_EPOCH
    short_way = np.cross(r1, r2)[2] > 0
    found = ok.estimation.iod.IodLambert(mu).estimate(
        GCRF,
        bool(short_way),
        revolutions,
        vector(r1),
        start,
        vector(r2),
        start.shiftedBy(float(seconds)),
    )
    return numbers(found.getPVCoordinates())[3:] if found else np.full(3, math.nan)


def mean_elements(sky, state, field):
    """Brouwer-Lyddane: a, e and i."""
    zonals = field.radius, field.mu, -field.j2, -field.j3, -field.j4, 0.0
    theory = ok.propagation.analytical.BrouwerLyddanePropagator
    mean = theory.computeMeanOrbit(orbit(sky, state, field.mu), *zonals, 0.0, 1e-13, 200)
    return np.array((mean.getA(), mean.getE(), mean.getI()))


def read_oem(path):
    """Each segment's centre and its states. The centres are named only: Orekit has no DE file."""
    factory = ok.bodies.CelestialBodyFactory
    for name, mu in ((factory.EARTH, 3.986004418e14), (factory.MOON, 4.9028e12)):
        body = jpype.JProxy(
            ok.bodies.CelestialBody, {"getName": lambda name=name: name, "getGM": lambda mu=mu: mu}
        )
        factory.addCelestialBodyLoader(
            name,
            jpype.JProxy(
                ok.bodies.CelestialBodyLoader, {"loadCelestialBody": lambda _, body=body: body}
            ),
        )
    parser = ok.files.ccsds.ndm.ParserBuilder().buildOemParser()
    return [
        (str(part.getMetadata().getCenter().getName()), list(part.getCoordinates()))
        for part in parser.parseMessage(ok.data.DataSource(str(path))).getSegments()
    ]
