"""Chooses the names by which a report calls people."""

import re

import pandas as pd

from signfj_neo4j.common.formatting import shorten
from signfj_neo4j.common.notices import Notice

_EMAIL = re.compile(r"[\w+-]@[\w-]+\.\w")


def choose_names(
    table: pd.DataFrame, name_property: str | None, *, keys_are_names: bool
) -> tuple[dict[int, object], list[Notice]]:
    """Name each node by `name_property`, or else by its usual name, or else by its key.

    A page is made for sharing, so it shows an email address only if `name_property` holds it.

    Args:
        table: The rows of the report's call, with the columns `position`, `node` and `name`.
        name_property: The property that the user asked for, if any.
        keys_are_names: Whether the keys are fit to show. Those of a file or a frame are, but a
            database's element ids are not.

    Returns:
        The names by node position, and notices of the nodes that did not get the name wanted.
    """
    keys, usual = table["node"].astype(object), _mask_blanks(table["name"])
    preferred = usual
    if name_property:
        preferred = _mask_blanks(table.get(f"node.{name_property}", table[name_property]))
    names = preferred.where(preferred.notna(), usual.where(usual.notna(), keys))
    is_asked = preferred.notna() & bool(name_property)
    hidden = names.map(lambda name: bool(_EMAIL.search(str(name)))).astype(bool) & ~is_asked
    names = names.mask(hidden, "person " + hidden.cumsum().astype(str))

    # Items, and nodes that only a period names, have negative keys.
    is_counted = table["position"] >= 0

    def count(nodes: "pd.Series[bool]") -> str:
        return f"For {int(nodes.sum()):,} of the {int(is_counted.sum()):,} people on this page"

    notices = []
    if hidden.any():
        headline = f"{count(hidden)}, a number replaces a name that is an email address."
        advice = "To show a property, whatever it holds, pass it as nameProperty."
        notices.append(Notice("hiddenEmails", headline, advice, headline))
    if (missing := preferred.isna() & is_counted).any() and name_property:
        headline = (
            f"{count(missing)}, “{shorten(name_property)}” is empty, so a name or id replaces it."
        )
        notices.append(Notice("missingNames", headline, plain=headline))
    elif missing.any() and not keys_are_names:
        headline = f"{count(missing)}, an element id replaces the name."
        notices.append(Notice("missingNames", headline, "Pass nameProperty.", headline))
    return dict(zip(table["position"].tolist(), names.tolist(), strict=True)), notices


def _mask_blanks(column: pd.Series) -> pd.Series:
    column = column.astype(object)
    return column.mask(column.map(lambda value: isinstance(value, str) and not value.strip()))
