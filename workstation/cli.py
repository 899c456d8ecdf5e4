"""The `rtcc` command. Heavy imports wait until a command needs them."""

import argparse
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from workstation import __version__
from workstation.core.schema import transliteration
from workstation.core.schema.errors import Refusal

REFUSED = 2
_COMMANDS = """\
other commands:
  rtcc run SCRIPT    apply a script of typed lines, without a window
  rtcc examples      list the example missions
  rtcc meds [CODE]   describe the MEDs and displays
"""


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    commands = {"run": _run, "examples": _examples, "meds": _meds}
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # Δ must not crash a console that lacks it
            stream.reconfigure(errors=transliteration.HANDLER)
    try:
        if words and words[0] in commands:
            return commands[words[0]](words[1:])
        return _window(words)
    except Refusal as refusal:
        print(refusal, file=sys.stderr)
        return REFUSED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130


def windowed() -> int:
    """`rtcc-window`, which Windows starts with no console: a refusal is shown in a box."""
    try:
        return _window(sys.argv[1:])
    except Refusal as refusal:
        from workstation.views.screen import show_refusal

        print(refusal, file=sys.stderr)
        show_refusal(str(refusal))
        return REFUSED


def _window(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        "rtcc",
        description="Open the RTCC Workstation.",
        epilog=_COMMANDS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("mission", nargs="?", help="a mission file or an example's name")
    parser.add_argument(
        "--screenshot", metavar="FILE.png", type=Path, help="save a picture and exit"
    )
    parser.add_argument(
        "--report", metavar="FILE", type=Path, help="write a .pdf or .html flight plan and exit"
    )
    parser.add_argument("--version", action="version", version=__version__)
    arguments = parser.parse_args(words)

    from workstation.views.screen import why_no_window

    if not (reason := why_no_window()):
        from workstation.views.application import launch

        return launch(arguments.mission, arguments.screenshot, arguments.report)
    if arguments.screenshot or arguments.report:
        raise Refusal(f"no picture can be taken: {reason}")

    from workstation.core.console import missions, scripts
    from workstation.core.plan.meds.units import units_of
    from workstation.core.schema.render import as_text

    planning = missions.open_mission(arguments.mission or missions.DEFAULT_EXAMPLE)
    print(f"The window cannot open: {reason}\nHere is the mission's plan instead.\n")
    for sheet in scripts.overview(planning):
        print(as_text(sheet, units_of(planning.mission)), end="\n\n")
    return 0


def _run(words: list[str]) -> int:
    parser = argparse.ArgumentParser("rtcc run", description="Apply a script of typed lines.")
    parser.add_argument("script", help="a file, or - for standard input")
    parser.add_argument("--mission", help="a mission file or an example to start from")
    parser.add_argument("--save", metavar="FILE", type=Path, help="write the resulting mission")
    parser.add_argument("--json", action="store_true", help="print the displays as JSON, in SI")
    arguments = parser.parse_args(words)

    from workstation.core.console import missions, scripts
    from workstation.core.formats import files, mission_file
    from workstation.core.schema.render import as_json, as_text

    if arguments.script == "-":
        script = files.decode(sys.stdin.buffer.read(files.LARGEST_FILE), "standard input")
    else:
        script = files.read_text(Path(arguments.script))
    planning = (
        missions.open_mission(arguments.mission) if arguments.mission else missions.blank_planning()
    )
    shown, on_disk = [], arguments.save and files.digest(arguments.save)
    for step in scripts.run(planning, script, arguments.script):
        planning = step.reply.planning
        for note in step.reply.notes:
            print(note, file=sys.stderr if arguments.json else sys.stdout)
        if step.sheet and not arguments.json:
            print(as_text(step.sheet), end="\n\n")
        elif step.sheet and step.line and step.line.verb == "SHOW":
            shown.append(as_json(step.sheet))
    if arguments.save:
        if files.digest(arguments.save) != on_disk:
            raise Refusal(f"{arguments.save} changed while the script ran; save under another name")
        mission_file.save(planning.mission, arguments.save)
    if arguments.json:
        print(json.dumps(shown, indent=1, allow_nan=False))
    return 0


def _examples(words: list[str]) -> int:
    argparse.ArgumentParser("rtcc examples", description="List the examples.").parse_args(words)

    from workstation.core.console.missions import examples

    for name, about in examples().items():
        print(f"{name:<20} {about}")
    return 0


def _meds(words: list[str]) -> int:
    parser = argparse.ArgumentParser("rtcc meds", description="Describe the MEDs and displays.")
    parser.add_argument("code", nargs="?", type=str.upper, help="one to describe in full")
    code = parser.parse_args(words).code

    from workstation.core.console import catalog, reference

    if not code:
        print(reference.summary())
    else:
        found = [table[code] for table in (catalog.meds(), catalog.displays()) if code in table]
        print("\n\n".join(map(reference.describe, found or [catalog.med_named(code)])))
    return 0
