"""The graph that a command works on, from its flags."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import click

from signfj_neo4j.cli import files, options
from signfj_neo4j.sources import DatabaseSource, FrameSource, Source
from signfj_neo4j.stores.connection import Database


def source_options() -> list[click.Option]:
    edges = click.Option(
        ["--edges"], type=options.FILE, help="Work on this file, with no database."
    )
    return [*options.connection(), edges, *files.file_options()]


@contextmanager
def open_source(flags: Mapping[str, Any]) -> Iterator[Source]:
    if flags["edges"]:
        yield FrameSource(
            files.read(
                flags,
                weight_gaps=flags.get("key_default_weight") is not None,
                opinion_gaps=flags.get("key_default_opinion") is not None,
            )
        )
        return
    files.check_unused(flags)
    with options.account(flags).connect() as driver:
        yield DatabaseSource(Database(driver, flags["database"]))
