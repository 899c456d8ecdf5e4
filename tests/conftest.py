import os
import tempfile

import pytest
from hypothesis import settings
from PySide6.QtWidgets import QApplication
from support import SPQ, example, run

from workstation.views import application, theme

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")
# Settings and the journal of unsaved work must not touch the developer's own.
_STATE = tempfile.TemporaryDirectory()
os.environ["XDG_CONFIG_HOME"] = os.environ["RTCC_STATE_DIR"] = _STATE.name
application.prepare()


@pytest.fixture
def open_window(qtbot):
    """Opens the real window on a planning. An internal error on the worker fails the test."""
    from driving import settle

    from workstation.models.workspace import Workspace
    from workstation.views.window import MainWindow

    windows, crashes = [], []

    def opened(planning=None, size=(1366, 768), name=None):
        if theme.current.theme is not theme.DARK or not QApplication.instance().styleSheet():
            theme.apply(theme.DARK)
        window = MainWindow(Workspace(planning or example(), name))
        window.workspace.crashed.connect(crashes.append)
        window.crashes = crashes
        windows.append(window)
        window.resize(*size)
        with qtbot.waitActive(window):
            window.show()
            window.activateWindow()
        settle(window)
        return window

    yield opened
    for window in windows:
        settle(window)
        window.workspace.saved = window.workspace.committed.mission
        window.close()
        window.deleteLater()
    assert not crashes, crashes[0]


@pytest.fixture
def window(open_window):
    return open_window()


@pytest.fixture
def planned(open_window):
    """The window on Apollo 11's four burns, transferred, with Retarget on."""
    return open_window(run(f"{SPQ}\nM70\nRETARGET, YES", example()))
