"""``python -m benchmarks [section ...]`` prints a Markdown table for each section, or for all of them."""

import argparse
import os
import platform
from importlib import import_module

from benchmarks.figure import HEADER
from peel_engine.runtime.pool import thread_count

# Each is a module of this package whose `figures()` yields `Figure`s.
SECTIONS = ("quality", "speed", "scheme", "arsa", "scale", "waiting", "browser", "pages", "classroom")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("sections", nargs="*", metavar="section", help=f"any of: {', '.join(SECTIONS)}")
    chosen = parser.parse_args().sections or SECTIONS
    if unknown := [name for name in chosen if name not in SECTIONS]:
        parser.error(f"unknown section {unknown[0]!r}; choose from: {', '.join(SECTIONS)}")
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, {thread_count()} threads, Python {platform.python_version()}")
    missed = False
    for name in chosen:
        print(f"\n### {name}\n\n{HEADER}", flush=True)
        for figure in import_module(f"benchmarks.{name}").figures():
            print(figure.row(), flush=True)
            missed |= figure.met is False
    return int(missed)


if __name__ == "__main__":
    raise SystemExit(main())
