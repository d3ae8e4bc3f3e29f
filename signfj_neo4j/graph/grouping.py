"""Divides nodes into groups by the values of a property."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from scipy import sparse

from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.errors import LimitError
from signfj_neo4j.graph import faults
from signfj_neo4j.graph.columns import (
    LIST_MARK,
    MAX_LIST_CHARACTERS,
    MAX_TEXT_LENGTH,
    MAX_TEXTS,
    NOT_TEXT,
    OTHER_TEXT,
    TextColumn,
)
from signfj_neo4j.model.arrays import Integers, Mask, Vector
from signfj_neo4j.model.groups import Members

_BOOLEANS = {"false": False, "true": True}
_NUMBER, _TEXT, _NONE = range(3)
_MAX_EXACT = 2**53


@dataclass(frozen=True)
class Groups:
    """The groups that the values of a property make. A node may belong to several.

    Attributes:
        values: Each group's value. Numbers come first, then texts and booleans, and then None for
            the nodes that belong to no other group.
        members: A matrix with a row for each node and a column for each group, which is 1 where the
            node belongs to the group.
    """

    values: Sequence[object]
    members: Members

    @classmethod
    def of(cls, values: Sequence[object], group_of: Integers) -> Self:
        """Make the groups in which node i has the value `values[group_of[i]]`."""
        rows = np.arange(len(group_of) + 1)
        shape = len(group_of), len(values)
        return cls(values, sparse.csr_array((np.ones(len(group_of)), group_of, rows), shape))

    @property
    def sizes(self) -> Integers:
        return np.bincount(self.members.indices, minlength=len(self.values))

    def sum(self, per_node: Vector | Mask) -> Vector:
        """Sum the values of each group's nodes."""
        return np.asarray(self.members.T @ per_node, np.float64)


def group_nodes(name: str, numbers: Vector, text_column: TextColumn) -> Groups:
    """Group the nodes by the property `name`, which was read both as numbers and as texts.

    >>> stored = np.array([np.inf, 2, np.nan, np.inf]), TextColumn.of(["D", 2, None, [True, "D"]])
    >>> groups = group_nodes("party", *stored)
    >>> groups.values, groups.sizes.tolist()
    ([2, 'D', True, None], [1, 2, 1, 1])
    """
    _check_values(name, numbers, text_column)
    # Nodes are first sorted into kinds by their whole value, of which there are often only a few.
    numeric, textual = np.isfinite(numbers), (text_column.codes >= 0) & ~np.isnan(numbers)
    kind_of = np.zeros(len(numbers), np.int64)
    distinct, places = np.unique(numbers[numeric], return_inverse=True)
    kind_of[numeric] = 1 + places
    codes, places = np.unique(text_column.codes[textual], return_inverse=True)
    kind_of[textual] = 1 + len(distinct) + places
    kinds = [set(), *({(_NUMBER, each)} for each in distinct.tolist())]
    kinds += [_list_keys(name, text_column, code) for code in codes.tolist()]
    kinds = [keys or {(_NONE, 0)} for keys in kinds]
    keys = sorted(set().union(*kinds[int(kind_of.all()) :]))
    index_of = {key: index for index, key in enumerate(keys)}
    cells = [(k, index_of[key]) for k, own in enumerate(kinds) for key in own if key in index_of]
    by_kind = sparse.csr_array((np.ones(len(cells)), np.transpose(cells)), (len(kinds), len(keys)))
    are_whole = all(value % 1 == 0 for kind, value in keys if kind == _NUMBER)
    convert = {
        _NUMBER: int if are_whole else float,
        _TEXT: lambda text: _BOOLEANS.get(text, text),
        _NONE: lambda _: None,
    }
    return Groups([convert[kind](value) for kind, value in keys], by_kind[kind_of])


def _list_keys(name: str, column: TextColumn, code: int) -> set[tuple[int, Any]]:
    """List the groups that a text or a list stands for, as keys by which groups are sorted."""
    text, keys = column.texts[code], set[tuple[int, Any]]()
    for item in json.loads(text[1:]) if text.startswith(LIST_MARK) else [text]:
        if isinstance(item, str | bool) and not faults.is_blank(item):
            keys.add((_TEXT, str(item).lower() if str(item).lower() in _BOOLEANS else item))
        elif isinstance(item, int | float) and not math.isnan(item):
            if abs(item) >= _MAX_EXACT:
                faults.refuse(column.codes == code, name, *_describe_long_number(name))
            keys.add((_NUMBER, float(item)))
    return keys


def _check_values(name: str, numbers: Vector, text_column: TextColumn) -> None:
    if (text_column.codes == OTHER_TEXT).any():
        raise LimitError(
            f"`groupProperty` takes up to {MAX_TEXTS:,} different texts of up to "
            f"{MAX_TEXT_LENGTH:,} characters, or different lists of {MAX_LIST_CHARACTERS:,} "
            f"characters in all, and {quote_names([name])} goes beyond that. Number the groups "
            "instead."
        )
    faults.refuse(
        np.isinf(numbers) & (text_column.codes == NOT_TEXT),
        name,
        f"a value of {quote_names([name])} that is no text, finite number or boolean, nor a list "
        "of those",
        "Store the group's name in a new property, and name that one.",
    )
    is_long = np.isfinite(numbers) & (np.abs(numbers) >= _MAX_EXACT)
    faults.refuse(is_long, name, *_describe_long_number(name))


def _describe_long_number(name: str) -> tuple[str, str]:
    problem = f"a value of {quote_names([name])} with more digits than a double holds"
    return problem, "Store it as text in a new property, and name that one."
