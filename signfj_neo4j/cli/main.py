"""Defines the `signfj` command, and turns errors into messages and exit codes."""

import atexit
import gc
import importlib
import io
import os
import sys
from types import ModuleType
from typing import Any

import click

from signfj_neo4j import errors
from signfj_neo4j._version import VERSION
from signfj_neo4j.analyses.registry import ANALYSES

TOOLS = {
    "demo": ("local", "Start a local Neo4j, load a small town and analyse it."),
    "up": ("local", "Run a local Neo4j with Browser, the plugin and the service."),
    "load": ("load", "Load an edge file, and opinions, into Neo4j."),
    "report": ("report", "Write one HTML page of findings that works offline."),
    "serve": ("serve", "Run the service that the plugin calls."),
    "install": ("install", "Put the plugin and its settings into an existing Neo4j."),
    "uninstall": ("install", "Remove what `install` put into a Neo4j."),
    "doctor": ("install", "Check Neo4j, the plugin and the service, and say what to fix."),
    "estimate": ("estimate", "Estimate the memory that an analysis would need."),
}
"""For each command that is not an analysis, its module and its line in the help."""
COMMANDS = {
    analysis.module.replace("_", "-"): analysis
    for analysis in ANALYSES.values()
    if not analysis.cypher_only
}
EXIT_CODES: dict[type[BaseException], int] = {
    errors.ConfigurationError: 2,
    errors.DataError: 3,
    errors.DatabaseError: 4,
    errors.ClusterError: 4,
    errors.AccuracyError: 5,
    errors.LimitError: 6,
    MemoryError: 6,
    errors.SetupError: 7,
    OSError: 7,
    errors.CancelledError: 130,
}


class _Commands(click.Group):
    """This group imports a subcommand's module only when it is needed, so `--help` is quick."""

    def main(self, *args: Any, **options: Any) -> Any:
        # On Windows, Click would expand $name, %name%, ~ and wildcards in queries and passwords.
        return super().main(*args, **{**options, "windows_expand_args": False})

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # A narrow encoding, as in a pipe on Windows, must not end in a traceback.
        if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors == "strict":
            sys.stdout.reconfigure(errors="backslashreplace")
        return super().parse_args(ctx, args)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*TOOLS, *COMMANDS]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command | None = None
        if cmd_name in COMMANDS:
            command = _import_module("analyse").make_command(COMMANDS[cmd_name])
        elif cmd_name in TOOLS:
            module, description = TOOLS[cmd_name]
            command = getattr(_import_module(module), cmd_name)
            assert command
            command.help = command.help or description
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, description) for name, (_, description) in TOOLS.items()])
        with formatter.section("Analyses"):
            formatter.write_dl([(name, each.description) for name, each in COMMANDS.items()])

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            # The reader, such as `head`, has what it wants. Python would complain again on exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(141)
        except KeyboardInterrupt as interrupt:
            click.echo(f"Interrupted. {interrupt}".strip(), err=True)
            ctx.exit(130)
        except tuple(EXIT_CODES) as error:
            click.echo(f"Error: {_describe_error(error)}", err=True)
            ctx.exit(next(code for kind, code in EXIT_CODES.items() if isinstance(error, kind)))


def _import_module(module: str) -> ModuleType:
    """Import a module of this package with the garbage collector off.

    What an import makes is never garbage. Freezing it spares the collector that work. At exit,
    all that the command has made is frozen too.
    """
    name = f"{__package__}.{module}"
    if name not in sys.modules:
        gc.disable()
        try:
            importlib.import_module(name)
            gc.freeze()
            atexit.register(gc.freeze)
        finally:
            gc.enable()
    return sys.modules[name]


# CPython keeps frames in chunks of 16 KiB, and unmaps a chunk as soon as it is empty. An import
# whose inner loop lies at the edge of one then maps memory 18,000 times, which takes 0.2 s. This
# large frame gets a chunk with room for all the frames above it.
_import_module.__code__ = _import_module.__code__.replace(co_stacksize=2**16)


def _describe_error(error: BaseException) -> str:
    if isinstance(error, MemoryError):
        return "This machine ran out of memory. Select less; `signfj estimate` gives the figures."
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}. Check the path and its permissions."
    return "\n".join([str(error), *getattr(error, "__notes__", [])])


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, message="signfj %(version)s")
def main() -> None:
    """Opinion dynamics on graphs of friends and opponents, inside Neo4j."""
