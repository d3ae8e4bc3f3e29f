"""A selection once it is read: columns of numbers, as a store holds them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Self

import numpy as np

from signfj_neo4j.graph.selection import Selection
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector


@dataclass(frozen=True)
class Relationships:
    """The relationships of a selection as parallel arrays, one entry each.

    Ends are positions among the selected nodes. `negative` tells those of the `negativeTypes`, and
    `ids` are the store's own.
    """

    source: Indices = field(default_factory=lambda: np.empty(0, np.int32))
    target: Indices = field(default_factory=lambda: np.empty(0, np.int32))
    weight: Vector | None = None
    negative: Mask | None = None
    ids: Integers | None = None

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
    `groups` are by label.
    """

    size: int
    values: Mapping[str, Vector]
    groups: Mapping[str, Mask]
    ids: Integers = field(default_factory=lambda: np.empty(0, np.int64))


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

    def ids(self, on_relationships: bool) -> Integers:
        """The store's ids of the relationships, or of the nodes."""
        ids = self.relationships.ids if on_relationships else self.nodes.ids
        assert ids is not None
        return ids
