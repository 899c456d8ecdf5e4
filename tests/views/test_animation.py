"""Saving a view as an animation."""

import numpy as np
import pytest
import shiboken6
from driving import retype, settle
from PIL import Image, ImageSequence

from workstation.views import save_animation


@pytest.fixture
def dialog(planned):
    dialog = save_animation.ask(planned.workspace, planned.scene.canvas)
    dialog.seconds.setValue(1)
    dialog.rate.setValue(6)
    yield dialog
    if shiboken6.isValid(dialog):  # while it is modal, no other window can become active
        dialog.close()
        settle(planned)


def record(qtbot, dialog, path):
    dialog.record(path)
    shares = []
    dialog.recording.progressed.connect(shares.append)
    with qtbot.waitSignal(dialog.recording.finished, timeout=120_000) as finished:
        pass
    assert finished.args == [None]
    return shares


def test_a_gif_shows_the_view_at_each_time_of_the_span(planned, dialog, qtbot, tmp_path):
    cursor, canvas = planned.workspace.cursor, planned.scene.canvas
    before = cursor.get
    retype(dialog.start, "125:00:00")
    retype(dialog.stop, "126:00:00")
    shares = record(qtbot, dialog, tmp_path / "scene.gif")
    assert shares[:6] == sorted(shares[:6]) and len(shares) >= 6 and cursor.get == before
    with Image.open(tmp_path / "scene.gif") as gif:
        each = ImageSequence.Iterator(gif)
        frames, durations = zip(
            *((np.array(f.convert("RGB"), int), f.info["duration"]) for f in each), strict=True
        )
    assert len(frames) == 6 and sum(durations) == 1000
    cursor.move(125 * 3600 + 2 * 720)
    seen = save_animation.pixels_of(canvas)
    assert np.argmin([np.abs(frame - seen).mean() for frame in frames]) == 2


def test_a_video_has_every_frame(dialog, qtbot, tmp_path):
    ffmpeg = pytest.importorskip("imageio_ffmpeg")
    record(qtbot, dialog, tmp_path / "scene.mp4")
    about, *frames = ffmpeg.read_frames(str(tmp_path / "scene.mp4"))
    assert len(frames) == 6 and about["fps"] == 6


def test_cancel_keeps_the_old_file_and_the_cursor(planned, dialog, qtbot, tmp_path):
    (path := tmp_path / "old.gif").write_text("old")
    before = planned.workspace.cursor.get
    dialog.record(path)
    dialog.recording.progressed.connect(lambda share: share > 0.3 and dialog.cancel.click())
    qtbot.waitUntil(lambda: dialog.recording is None, timeout=120_000)
    assert "cancelled" in dialog.error.text() and dialog.save.isEnabled()
    assert path.read_text() == "old" and planned.workspace.cursor.get == before


def test_what_cannot_be_written_is_refused_before_it_is_drawn(dialog, tmp_path):
    for path, stop, words in (
        (tmp_path / "a.avi", "126:00:00", ".gif or .mp4"),
        (tmp_path / "absent" / "a.gif", "126:00:00", "no folder"),
        (tmp_path / "a.gif", "300:00:00", "a later end"),
    ):
        retype(dialog.stop, stop)
        dialog.record(path)
        assert words in dialog.error.text() and not dialog.recording
