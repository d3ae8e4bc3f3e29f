"""The graph that a command works on, from its flags."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import click

from signfj_neo4j.cli import options
from signfj_neo4j.sources import DatabaseSource, Source
from signfj_neo4j.stores.connection import Database


def source_options() -> list[click.Option]:
    return options.connection()


@contextmanager
def open_source(flags: Mapping[str, Any]) -> Iterator[Source]:
    with options.account(flags).connect() as driver:
        yield DatabaseSource(Database(driver, flags["database"]))
