"""`signfj report`."""

from pathlib import Path
from typing import Any

import click

from signfj_neo4j.calls.call import Call
from signfj_neo4j.calls.parsing import local_fields, parse
from signfj_neo4j.cli import options
from signfj_neo4j.cli.graph_flags import graph_options, opener_for
from signfj_neo4j.cli.progress import watched
from signfj_neo4j.errors import SetupError
from signfj_neo4j.report.overview import OVERVIEW, OverviewConfig

_KEYS = local_fields(OverviewConfig)


@options.with_options([*(options.key_option(*item) for item in _KEYS.items()), *graph_options()])
@click.command()
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, writable=True, path_type=Path),
    default="report.html",
    show_default=True,
)
@click.option("--title", default="Opinions among friends and opponents", help="The page's heading.")
def report(output: Path, title: str, **flags: Any) -> None:
    try:
        from signfj_neo4j.report.page import render
    except ModuleNotFoundError as error:
        raise SetupError(
            f"A report needs {error.name}. Install signfj-neo4j with its `plots` extra."
        ) from None
    inputs = [flags[name] for name in ("edges", "opinions") if flags[name]]
    if not output.parent.is_dir() or (output.exists() and any(map(output.samefile, inputs))):
        raise click.BadParameter("give a new file in a folder that exists.", param_hint="--output")
    given = options.configuration(_KEYS, flags)
    with options.naming_flags(_KEYS), opener_for(flags) as opener:
        call = Call(OVERVIEW, "stream", parse(OverviewConfig, "report", opener.complete(given)))
        result = watched(lambda control: opener.run(call, control))
    for warning in result.summary["warnings"]:
        click.echo(f"Warning: {warning}", err=True)
    output.write_text(render(result, title), "utf-8")
    click.echo(output)
