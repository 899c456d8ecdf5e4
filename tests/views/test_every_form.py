"""A new user presses every form's button. The fixture fails on an internal error."""

import pytest
from driving import click, settle
from support import example

from workstation.core.console import catalog, missions

_OTHERS = [name for name in ("blank", *missions.examples()) if name != missions.DEFAULT_EXAMPLE]
_STARTS = [missions.DEFAULT_EXAMPLE, *(pytest.param(n, marks=pytest.mark.slow) for n in _OTHERS)]


@pytest.mark.parametrize("name", _STARTS)
def test_each_form_gives_a_result_or_says_what_it_needs(open_window, name):
    desk = missions.blank_desk() if name == "blank" else example(name)
    window = open_window(desk)
    workspace, results, logged = window.workspace, 0, []
    picture = workspace.picture
    workspace.logged.connect(lambda level, _: logged.append(level))
    for med in catalog.everything():
        logged.clear()
        form = window.meds.open(med)
        if med.code == "DISPERSE":
            form.fill({"runs": 4})
        click(window, form.button)
        errors = [
            e.text() for e in (form.error, *(f.error for f in form.fields.values())) if e.text()
        ]
        assert errors or logged[:1] == ["echo"], med.code
        assert errors or "error" not in logged, med.code
        results += not errors
        if workspace.desk.mission is not desk.mission:
            workspace.adopt(desk, picture, None)
            settle(window)
    assert results > 30
