"""The landing guidance's targets, fitted to a lander of any weight and thrust."""

from dataclasses import replace

from workstation.core.flight.guidance.lander import quadratic
from workstation.core.flight.guidance.lander.descent import Landing, PoweredDescent
from workstation.core.flight.guidance.lander.stepping import GET, PHASE
from workstation.core.flight.guidance.lander.targets import AimPoint, DescentTargets
from workstation.core.flight.powered import Setup
from workstation.core.schema import progress
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.units import LBF, POUND

_LOADED_FOR = 9712.5 * LBF / (33_400 * POUND)  # the thrust over mass that the pad loads assume
_HANDOVER = -62.0  # the braking phase's time to go when the approach begins
# The engine comes off full thrust this long before the approach, so that guidance has a hold on the
# range. Apollo planned two minutes. The second is the least that is tried to save propellant.
_THROTTLED, _LEAST_THROTTLED = 120.0, 30.0
_SUITABLE = 45.0, 200.0  # a pad load that gives a time between these is flown as it is
_NEAR_ENOUGH, _HALVINGS = 8.0, 12


def fit_descent(guidance: PoweredDescent, setup: Setup) -> tuple[PoweredDescent, Landing]:
    """The guidance as it is if that suits the lander, or else with targets that do."""
    try:
        landing = guidance.fly(setup)
    except Refusal:
        if guidance.timed:
            raise
    else:
        low, high = _SUITABLE
        if not landing.fault and (guidance.timed or low < _throttled_time(landing) < high):
            return guidance, landing
        if guidance.timed:
            raise Refusal(
                f"in the powered descent {landing.fault}; let it find its own ignition, with "
                "K17, ignition=0"
            )
    tank, held = setup.engine.tank, setup.stack.propellant(setup.engine.tank)
    full = (s.gauging({tank: 0.99 * s.mass}) for s in setup.stack.stages)
    unlimited = replace(setup, stack=replace(setup.stack, stages=tuple(full)))
    for throttled in (_THROTTLED, _LEAST_THROTTLED):
        fitted, landing = _fit_range(guidance, unlimited, throttled)
        if landing.fault:
            raise Refusal(f"in the powered descent {landing.fault}; lighten the lander with M50")
        if (needed := setup.stack.mass - landing.stack.mass) < held:
            return fitted, fitted.fly(setup)
    raise Refusal(
        f"in the powered descent {setup.engine.name} runs out of propellant: it needs "
        f"{q.MASS.say(needed)} and has {q.MASS.say(held)}, so {q.MASS.say(needed - held)} is "
        "missing; load more with M49 or FLEET, or lighten the lander with M50"
    )


def _throttled_time(landing: Landing) -> float:
    """Of the braking phase, since the engine was last at full thrust."""
    times, phases = landing.log[:, GET], landing.log[:, PHASE]
    full, eased = times[phases == quadratic.BRAKING], times[phases == quadratic.THROTTLED]
    return max(float(eased.max() - full.max(initial=times[0])), 0.0) if eased.size else 0.0


def _fit_range(
    guidance: PoweredDescent, setup: Setup, throttled: float
) -> tuple[PoweredDescent, Landing]:
    """By halving: the farther out the ignition, the sooner the engine throttles down."""
    strength = setup.engine.thrust / setup.stack.mass / _LOADED_FOR
    near, far = 0.8 / strength, 1.3 / strength
    found: list[tuple[PoweredDescent, Landing]] = []
    for _ in range(_HALVINGS):
        progress.report()
        stretch = (near + far) / 2
        trial = guidance.but(targets=_scale_targets(guidance.targets, strength, stretch))
        found.append((trial, landing := trial.fly(setup)))
        if abs(early := _throttled_time(landing) - throttled) < _NEAR_ENOUGH and not landing.fault:
            break
        near, far = (near, stretch) if early > 0 else (stretch, far)
    return min(found, key=lambda f: (bool(f[1].fault), abs(_throttled_time(f[1]) - throttled)))


def _scale_targets(targets: DescentTargets, strength: float, stretch: float) -> DescentTargets:
    """With the ignition point this many times as far out, on the same sphere."""
    up, forward = targets.ignition.position
    drop = forward**2 / (2 * 1.753e6) * (stretch**2 - 1)
    ignition = targets.ignition.but(position=(up - drop, forward * stretch))
    braking = _soften_braking(targets.braking, min(strength, 1.0))
    return targets.but(title="Fitted to the lander", ignition=ignition, braking=braking)


def _soften_braking(aim: AimPoint, strength: float) -> AimPoint:
    """With a share of the deceleration, and the same place and speed as the approach begins."""
    t = _HANDOVER
    less, less_jerk = aim.acceleration[1] * (1 - strength), aim.jerk * (1 - strength**2)
    faster = less * t + less_jerk * t**2 / 2
    farther = -faster * t + less * t**2 / 2 + less_jerk * t**3 / 6
    return AimPoint(
        position=(aim.position[0], aim.position[1] + farther),
        velocity=(aim.velocity[0], aim.velocity[1] + faster),
        acceleration=(aim.acceleration[0], aim.acceleration[1] - less),
        jerk=aim.jerk - less_jerk,
    )
