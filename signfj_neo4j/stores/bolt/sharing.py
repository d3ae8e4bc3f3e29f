"""Shares a long read between two transactions, since Neo4j runs each query on one thread."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from typing import TypeVar

from neo4j import Transaction

from signfj_neo4j.common.control import Control
from signfj_neo4j.errors import DatabaseError
from signfj_neo4j.stores.bolt.connection import Database

_Part = TypeVar("_Part")
_CONNECT_SECONDS = 1


def read_in_parts(
    database: Database,
    tx: Transaction,
    control: Control,
    read: Callable[[Transaction, int], _Part],
    count: int,
) -> list[_Part]:
    """Read the parts 0 to `count` - 1, each in `tx` or in a second transaction, whichever is free.

    `tx` must have written nothing. It is older than the second one and outlives it, so Neo4j reuses
    none of the ids that it has seen. It reads all parts if the driver has no connection to spare,
    or one to another member of a cluster.
    """
    parts: dict[int, _Part] = {}
    waiting, server = iter(range(count)), _find_server(tx)

    def take(own: Transaction) -> None:
        try:
            for number in waiting:
                parts[number] = read(own, number)
        finally:
            # After a failure, this leaves nothing for the other thread.
            list(waiting)

    def help_out() -> None:
        impatient = replace(database, connect_seconds=_CONNECT_SECONDS)
        with ExitStack() as opened:
            try:
                second = opened.enter_context(impatient.transaction(control, writing=False))
            except DatabaseError:
                return
            if _find_server(second) == server:
                take(second)

    with ThreadPoolExecutor(1, "signfj-read") as pool:
        helper = pool.submit(help_out)
        take(tx)
    helper.result()
    return [parts[number] for number in range(count)]


def _find_server(tx: Transaction) -> object:
    return tx.run("RETURN 1").consume().server.address
