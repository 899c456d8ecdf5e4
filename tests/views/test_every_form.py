"""A new user presses every form's button. The fixture fails on an internal error."""

import pytest
from driving import click, settle
from support import example

from workstation.core.console import catalog, missions, reference

# On the default example, a rendezvous at the Moon with no burn yet, these forms must refuse with
# these words. Every other form must succeed as it opens.
_NEEDS = {
    "no maneuver": "ADJUST;AIM;M08;M58;M60;M62;MOVE;WAYPOINT;WITHDRAW",
    "has no maneuvers": "SHOW, DMT or U20;SHOW, PAD;SHOW, V71DV or C10",
    "no solution to transfer": "M64;M65;M70;M72;M74;M75;M78;M85;M86",
    "needs ": "K32;CHOOSE;FOLLOW;IMPORT;RENAME;EXPORT;OPEN;SET;G11;G21",
    "not on its way to the Moon": "LOI;MCC",
    "Earth": "LAUNCH;TLI;DEORBIT",
    "does not come down": "ENTRY;SHOW, P61",
    "raises the periapsis only": "M01",
    "not on the Moon": "ASCENT",
    "runs out of propellant": "K15",
    "no launch day": "BUILD",
    "no presettings": "M68",
    "no ephemeris to fit": "FIT",
    "no what-if": "ADOPT;FORGET",
    "with MEET first": "AROUND;FINAL;HOP;KEEP",
    "no powered descent": "ABORT;SHOW, P70",
    "no TPI": "BRAKE;SHOW, TPIPAD",
    "no CSI": "SHOW, CSIPAD",
    "no CDH": "SHOW, CDHPAD",
    "no PDI": "SHOW, ABORTPAD;SHOW, PDIPAD;SHOW, SURFACEPAD;SHOW, V71LAND",
    "no Ascent": "SHOW, ASCENTPAD",
    "No burn is left": "REPLAN",
    "in configuration A": "UNDOCK",
}
REFUSED = {code: words for words, codes in _NEEDS.items() for code in codes.split(";")}
_OTHERS = [name for name in ("blank", *missions.examples()) if name != missions.DEFAULT_EXAMPLE]


def errors_of_every_form(window):
    workspace, errors = window.workspace, {}
    start = workspace.planning

    def reset(console):
        if console.planning is not start:
            console.planning = start
            console.run("SHOW, MPT")

    for med in catalog.everything():
        workspace.submit("Reset", reset)
        settle(window)
        form, logged = window.meds.open(med), len(workspace.script)
        if med.code == "DISPERSE":
            form.fill({"runs": 4})
        if med.code == "RETURNS":
            form.fill({"points": 2})
        click(window, form.button)
        workspace.log_clock()
        shown = " ".join(e.text() for e in (form.error, *(f.error for f in form.fields.values())))
        assert bool(shown.strip()) != (len(workspace.script) > logged), med.code
        if shown.strip():
            errors[reference.heading(med)] = shown.strip()
    return errors


def test_each_form_succeeds_or_refuses_as_it_must(window):
    errors = errors_of_every_form(window)
    assert errors.keys() == REFUSED.keys()
    assert {code: words for code, words in errors.items() if REFUSED[code] not in words} == {}


@pytest.mark.slow
@pytest.mark.parametrize("name", _OTHERS)
def test_on_other_missions_each_form_gives_a_result_or_a_reason(open_window, name):
    errors_of_every_form(
        open_window(missions.blank_planning() if name == "blank" else example(name))
    )
