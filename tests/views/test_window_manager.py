"""The real program under a real window manager, judged by the screen's own pixels."""

import os
import shutil
import subprocess
import sys
import time

import numpy as np
import pytest
from pyvirtualdisplay import Display

WIDTH, HEIGHT = 1366, 768
pytestmark = pytest.mark.skipif(
    not all(map(shutil.which, ("openbox", "xdotool", "Xvfb"))), reason="needs openbox and xdotool"
)


class Screen:
    def __init__(self, name, folder):
        self.file = folder / "Xvfb_screen0"
        self.env = os.environ | {"DISPLAY": name, "XDG_CONFIG_HOME": str(folder)}
        self.env |= {"RTCC_STATE_DIR": str(folder)}

    def xdotool(self, *words):
        command = ["xdotool", *map(str, words)]
        return subprocess.run(command, env=self.env, capture_output=True, text=True).stdout

    def pixels(self):
        """Xvfb keeps its frame buffer at the end of this file."""
        data = np.frombuffer(self.file.read_bytes()[-4 * WIDTH * HEIGHT :], np.uint8)
        return data.reshape(HEIGHT, WIDTH, 4)[..., 2::-1].astype(int)

    def wait_for(self, ready, what):
        deadline = time.monotonic() + 180
        while not (found := ready()):
            assert time.monotonic() < deadline, what
            time.sleep(0.1)
        return found

    def at_rest(self):
        def still():
            before = self.pixels()
            time.sleep(1.0)
            return (before == self.pixels()).all()

        self.wait_for(still, "the screen never came to rest")
        return self.pixels()


@pytest.fixture
def screen(tmp_path):
    options = {"manage_global_env": False, "extra_args": ["-fbdir", str(tmp_path), "-nocursor"]}
    with Display(size=(WIDTH, HEIGHT), **options) as display:
        made = Screen(display.new_display_var, tmp_path)
        with subprocess.Popen(["openbox"], env=made.env) as manager:
            try:
                made.wait_for(lambda: made.xdotool("get_num_desktops"), "openbox did not start")
                with subprocess.Popen([sys.executable, "-m", "workstation"], env=made.env) as rtcc:
                    try:
                        yield made
                    finally:
                        rtcc.kill()
            finally:
                manager.kill()


def test_the_window_fits_the_screen_and_a_closed_menu_leaves_no_trace(screen):
    def lit(picture):
        """Rows of the accent colour at the left, where Compute is."""
        return np.flatnonzero((picture[:, 10:90] == (0x7C, 0x9C, 0xFF)).all(-1).sum(1) > 50)

    screen.wait_for(lambda: screen.xdotool("search", "--name", "– RTCC Work"), "no window")
    screen.wait_for(lambda: lit(screen.pixels()).size > 8, "Compute is not on the screen")
    screen.xdotool("mousemove", 200, 5)
    before = screen.at_rest()
    assert HEIGHT - 60 < lit(before)[-1] < HEIGHT - 3  # the whole button

    def changed():
        return (np.abs(screen.pixels() - before) > 8).any(-1)[60:].sum()

    for letter in "xv":  # both menus reach over the scene
        screen.xdotool("key", f"alt+{letter}")
        screen.wait_for(lambda: changed() > 3000, "the menu did not open")
        screen.xdotool("key", "Escape", "Escape")
        screen.wait_for(lambda: changed() < 100, "the closed menu is still painted")
