"""How a small error of the state grows along a path: the variational equations."""

import numpy as np

from workstation.core.astro.bodies import Body
from workstation.core.astro.compiled import kernel
from workstation.core.astro.vectors import Array
from workstation.core.flight.dynamics import Dynamics
from workstation.core.flight.forces import acceleration
from workstation.core.flight.path import Path

_POSITION_STEP, _VELOCITY_STEP = 10.0, 0.1


@kernel
def _slopes(sky: Array, field: Array, p: Array, times: Array, y: Array, out: Array) -> None:
    """The matrix that takes an error to its rate, by central differences of the forces."""
    for i in range(times.size):
        for j in range(6):
            step, kept = _POSITION_STEP if j < 3 else _VELOCITY_STEP, y[i, j]
            for side in (1.0, -1.0):
                y[i, j] = kept + side * step
                r, v = (y[i, 0], y[i, 1], y[i, 2]), (y[i, 3], y[i, 4], y[i, 5])
                pull = acceleration(sky, field, p, times[i], r, v)
                for k in range(3):
                    out[i, 3 + k, j] += side * pull[k] / (2 * step)
            y[i, j] = kept
        for k in range(3):
            out[i, k, 3 + k] = 1.0


def step_matrices(path: Path, dynamics: Dynamics, body: Body, times: Array) -> Array:
    """The state transition matrix over each short step between the times (Runge-Kutta).

    Thrust counts as the same inertial push on the true and the planned vehicle, so the path may
    hold burns. An error in ICRF axes is the same about either body.
    """
    both = np.concatenate((times, (times[:-1] + times[1:]) / 2))
    slopes = np.zeros((both.size, 6, 6))
    _slopes(*dynamics.arguments(body), both, np.array(path.sample(both, body)), slopes)
    first, last, middle = slopes[: times.size - 1], slopes[1 : times.size], slopes[times.size :]
    h = np.diff(times)[:, None, None]
    second = middle + h / 2 * middle @ first
    third = middle + h / 2 * middle @ second
    fourth = last + h * last @ third
    return np.asarray(np.eye(6) + h / 6 * (first + 2 * second + 2 * third + fourth))
