"""What a report calls people."""

import pandas as pd

from signfj_neo4j.common.formatting import quote_names


def names_in(
    table: pd.DataFrame, wanted: str | None, *, by_own_keys: bool
) -> tuple[dict[int, object], list[str]]:
    """By position: the `wanted` property, or else the usual name, or else the key; and warnings.

    A file's or a frame's own keys are names already, but a database's element ids are not.
    """
    usual = _filled(table["name"])
    asked = _filled(table.get(f"node.{wanted}", table[wanted])) if wanted else usual
    names = asked.where(asked.notna(), usual.where(usual.notna(), table["node"].astype(object)))
    by_position = dict(zip(table["position"].tolist(), names.tolist(), strict=True))
    lacking = int(asked.isna().sum())
    if not lacking or (by_own_keys and not wanted):
        return by_position, []
    some = f"{lacking:,} of the {len(table):,} people on this page"
    if wanted:
        return by_position, [
            f"For {some}, {quote_names([wanted])} is empty, so a name or id stands in."
        ]
    return by_position, [f"For {some}, an element id stands for a name. Pass nameProperty."]


def _filled(column: pd.Series) -> pd.Series:
    column = column.astype(object)
    return column.mask(column.map(lambda value: isinstance(value, str) and not value.strip()))
