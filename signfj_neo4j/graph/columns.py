"""These classes hold a selection after it is read, as columns of the values that were stored."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.common.notices import Notice
from signfj_neo4j.graph.selection import Selection
from signfj_neo4j.model.arrays import Indices, Integers, Mask, Vector

MAX_TEXTS = MAX_TEXT_LENGTH = 1_000
NOT_TEXT, OTHER_TEXT = -1, -2
"""The codes for a value that is not text, and for a text beyond the two limits above."""
LIST_MARK = "\0"
"""A list of texts, numbers and booleans counts as the text of this mark and the list's JSON."""
MAX_LIST_CHARACTERS = 8_000_000
"""The different lists of one property may take this many characters, whatever their number."""


def _to_text(value: object) -> str | None:
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, list | tuple | set | frozenset | np.ndarray):
        items = [each.item() if isinstance(each, np.generic) else each for each in value]
        is_plain = all(isinstance(each, str | int | float | None) for each in items)
        return LIST_MARK + json.dumps(items, ensure_ascii=False) if is_plain else None
    return value if isinstance(value, str) and not value.startswith(LIST_MARK) else None


class TextCoder:
    """Gives the codes of a `TextColumn` to values that come in several chunks."""

    def __init__(self) -> None:
        self._indices: dict[str, int] = {}
        self._text_count = self._list_characters = 0

    @property
    def texts(self) -> list[str]:
        return list(self._indices)

    def encode(self, values: Sequence[object]) -> Indices:
        types = set(map(type, values))
        if types <= {int, float}:
            return np.full(len(values), NOT_TEXT, np.int32)
        encode: Callable[[Any], int] = self._encode
        if types == {str}:
            encode = {text: self._encode(text) for text in dict.fromkeys(values)}.__getitem__
        return np.fromiter(map(encode, values), np.int32, len(values))

    def _encode(self, value: object) -> int:
        if (text := _to_text(value)) is None:
            return NOT_TEXT
        if text.startswith(LIST_MARK) and text not in self._indices:
            self._list_characters += len(text)
            if self._list_characters > MAX_LIST_CHARACTERS:
                return OTHER_TEXT
        elif text not in self._indices:
            if self._text_count == MAX_TEXTS or len(text) > MAX_TEXT_LENGTH:
                return OTHER_TEXT
            self._text_count += 1
        return self._indices.setdefault(text, len(self._indices))


@dataclass(frozen=True)
class TextColumn:
    """The texts, booleans and lists of one property, with each distinct text stored once.

    Attributes:
        codes: For each node, an index into `texts`, or else `NOT_TEXT` or `OTHER_TEXT`.
        texts: The distinct texts. A boolean is spelt "true" or "false".
    """

    codes: Indices
    texts: Sequence[str]

    @classmethod
    def of(cls, values: Iterable[object]) -> Self:
        """Encode one value for each node.

        >>> TextColumn.of(["D", True, 3, "D"])
        TextColumn(codes=array([ 0,  1, -1,  0], dtype=int32), texts=['D', 'true'])
        """
        coder = TextCoder()
        return cls(coder.encode(list(values)), coder.texts)

    def mark_matching(self, predicate: Callable[[str], bool]) -> Mask:
        """Mark the nodes that have a text for which `predicate` is true."""
        return np.array([*map(predicate, self.texts), False, False], bool)[self.codes]


