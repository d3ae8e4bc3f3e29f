"""Run the benchmarks and print Markdown tables: `python -m benchmarks [SECTION...]`."""

import warnings

import click

from benchmarks import (
    analyses,
    arrays,
    balance,
    bandwidth,
    changes,
    checks,
    cluster,
    command,
    database,
    kept,
    loading,
    periods,
    report,
    scale,
    votes,
)
from benchmarks.measure import describe_hardware
from signfj_neo4j import SignFJWarning

SECTIONS = {
    # These two run first, while this process is still small: see `command._run`.
    "command": command.time_command_line,
    "text": command.time_text_ids,
    "topics": changes.time_topics,
    "changes": changes.time_changes,
    "large": arrays.time_large_graph,
    "database": database.time_against_gds,
    "routes": database.time_routes,
    "kept": kept.time_queries_and_kept_graphs,
    "load": loading.time_loading,
    "write-checks": checks.time_write_checks,
    "solve": arrays.time_solve,
    "bandwidth": bandwidth.time_against_copy,
    "busy": arrays.time_on_busy_cores,
    "hard": arrays.time_hard_graphs,
    "scale": scale.measure_scaling,
    "analyses": analyses.time_analyses,
    "repeats": analyses.time_repeats,
    "factions": balance.time_factions,
    "hard-factions": balance.time_hard_factions,
    "triads": balance.time_triads,
    "growth": balance.measure_growth,
    "votes": votes.time_ties,
    "votes-neo4j": votes.time_ties_in_neo4j,
    "periods": periods.time_periods,
    "reports": report.time_reports,
    "cluster": cluster.time_cluster,
}


@click.command()
@click.argument("sections", nargs=-1, type=click.Choice(list(SECTIONS)))
def main(sections: tuple[str, ...]) -> None:
    """Run the named sections, or all."""
    warnings.simplefilter("ignore", SignFJWarning)
    print(describe_hardware())
    for name in sections or SECTIONS:
        SECTIONS[name]()


if __name__ == "__main__":
    main()
