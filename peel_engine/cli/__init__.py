"""The ``peel-explorer`` command."""

import os
import sys
from collections.abc import Sequence

from peel_engine.cli import commands
from peel_engine.cli.arguments import parse
from peel_engine.cli.encoding import show
from peel_engine.cli.launch import launch
from peel_engine.cli.terminal import terminal_progress
from peel_engine.cli.text import printable
from peel_engine.errors import InputError

_BAD_INPUT, _INTERRUPTED = 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command with these arguments, or the process's own, and return its exit status."""
    try:
        arguments = parse(sys.argv[1:] if argv is None else argv)
        scene = output = None
        with terminal_progress():
            if arguments.command == "site":
                output, warnings = commands.site(arguments.folder)
            else:
                scene = commands.read_scene(arguments) if arguments.file is not None else None
                output = commands.run(arguments, scene) if scene and arguments.command else None
                warnings = scene.dataset.warnings if scene else []
        for warning in warnings:
            show(f"warning: {printable(warning)}", sys.stderr)
        if output is None:
            launch(scene, arguments.host, arguments.port)
        else:
            show(output, sys.stdout)
    except InputError as error:
        show(f"peel-explorer: {printable(str(error))}", sys.stderr)
        return _BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:  # The reader, such as head, has seen enough. Python would flush again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
