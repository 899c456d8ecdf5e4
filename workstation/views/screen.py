"""Whether a window can open. Qt aborts the process when it cannot, so this asks first."""

import ctypes
import importlib
import os
import sys

from workstation.views import NAME

_X11_LIBRARIES = {
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def why_no_window() -> str:
    """Empty if one can."""
    linux = sys.platform.startswith("linux")
    chosen = os.environ.get("QT_QPA_PLATFORM", "") not in ("", "xcb")
    if linux and not chosen and not os.environ.get("WAYLAND_DISPLAY") and (why := _why_no_x11()):
        return why
    try:
        importlib.import_module("PySide6.QtWidgets")
    except ImportError as error:
        return f"Qt does not load ({error}); scripts/start installs what it needs"
    return ""


def show_refusal(text: str) -> None:
    """In a box, if one can open."""
    if not why_no_window():
        from PySide6.QtWidgets import QApplication, QMessageBox

        if not QApplication.instance():
            QApplication(sys.argv[:1])
        for splash in QApplication.topLevelWidgets():
            splash.close()
        QMessageBox.critical(None, NAME, text)


def _why_no_x11() -> str:
    if not (display := os.environ.get("DISPLAY")):
        return "there is no screen, as neither DISPLAY nor WAYLAND_DISPLAY is set"
    if missing := [package for name, package in _X11_LIBRARIES.items() if not _loads(name)]:
        return f"Qt lacks system libraries; on Debian run: sudo apt-get install {' '.join(missing)}"
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    # The connection stays open: an X server resets when its only client leaves.
    if xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None))):
        return f"the screen DISPLAY={display} does not answer"
    return ""


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
