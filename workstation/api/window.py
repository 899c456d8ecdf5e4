"""The window, in a process of its own, so that Qt never meets a notebook's event loop."""

import subprocess
import sys
from pathlib import Path

from workstation.core.schema.errors import Refusal

# The folder comes first on the path, so that the window is this very copy of the package.
_PROGRAM = """\
import sys
sys.path.insert(0, sys.argv.pop(1))
from workstation.cli import main
from workstation.views.screen import why_no_window
sys.exit(why_no_window() or main())
"""


def run_window(file: Path) -> None:
    """Returns when the window closes."""
    command = [sys.executable, "-X", "utf8", "-c", _PROGRAM, Path(__file__).parents[2], file]
    ended = subprocess.run(
        list(map(str, command)), stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
    )
    if ended.returncode:
        why = ended.stderr.strip().rpartition("\n")[2] or f"status {ended.returncode}"
        raise Refusal(f"the window failed: {why}. The mission is in {file}")
