"""A selection once it is read: columns of numbers, as a store holds them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Self

import numpy as np

from signfj_neo4j.graph.selection import Selection
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector

MAX_TEXTS = MAX_TEXT_LENGTH = 1_000
NOT_TEXT, OTHER_TEXT = -1, -2
"""The codes of a value that is no word, and of a word beyond those two limits."""


@dataclass(frozen=True)
class TextColumn:
    """A column's texts and booleans: for each node, a place in `texts` or a negative code."""

    codes: Indices
    texts: Sequence[str]

    @classmethod
    def of(cls, values: Iterable[object]) -> Self:
        """
        >>> TextColumn.of(["D", True, 3, "D"])
        TextColumn(codes=array([ 0,  1, -1,  0], dtype=int32), texts=['D', 'true'])
        """
        places: dict[str, int] = {}

        def code(value: object) -> int:
            text = str(value).lower() if isinstance(value, bool | np.bool_) else value
            if not isinstance(text, str):
                return NOT_TEXT
            if len(places) < MAX_TEXTS and len(text) <= MAX_TEXT_LENGTH:
                return places.setdefault(text, len(places))
            return places.get(text, OTHER_TEXT)

        return cls(np.fromiter(map(code, values), np.int32), list(places))

    def among(self, wanted: Callable[[str], bool]) -> Mask:
        """The nodes that have such a word."""
        return np.array([*map(wanted, self.texts), False, False], bool)[self.codes]


@dataclass(frozen=True)
class Relationships:
    """The relationships of a selection as parallel arrays, one entry each.

    Ends are positions among the selected nodes. `negative` tells those of the `negativeTypes`, and
    `ids` are the store's own. `rows` tell which row of a query gave each, from 0.
    """

    source: Indices = field(default_factory=lambda: np.empty(0, np.int32))
    target: Indices = field(default_factory=lambda: np.empty(0, np.int32))
    weight: Vector | None = None
    negative: Mask | None = None
    ids: Integers | None = None
    rows: Indices | None = None

    def where(self, kept: Mask) -> Self:
        columns = {each.name: getattr(self, each.name) for each in fields(self)}
        return type(self)(**{name: c[kept] for name, c in columns.items() if c is not None})

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        if not parts:
            return cls(weight=np.empty(0), ids=np.empty(0, np.int64))
        names = [each.name for each in fields(cls) if getattr(parts[0], each.name) is not None]
        return cls(**{name: np.concatenate([getattr(p, name) for p in parts]) for name in names})


@dataclass(frozen=True)
class Nodes:
    """The selected nodes in the order of the store's `ids`, which the plugin keeps to itself.

    `values` are by property, with `faults.MISSING` and `faults.UNUSABLE` where there is no number.
    `groups` are by label. `rows` tell which row of a query first gave each node, from 0.
    `ranks` give each node's place in the order of its keys, if that was asked for.
    """

    size: int
    values: Mapping[str, Vector]
    label_masks: Mapping[str, Mask]
    ids: Integers = field(default_factory=lambda: np.empty(0, np.int64))
    text_columns: Mapping[str, TextColumn] = field(default_factory=dict)
    rows: Indices | None = None
    ranks: Indices | None = None


@dataclass(frozen=True)
class Identities:
    """What a kept graph needs to know its nodes again. `identities` has the rules."""

    fingerprints: Integers
    labels: TextColumn
    names: Sequence[Integers]
    """For each of the naming properties, the digests of its values."""
    relationship_fingerprints: Integers | None


@dataclass(frozen=True)
class Columns:
    """What one read gave."""

    selection: Selection
    nodes: Nodes
    relationships: Relationships
    matches: Mapping[str, Sequence[int]]
    """The nodes that each of the selection's references could mean."""
    notes: Sequence[str] = ()
    """What the store assumed or passed over."""
    identities: Identities | None = None

    def ids(self, on_relationships: bool) -> Integers:
        """The store's ids of the relationships, or of the nodes."""
        ids = self.relationships.ids if on_relationships else self.nodes.ids
        assert ids is not None
        return ids
