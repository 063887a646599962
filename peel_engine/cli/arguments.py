"""The command's flags."""

import argparse
from collections.abc import Sequence
from typing import NoReturn

from peel_engine import __version__
from peel_engine.errors import InputError
from peel_engine.methods.solving import DEFAULT_METHOD
from peel_engine.metric import DISTANCES
from peel_engine.partition import MAX_PARTS
from peel_engine.peeling import OBJECTIVES
from peel_engine.reading.options import KINDS, MISSING
from peel_engine.settings import SOLVERS, Settings

COMMANDS = {
    "solve": "arrange a file's points on a line or in a tree",
    "compare": "run every method on a file, and rank them",
    "export": "write the step-by-step player as one offline HTML file",
    "site": "write the lecture, the lessons and their players as a static site",
}


class _Parser(argparse.ArgumentParser):
    """Reports a bad flag as any other bad input, in one line."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message[:1].upper()}{message[1:]}. See {self.prog} --help.")


def parse(argv: Sequence[str]) -> argparse.Namespace:
    """Without a command, the arguments are the app's; subparsers could not tell a file from a command."""
    command = argv[0] if argv and argv[0] in COMMANDS else None
    if command == "site":
        parser = _site_parser()
    else:
        parser = _command_parser(command) if command else _app_parser()
        _add_settings(parser)
        _add_reading(parser)
    return parser.parse_args(argv[1:] if command else argv, argparse.Namespace(command=command))


def _app_parser() -> argparse.ArgumentParser:
    usages = {name: f"{name} {'FOLDER' if name == 'site' else 'FILE'}" for name in COMMANDS}
    listed = "\n".join(f"  peel-explorer {usages[name]:<13} {about}" for name, about in COMMANDS.items())
    parser = _Parser(
        prog="peel-explorer",
        usage="%(prog)s [FILE] [options]",
        description=f"Open the app, on FILE if one is given. Other commands, each with --help:\n\n{listed}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("file", nargs="?", metavar="FILE", help="points, distances or a scene")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    parser.add_argument("--port", type=port, help="default: the first free one from 8501")
    parser.add_argument("--host", help="the address to listen on; default: localhost, this computer only")
    return parser


def _command_parser(command: str) -> argparse.ArgumentParser:
    about = f"{COMMANDS[command].capitalize()}.".replace("html", "HTML")
    parser = _Parser(f"peel-explorer {command}", "%(prog)s FILE [options]", about, allow_abbrev=False)
    parser.add_argument("file", metavar="FILE", help="points, distances or a scene")
    if command == "solve":
        parser.add_argument(
            "--method", default=DEFAULT_METHOD, help="default: %(default)s; compare lists all"
        )
        parser.add_argument("--clusters", type=int, metavar="K", help="cut the tree into K clusters")
    if command == "compare":
        parser.add_argument(
            "--answer",
            action="extend",
            nargs="+",
            default=[],
            help="files with your own orders or trees, to rank beside the methods",
        )
    if command == "export":
        parser.add_argument("--html", required=True, metavar="OUT", help="the file to write")
    else:
        parser.add_argument("--json", action="store_true", help="print one JSON object")
    return parser


def _site_parser() -> argparse.ArgumentParser:
    about = f"{COMMANDS['site'].capitalize()}. It includes your own lessons, from the folder in PEEL_LESSONS."
    parser = _Parser("peel-explorer site", "%(prog)s FOLDER", about, allow_abbrev=False)
    parser.add_argument(
        "folder", metavar="FOLDER", help="where to write; others' files are never overwritten"
    )
    return parser


def _add_settings(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("settings (a scene brings its own)").add_argument
    add("--objective", choices=OBJECTIVES, help=f"default: {Settings.objective}")
    add("--eps", type=float, help="use the paper's thresholds at this accuracy; default: the classroom's")
    add("--solver", choices=SOLVERS, help=f"what solves the rest after peeling; default: {Settings.solver}")
    add("--dense", choices=SOLVERS, help="the older name of --solver")
    add(
        "--parts", type=int, help=f"for the paper's dense solver, 2 to {MAX_PARTS}; default: {Settings.parts}"
    )
    add("--seed", type=int, help=f"default: {Settings.seed}")


def _add_reading(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading the file (guessed unless given)").add_argument
    add("--columns", metavar="A,B", type=lambda text: text.split(","), help="names, or positions from 0")
    for role in ("count", "name", "class"):
        add(f"--{role}-column", metavar="C", help=f"the column with each row's {role}; '' for none")
    add("--labels", metavar="FILE", help="a second file with one label for each row")
    add("--kind", choices=KINDS)
    add("--distance", choices=DISTANCES, metavar="NAME", help=", ".join(DISTANCES))
    add("--standardize", action="store_true", help="scale each column to mean 0 and deviation 1")
    add(
        "--missing", choices=MISSING, default="drop", help="drop such rows (default), or fill with the median"
    )
    add("--repair", action="store_true", help="use shortest paths, to mend a matrix or complete an edge list")
    add("--transpose", action="store_true", help="the table has one point a column")
    add("--header", action=argparse.BooleanOptionalAction, help="whether the first row names the columns")
    add("--delimiter", help="one character, or tab or space")
    add("--decimal", metavar="MARK", help="point or comma")
    add("--encoding", help="such as utf-8 or cp1252")
    add("--sheet", help="a workbook's sheet, by name or position")


def port(text: str) -> int:
    if not 0 < int(text) < 2**16:
        raise ValueError(text)
    return int(text)
