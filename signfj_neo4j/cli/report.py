"""Defines the command `signfj report`."""

import re
from pathlib import Path
from typing import Any

import click

from signfj_neo4j.analyses.display.report import SPEC, ReportConfig
from signfj_neo4j.cli import options
from signfj_neo4j.cli.graph_flags import make_graph_options, open_runner
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.report.document import TITLE, is_report, make_report

_DEFAULT_OUTPUT = Path("report.html")
_KEYS = options.list_flag_keys(ReportConfig)
_RANDOM = "The opinions were drawn at random. They are not what these people believe."
_RANDOM_OPINIONS = Notice("randomOpinions", _RANDOM, plain=_RANDOM)


def _to_notice(note: str) -> Notice:
    """Make a notice of a note on a file. Its first sentence says what was assumed."""
    headline, *advice = re.split(r"(?<=[.?]) ", note, maxsplit=1)
    return Notice("fileNote", headline, "".join(advice), headline)


@options.add_options([*options.make_key_options(_KEYS), *make_graph_options()])
@click.command()
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, writable=True, path_type=Path),
    help=f"The HTML file to write. By default it is {_DEFAULT_OUTPUT}, unless a file of that name "
    "is not a report.",
)
@click.option("--title", default=TITLE, help="The page's heading.")
def report(output: Path | None, title: str, **flags: Any) -> None:
    if output is None and _DEFAULT_OUTPUT.exists() and not is_report(_DEFAULT_OUTPUT):
        raise click.UsageError(
            f"{_DEFAULT_OUTPUT} exists, and is not a report of signfj's. Name another file with "
            f"-o or, to replace it, pass -o {_DEFAULT_OUTPUT}."
        )
    output = output or _DEFAULT_OUTPUT
    inputs = [
        flags[name] for name in ("edges", "opinions", "votes", "nodes", "items") if flags[name]
    ]
    if not output.parent.is_dir():
        raise click.BadParameter("give a file in a folder that exists.", param_hint="--output")
    if output.exists() and any(map(output.samefile, inputs)):
        raise click.BadParameter("that file is an input. Give another.", param_hint="--output")
    given = options.collect_configuration(_KEYS, flags)
    with options.add_flags_to_errors(_KEYS), open_runner(flags, SPEC) as runner:
        notes = [_RANDOM_OPINIONS] if flags["random_opinions"] else []
        notes += map(_to_notice, runner.frames.file_notes if runner.frames else [])
        document = make_report(runner, given, title, notes)
    options.show_warnings(document.warnings, _KEYS)
    click.echo(document.save(output))