@dataclass(frozen=True)
class Relationships:
    """The relationships of a selection as parallel arrays, with one entry for each.

    Attributes:
        source: The position of the start node among the selected nodes.
        target: The position of the end node.
        weight: The stored weight, if weights were read.
        negative: Whether the relationship's type is one of the `negativeTypes`.
        ids: The store's own id for the relationship.
        rows: The row of the relationship query that gave it, counted from 0.
        types: The index of its type in the selection's `counted_types`, or else `OTHER_TYPE`.
        word_codes: The code of its weight in the `weight_words` of `Columns`, as in a `TextColumn`.
        times: Its time, as `read_time` gives it. `time_kinds` has the kind.
    """

    source: Indices = field(default_factory=lambda: np.empty(0, np.int32))
    target: Indices = field(default_factory=lambda: np.empty(0, np.int32))
    weight: Vector | None = None
    negative: Mask | None = None
    ids: Integers | None = None
    rows: Indices | None = None
    types: NDArray[np.uint8] | None = None
    word_codes: Indices | None = None
    times: Vector | None = None
    time_kinds: NDArray[np.uint8] | None = None

    def where(self, mask: Mask) -> Self:
        """Select the relationships that the mask marks."""
        columns = {each.name: getattr(self, each.name) for each in fields(self)}
        return type(self)(**{name: c[mask] for name, c in columns.items() if c is not None})

    @classmethod
    def concatenate(cls, parts: Sequence[Self]) -> Self:
        """Concatenate parts that all have the same columns."""
        if not parts:
            return cls(weight=np.empty(0), ids=np.empty(0, np.int64))
        names = [each.name for each in fields(cls) if getattr(parts[0], each.name) is not None]
        return cls(**{name: np.concatenate([getattr(p, name) for p in parts]) for name in names})


@dataclass(frozen=True)
class Nodes:
    """The selected nodes as parallel arrays, in the order of the store's ids.

    Attributes:
        size: The number of nodes.
        values: A column for each property, with `faults.MISSING` or `faults.UNUSABLE` where a node
            has no number.
        label_masks: For each label that the call needs, the nodes that have it.
        ids: The store's ids. They are empty when the plugin read the nodes and did not send them.
        text_columns: The texts and booleans of the properties for which those were read.
        rows: The row of the node query that first gave each node, from 0, or -1 for an item.
        ranks: Each node's rank when sorted by its keys, if the selection has `sort_keys`.
        inferred: For each property whose missing opinions were inferred, all opinions on [-1, 1].
        inference_error: A bound on the error of each of those.
        times: The numbers and the kinds of the nodes' times, for votes that have them on the items.
    """

    size: int
    values: Mapping[str, Vector]
    label_masks: Mapping[str, Mask]
    ids: Integers = field(default_factory=lambda: np.empty(0, np.int64))
    text_columns: Mapping[str, TextColumn] = field(default_factory=dict)
    rows: Indices | None = None
    ranks: Indices | None = None
    inferred: Mapping[str, Vector] = field(default_factory=dict)
    inference_error: float = 0.0
    times: tuple[Vector, NDArray[np.uint8]] | None = None

    def where(self, mask: Mask) -> Self:
        """Select the nodes that the mask marks."""
        texts = self.text_columns.items()
        return type(self)(
            int(np.count_nonzero(mask)),
            {name: column[mask] for name, column in self.values.items()},
            {label: column[mask] for label, column in self.label_masks.items()},
            self.ids[mask] if len(self.ids) else self.ids,
            {name: TextColumn(column.codes[mask], column.texts) for name, column in texts},
            None if self.rows is None else self.rows[mask],
            None if self.ranks is None else self.ranks[mask].argsort().argsort().astype(np.int32),
            {name: column[mask] for name, column in self.inferred.items()},
            self.inference_error,
        )


@dataclass(frozen=True)
class Identities:
    """What a kept graph needs to recognise its nodes later, by the rules in `identities`."""

    fingerprints: Integers
    labels: TextColumn
    names: Sequence[Integers]
    """For each of the selection's `name_properties`, the digest of each node's value."""
    relationship_fingerprints: Integers | None
    inputs: Mapping[str, Integers]
    """For each of the selection's `watched_properties`, the digest of each node's value."""


@dataclass(frozen=True)
class Columns:
    """Everything that one read of a selection returned."""

    selection: Selection
    nodes: Nodes
    relationships: Relationships
    matches: Mapping[str, Sequence[int]]
    """For each of the selection's references, the positions of the nodes that it could mean."""
    notes: Sequence[Notice] = ()
    """Notices and doubts about what the store assumed or left out."""
    identities: Identities | None = None
    weight_words: Sequence[str] = ()
    """The distinct texts and booleans among the weights, if the selection asks for them."""

    def ids(self, on_relationships: bool) -> Integers:
        """Return the store's ids of the relationships, or of the nodes."""
        ids = self.relationships.ids if on_relationships else self.nodes.ids
        assert ids is not None
        return ids
