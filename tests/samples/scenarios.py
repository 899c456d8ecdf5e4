"""Small scenarios in the simulator's format, written from a flight of ours."""

from datetime import datetime

import numpy as np

from workstation.core.astro.orientation import apollo_axes
from workstation.core.onboard.uplinks import encode

_TILT = 0.4090928023
_TO_ORBITER = np.array(  # the ecliptic, with Y and Z exchanged
    ((1, 0, 0), (0, -np.sin(_TILT), np.cos(_TILT)), (0, np.cos(_TILT), np.sin(_TILT)))
)
CSM_PARTS = "CMMASS 5500\nSMMASS 4500\nSMFUELLOAD 18000"
LM_PARTS = "DSCEMPTYMASS 2100\nDSCFUEL 8000\nASCEMPTYMASS 2300\nASCFUEL 2400"
JETS = "1:1 2:1 3:1 4:1 5:1 6:1"  # 721 kg


def vessel(name, kind, *lines):
    return "\n".join((f"{name}:{kind}", *lines, "END"))


def csm(*lines, sps=0.5):
    """It weighs 10,721 kg, and 18,000 more for each whole load of the SPS."""
    usual = (f"PRPLEVEL 0:{sps} {JETS}", "STAGE 30", CSM_PARTS)
    return vessel("Ship", "ProjectApollo\\Saturn5", *lines, *usual)


def lm(*lines):
    usual = ("PRPLEVEL 0:1 1:1 2:1", "CONFIGURATION 1", LM_PARTS)
    return vessel("Lander", "ProjectApollo/LEM", *lines, *usual)


def orbiting(state):
    r, v = (" ".join(f"{x:.5f}" for x in _TO_ORBITER @ part) for part in (state.r, state.v))
    return f"STATUS Orbiting {state.body.label}\nRPOS {r}\nRVEL {v}"


def memory(address, values, scale):
    words = [word for value in np.ravel(values) for word in encode(value, scale)]
    return "\n".join(f"EMEM{address + n:04o} {word:o}" for n, word in enumerate(words) if word)


def platform(epoch, matrix, address=0o1735):
    return memory(address, matrix @ apollo_axes(epoch).T, 1)


def p30(get, dv, address=0o3404):
    """The delta-V is in m/s."""
    return memory(address, np.divide(dv, 100), 7) + "\n" + memory(address + 6, get * 100, 28)


def scenario(get, *vessels, focus="Ship", lift_off=datetime(1969, 7, 16, 13, 32)):
    mjd = ((lift_off - datetime(1858, 11, 17)).total_seconds() + get) / 86400
    timed = (each.replace("\nEND", f"\nMISSNTIME {get}\nEND") for each in vessels)
    return "\n".join((
        "BEGIN_DESC", "Date night at the Moon", "END_DESC",
        "BEGIN_ENVIRONMENT", f"Date MJD {mjd:.11f}", "END_ENVIRONMENT",
        "BEGIN_FOCUS", f"Ship {focus}", "END_FOCUS",
        "BEGIN_SHIPS", *timed, "END_SHIPS", "",
    ))  # fmt: skip
