"""Turns a command's flags into the graph that the command works on."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import click

from signfj_neo4j.calls.keys.time import PeriodKeys
from signfj_neo4j.calls.spec import OpinionUse, Spec
from signfj_neo4j.cli import files, options
from signfj_neo4j.execution.runner import Runner, on_database, on_frames, on_parquet
from signfj_neo4j.stores.frames.conversions import OPINION, WEIGHT
from signfj_neo4j.stores.frames.votes import VOTE


def make_graph_options() -> list[click.Option]:
    """Make the flags that say where the graph is: in a database, in files or on a cluster."""
    return [
        *options.make_connection_options(),
        click.Option(["--scheduler"], metavar="ADDRESS", help="Compute on this Dask cluster."),
        options.PRIVATE_NETWORK,
        click.Option(
            ["--edges"],
            type=options.FILE_OR_FOLDER,
            help="Read the edges from this file, not from a database. With --scheduler, it must be "
            "Parquet.",
        ),
        *files.file_options(),
    ]


@contextmanager
def open_runner(flags: Mapping[str, Any], spec: Spec[Any]) -> Iterator[Runner]:
    """Open a runner on the files, the Parquet data or the database that the flags name.

    Args:
        flags: The values of the command's flags.
        spec: The analysis, which decides whether the files must hold opinions.
    """
    scheduler, edges, output = flags["scheduler"], flags["edges"], flags.get("output_dir")
    if edges and scheduler:
        files.check_unused(flags, but="opinions")
        for path, columns in (
            (edges, "`source`, `target` and `weight`"),
            (flags["opinions"], "`id` and `opinion`"),
        ):
            if path and not flags["quiet"]:
                click.echo(
                    f"{path.name}: It is Parquet, whose columns go by their names, such "
                    f"as {columns}.",
                    err=True,
                )
        yield on_parquet(scheduler, edges, flags["opinions"], output)
    elif output:
        raise click.UsageError("--output-dir needs both --scheduler and Parquet as --edges.")
    elif edges or (flags["votes"] and not scheduler):
        opinions_named = flags.get("key_opinion_values") or flags["opinion_column"]
        optional = spec.opinions is OpinionUse.OPTIONAL and not opinions_named
        # Where opinions are optional, a table's second column may hold groups in their place.
        group = flags.get("key_group_property") if optional else None
        is_unused, by_period = (
            spec.opinions is OpinionUse.UNUSED,
            issubclass(spec.config, PeriodKeys),
        )
        frames = files.read(flags, opinions_unused=is_unused, by_period=by_period, group=group)
        has_other_opinions = (
            files.list_opinion_properties(flags) or flags.get("key_default_opinion") is not None
        )
        if (
            spec.opinions is OpinionUse.REQUIRED
            and not has_other_opinions
            and OPINION not in frames.nodes
            and frames.items is None
        ):
            raise click.UsageError(
                "The files hold no opinions. Pass --opinions or --random-opinions."
            )
        yield on_frames(frames, WEIGHT if frames.items is None else VOTE)
    else:
        from signfj_neo4j.stores.bolt.connection import Database

        files.check_unused(flags)
        account = options.make_account(flags)
        with account.connected() as driver:
            database = Database(driver, flags["database"]).catch_up()
            yield on_database(
                database, scheduler, account, private_network=flags["private_network"]
            )
