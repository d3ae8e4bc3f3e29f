"""Defines the command `signfj estimate`."""

from typing import Any

import click

from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.cli import options, output
from signfj_neo4j.cli.analyse import collect_keys
from signfj_neo4j.cli.graph_flags import make_graph_options, open_runner

_KEYS = collect_keys(ANALYSES["enrich"])


@options.add_options([options.FORMAT, *options.make_key_options(_KEYS), *make_graph_options()])
@click.command()
@click.option(
    "--analysis",
    default="enrich.write",
    show_default=True,
    help="The analysis and mode whose memory to estimate.",
)
def estimate(form: str, analysis: str, **flags: Any) -> None:
    given = options.collect_configuration(_KEYS, flags)
    with options.add_flags_to_errors(_KEYS), open_runner(flags, ANALYSES["enrich"].spec) as runner:
        result = runner.estimate({**given, "analysis": analysis})
    output.show_summary(result.model_dump(), form)
