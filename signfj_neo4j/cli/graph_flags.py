"""The graph that a command works on, from its flags."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import click

from signfj_neo4j.calls.spec import OpinionUse, Spec
from signfj_neo4j.cli import files, options
from signfj_neo4j.execution.runner import Runner, on_database, on_frames, on_parquet
from signfj_neo4j.stores.frames.conversions import OPINION


def graph_options() -> list[click.Option]:
    return [
        *options.connection(),
        click.Option(["--scheduler"], metavar="ADDRESS", help="Compute on this Dask cluster."),
        click.Option(
            ["--edges"],
            type=options.FILE_OR_FOLDER,
            help="Work on this file, with no database. With --scheduler, it is Parquet.",
        ),
        *files.file_options(),
    ]


@contextmanager
def runner_for(flags: Mapping[str, Any], spec: Spec[Any]) -> Iterator[Runner]:
    scheduler, edges, output = flags["scheduler"], flags["edges"], flags.get("output_dir")
    if edges and scheduler:
        files.check_unused(flags, but="opinions")
        yield on_parquet(scheduler, edges, flags["opinions"], output)
    elif output:
        raise click.UsageError("--output-dir goes with Parquet --edges and --scheduler.")
    elif edges:
        described = flags.get("key_opinion_values") or flags["opinion_column"]
        optional = spec.opinions is OpinionUse.OPTIONAL and not described
        group = flags["key_group_property"] if optional else None
        frames = files.read(flags, unread=spec.opinions is OpinionUse.UNUSED, group=group)
        elsewhere = (
            flags.get("key_opinion_property") or flags.get("key_default_opinion") is not None
        )
        if spec.opinions is OpinionUse.REQUIRED and not elsewhere and OPINION not in frames.nodes:
            raise click.UsageError(
                "The files hold no opinions. Pass --opinions or --random-opinions."
            )
        yield on_frames(frames)
    else:
        from signfj_neo4j.stores.bolt.connection import Database

        files.check_unused(flags)
        account = options.account(flags)
        with account.connected() as driver:
            yield on_database(Database(driver, flags["database"]).catch_up(), scheduler, account)
