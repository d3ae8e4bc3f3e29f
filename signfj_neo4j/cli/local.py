"""Defines the commands `signfj up` and `signfj demo`."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import click
import platformdirs

from signfj_neo4j.cli import options
from signfj_neo4j.cli.demo import run_demo
from signfj_neo4j.cli.signals import cancel_on_signals, wait_until_cancelled
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.progress import show_progress
from signfj_neo4j.errors import CancelledError
from signfj_neo4j.local.releases import CURRENT, LONG_TERM
from signfj_neo4j.local.stack import Stack, run_stack
from signfj_neo4j.service.guide import list_browser_commands


def _make_options(name: str) -> list[click.Option]:
    return [
        click.Option(
            ["--dir", "directory"],
            type=click.Path(file_okay=False, path_type=Path),
            default=Path(platformdirs.user_data_dir("signfj")) / name,
            show_default=True,
            help="The folder that holds the database. A new one must be empty.",
        ),
        click.Option(
            ["--change-password"],
            is_flag=True,
            help="Replace the password that was generated for this folder with NEO4J_PASSWORD.",
        ),
        click.Option(["--bolt-port"], type=options.PORT, default=7687, show_default=True),
        click.Option(["--http-port"], type=options.PORT, default=7474, show_default=True),
        click.Option(
            ["--service-port"],
            type=options.PORT,
            help="The service's port. The default is any free one.",
        ),
        click.Option(
            ["--neo4j-version", "version"],
            help=f"The Neo4j to run: {LONG_TERM} (the default for a new folder) or {CURRENT}. "
            "Other releases need Maven.",
        ),
    ]


@options.add_options(_make_options("up"))
@click.command()
def up(**flags: Any) -> None:
    """Run a local Neo4j with Browser, the plugin and the service, until interrupted.

    The password is NEO4J_PASSWORD, or is generated, saved in the folder and shown on a terminal.
    """
    _run(flags, lambda _: None, stay=True)


@options.add_options(_make_options("demo"))
@click.command()
def demo(**flags: Any) -> None:
    """Start a local Neo4j, load a small town and analyse it.

    On a terminal it then stays up for Neo4j Browser.
    """
    _run(flags, run_demo, stay=sys.stdout.isatty())


def _run(flags: dict[str, Any], on_ready: Callable[[Stack], None], *, stay: bool) -> None:
    """Start the stack and call `on_ready`. If `stay` is set, go on running until a signal."""
    control = cancel_on_signals()
    with suppress(CancelledError), ExitStack() as started:
        with _show_phases(control):
            stack = started.enter_context(run_stack(**flags, control=control))
        on_ready(stack)
        if not stay:
            click.echo("Run this on a terminal to keep Neo4j Browser open afterwards.")
            return
        click.echo(f"Browser:  {stack.server.browser}?connectURL={stack.server.uri}")
        click.echo(f"Bolt:     {stack.server.uri}")
        click.echo(f"User:     {stack.account.username}\nPassword: {_describe_password(stack)}")
        click.echo("In Browser, paste these one at a time:")
        click.echo("\n".join(f"    {line}" for line in list_browser_commands(stack.service_url)))
        click.echo("Ready. Press Ctrl-C to stop.")
        wait_until_cancelled(control, stack.server.check_running)
        with suppress(OSError):
            click.echo("Stopping.", err=True)


def _describe_password(stack: Stack) -> str:
    """Show a generated password only on a terminal, as other output may end up in a log."""
    if stack.password_file is None:
        return "NEO4J_PASSWORD"
    return str(stack.account.password) if sys.stdout.isatty() else f"in {stack.password_file}"


@contextmanager
def _show_phases(control: Control) -> Iterator[None]:
    """Show progress as a bar on a terminal, and elsewhere as one line for each phase.

    The lines are needed because a download takes a while.
    """
    done = threading.Event()

    def follow(tick: Callable[[], None]) -> None:
        shown_phase = "waiting"
        while not done.wait(0.1):
            tick()
            if control.phase != shown_phase and not sys.stderr.isatty():
                shown_phase = control.phase
                click.echo(f"{shown_phase[0].upper()}{shown_phase[1:]}…", err=True)

    with show_progress(control) as tick:
        follower = threading.Thread(target=follow, args=(tick,))
        follower.start()
        try:
            yield
        finally:
            done.set()
            follower.join()
