"""Describes how a graph is to be stored."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from signfj_neo4j.stores.frames.conversions import OPINION, WEIGHT


@dataclass(frozen=True)
class Schema:
    """The names under which a graph is stored, and how its missing values are treated."""

    label: str = "User"
    type: str = "RATES"
    item_label: str = "Item"
    """The label of the items, if the edges are votes. `label` is then that of the voters."""
    id_property: str = "id"
    opinion_property: str = OPINION
    weight_property: str = WEIGHT
    time_property: str | None = None
    """The column of the edges that is stored with each, as its time."""
    default_opinion: float | None = None
    default_weight: float | None = None
    """The two defaults fill in what neither the files nor the database have."""
    opinion_codes: Sequence[float | str] = ()
    weight_codes: Sequence[float] = ()
    """The codes stand for missing values, so one that is stored differs from an empty cell."""


def to_lists(table: pd.DataFrame) -> list[list[Any]]:
    """Convert each column to a list of values that Neo4j takes, with None for a missing one."""
    return [
        column.astype(object).where(column.notna(), None).tolist() for _, column in table.items()
    ]
