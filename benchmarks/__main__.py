"""`scripts/bench`: every ratio, with its target."""

import argparse
import importlib
import json
import sys

# Fresh processes are timed first, and Java is started last, so that its threads disturb nothing.
GROUPS = ("starting", "planning", "drag", "scaling", "dispersions", "propagation")


def main() -> None:
    parser = argparse.ArgumentParser("scripts/bench", description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"some of {', '.join(GROUPS)}; by default all")
    parser.add_argument("--json", action="store_true")
    arguments = parser.parse_args()
    if unknown := set(arguments.groups) - set(GROUPS):
        parser.error(f"no group {unknown.pop()}; choose from {', '.join(GROUPS)}")
    listed = []
    for group in arguments.groups or GROUPS:
        for result in importlib.import_module(f"benchmarks.{group}").results():
            ratio, met = round(float(result.ratio), 3), bool(result.met)
            listed.append(
                {"name": result.name, "ratio": ratio, "target": result.target, "met": met}
            )
            bound = f"{'at least' if result.at_least else 'at most'} {result.target:g}"
            line = f"{result.name:<58}{ratio:>8.2f}  {bound:<13}{'met   ' if met else 'MISSED'}"
            print(
                line, result.detail, file=sys.stderr if arguments.json else sys.stdout, flush=True
            )
    if arguments.json:
        print(json.dumps(listed, indent=1))


if __name__ == "__main__":
    main()
