"""`signfj report`."""

from pathlib import Path
from typing import Any

import click

from signfj_neo4j.analyses.report import SPEC, ReportConfig
from signfj_neo4j.calls.parsing import local_fields
from signfj_neo4j.cli import options
from signfj_neo4j.cli.graph_flags import graph_options, runner_for
from signfj_neo4j.report.document import TITLE, make_report

_KEYS = local_fields(ReportConfig)
_DRAWN = "The opinions were drawn at random. They are not what these people believe."


@options.with_options([*(options.key_option(*item) for item in _KEYS.items()), *graph_options()])
@click.command()
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, writable=True, path_type=Path),
    default="report.html",
    show_default=True,
)
@click.option("--title", default=TITLE, help="The page's heading.")
def report(output: Path, title: str, **flags: Any) -> None:
    inputs = [flags[name] for name in ("edges", "opinions") if flags[name]]
    if not output.parent.is_dir():
        raise click.BadParameter("give a file in a folder that exists.", param_hint="--output")
    if output.exists() and any(map(output.samefile, inputs)):
        raise click.BadParameter("that file is an input. Give another.", param_hint="--output")
    given = options.configuration(_KEYS, flags)
    with options.naming_flags(_KEYS), runner_for(flags, SPEC) as runner:
        notes = [_DRAWN] if flags["random_opinions"] else []
        notes += runner.frames.file_notes if runner.frames else []
        made = make_report(runner, given, title, notes)
    options.show_warnings(made.warnings, _KEYS)
    click.echo(made.save(output))
