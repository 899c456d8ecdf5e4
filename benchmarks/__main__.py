"""`scripts/bench`: every ratio, with its target."""

import argparse
import json
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from benchmarks.timing import results_of

GROUPS = ("starting", "planning", "drag", "scaling", "dispersions", "propagation", "memory")


def main() -> None:
    parser = argparse.ArgumentParser("scripts/bench", description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"some of {', '.join(GROUPS)}; by default all")
    parser.add_argument("--json", action="store_true")
    arguments = parser.parse_args()
    if unknown := set(arguments.groups) - set(GROUPS):
        parser.error(f"no group {unknown.pop()}; choose from {', '.join(GROUPS)}")
    listed = []
    for group in arguments.groups or GROUPS:
        # A process for each: pyqtgraph keeps its shaders for one context, and Java's threads stay.
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            results = process.submit(results_of, group).result()
        for result in results:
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
