"""Chooses the names by which a report calls people."""

import pandas as pd

from signfj_neo4j.common.formatting import shorten
from signfj_neo4j.common.notices import Notice


def choose_names(
    table: pd.DataFrame, name_property: str | None, *, keys_are_names: bool
) -> tuple[dict[int, object], list[Notice]]:
    """Name each node by `name_property`, or else by its usual name, or else by its key.

    Args:
        table: The rows of the report's call, with the columns `position`, `node` and `name`.
        name_property: The property that the user asked for, if any.
        keys_are_names: Whether the keys are fit to show. Those of a file or a frame are, but a
            database's element ids are not.

    Returns:
        The names by node position, and a notice if some nodes lack the name that was wanted.
    """
    usual = _mask_blanks(table["name"])
    preferred = (
        _mask_blanks(table.get(f"node.{name_property}", table[name_property]))
        if name_property
        else usual
    )
    names = preferred.where(
        preferred.notna(), usual.where(usual.notna(), table["node"].astype(object))
    )
    by_position = dict(zip(table["position"].tolist(), names.tolist(), strict=True))
    missing_count = int(preferred.isna().sum())
    if not missing_count or (keys_are_names and not name_property):
        return by_position, []
    some = f"{missing_count:,} of the {len(table):,} people on this page"
    if name_property:
        headline = f"For {some}, “{shorten(name_property)}” is empty, so a name or id replaces it."
        return by_position, [Notice("missingNames", headline, plain=headline)]
    headline = f"For {some}, an element id replaces the name."
    return by_position, [Notice("missingNames", headline, "Pass nameProperty.", headline)]


def _mask_blanks(column: pd.Series) -> pd.Series:
    column = column.astype(object)
    return column.mask(column.map(lambda value: isinstance(value, str) and not value.strip()))
