"""Describes how a graph is to be stored."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.stores.frames.conversions import OPINION, WEIGHT
from signfj_neo4j.stores.frames.tables import split_distinct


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


def with_dates(table: pd.DataFrame) -> pd.DataFrame:
    """Turn each column of days in ISO form into dates."""
    dates = {}
    for name, column in table.items():
        if pd.api.types.infer_dtype(column) == "string" and name != WEIGHT:
            codes, texts = split_distinct(column)
            if all(re.fullmatch(r"\d{4}-\d\d-\d\d", text) for text in texts[:-1]):
                with suppress(ValueError):
                    dates[str(name)] = np.array([*map(date.fromisoformat, texts[:-1]), None])[codes]
    return table.assign(**dates)
