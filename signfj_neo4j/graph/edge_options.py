"""Turns stored relationships into the model's signed edges."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from signfj_neo4j.graph import faults, missing_codes
from signfj_neo4j.graph.columns import Relationships, TextColumn
from signfj_neo4j.graph.stored_values import read_stored_values
from signfj_neo4j.graph.votes.values import check_scale, find_meanings
from signfj_neo4j.model.arrays import (
    EPS,
    MAX_MAGNITUDE,
    Integers,
    Mask,
    Vector,
    max_abs,
    rescale_from_unit,
)
from signfj_neo4j.model.choices import Aggregation, Orientation
from signfj_neo4j.model.matrix.edges import Edges, sample_twins

_TEXT_ADVICE = "Say which weight each value stands for, as in weightValues: {yes: 1, no: -1}."


@dataclass(frozen=True)
class EdgeOptions:
    """The keys of a call that decide the weights, the merging and the direction of its edges."""

    weight_property: str | None = None
    default_weight: float | None = None
    sign_only: bool = False
    aggregation: Aggregation = Aggregation.NONE
    orientation: Orientation = Orientation.UNDIRECTED
    weight_range: tuple[float, float] | None = None
    missing_weights: tuple[float, ...] = ()
    opponent_factor: float = 1.0
    weight_values: tuple[tuple[str, float | None], ...] = ()
    are_votes: bool = False
    """Whether the relationships are votes, so that a missing weight is an absence."""

    def translate_words(self, stored: Relationships, words: Sequence[str]) -> Relationships:
        """Replace words and codes with the weights that they stand for."""
        if stored.weight is None or stored.word_codes is None:
            return stored
        meanings, texts = dict(self.weight_values), TextColumn(stored.word_codes, words)
        if not meanings:
            stored = self.replace_codes(stored)
            meanings = find_meanings(self.weight_property or "", stored.weight, texts)
        assert stored.weight is not None
        with faults.blaming_relationship(stored.source, stored.target):
            weight = read_stored_values(
                self.weight_property or "",
                stored.weight,
                texts,
                meanings,
                self.missing_weights,
                "weight",
            )
        return replace(stored, weight=weight)

    def replace_codes(self, stored: Relationships) -> Relationships:
        """Replace the weights that are declared codes for a missing value with NaN."""
        if stored.weight is None or self.weight_values:
            return stored
        return replace(
            stored, weight=missing_codes.replace_codes(stored.weight, self.missing_weights)
        )

    def build_signed_edges(self, stored: Relationships, size: int) -> Edges:
        """Make one edge for each relationship, with its signed weight on the model's scale.

        Nothing is merged or reversed yet; `apply` does that. `size` is the number of nodes.

        Raises:
            FaultError: If a weight is missing and has no default, or is unusable or out of range.
        """
        weight = (
            np.ones(len(stored.source)) if stored.weight is None else self._read_weights(stored)
        )
        weight = self.to_model_scale(weight)
        if stored.negative is not None:
            weight = np.copysign(weight, -1.0, out=weight.copy(), where=stored.negative)
        directed = self.are_votes or self.orientation is not Orientation.UNDIRECTED
        return Edges(size, stored.source, stored.target, weight, directed)

    def to_model_scale(self, weight: Vector) -> Vector:
        """Map weights from the scale of `weight_range`, if there is one, to [-1, 1].

        >>> EdgeOptions(weight_range=(0.1, 0.5)).to_model_scale(np.array([0.1, 0.3, 0.5])).tolist()
        [-1.0, 0.0, 1.0]
        """
        if self.weight_range is None:
            return weight
        low, high = self.weight_range
        above, below = weight - low, high - weight
        # Rounding must not give the middle of the scale a sign, which signOnly would make a tie.
        middle = np.abs(above - below) <= 4 * EPS * max(abs(low), abs(high))
        return np.where(middle, 0.0, (above - below) / (high - low))

    def to_stored_scale(self, weight: Vector) -> Vector:
        """Map weights from [-1, 1] back to the scale of `weight_range`, if there is one."""
        return (
            weight if self.weight_range is None else rescale_from_unit(weight, *self.weight_range)
        )

    def apply(self, signed: Edges) -> tuple[Edges, Integers | None]:
        """Merge parallel edges, reduce weights to signs and reverse edges, as the options ask.

        Returns:
            The ties and, if edges were merged, the index of the tie that each of `signed` was
            merged into. `opponent_factor` is not yet applied.
        """
        edges, merged_into = signed, None
        if self.aggregation is not Aggregation.NONE:
            edges, merged_into = edges.merge(self.aggregation)
        if self.sign_only:
            edges = replace(edges, weight=np.sign(edges.weight))
        return edges.reversed() if self.orientation is Orientation.REVERSE else edges, merged_into

    def _read_weights(self, stored: Relationships) -> Vector:
        """Fill missing weights with the default, and raise a fault for any that cannot be used."""
        name = self.weight_property
        assert name
        assert stored.weight is not None
        with faults.blaming_relationship(stored.source, stored.target):
            friendly = self.weight_range[1] if self.weight_range else 1.0
            remedy = "Set it on them"
            if stored.rows is not None:
                remedy = "Check the query's property names, leave those rows out"
            neutral = sum(self.weight_range or ()) / 2
            gap_advice = (
                f"{remedy} or, if all of them are friendships, pass defaultWeight: {friendly}. To "
                f"count them as no ties, pass defaultWeight: {neutral}."
            )
            faults.check_finite(weight := stored.weight, name, _TEXT_ADVICE)
            if not self.are_votes or self.default_weight is not None:
                weight = faults.fill_gaps(weight, name, self.default_weight, gap_advice)
            if self.are_votes and not self.weight_range:
                check_scale(
                    name,
                    weight,
                    is_mapped=any(weight is not None for _, weight in self.weight_values),
                    has_negative_types=stored.negative is not None,
                )
            if self.weight_range:
                faults.check_range(weight, name, "weight", self.weight_range)
            if max_abs(weight) > MAX_MAGNITUDE:
                problem = f"a weight beyond ±{MAX_MAGNITUDE:g}"
                advice = "Scale the weights down in a new property, and name that one."
                faults.refuse(np.abs(weight) > MAX_MAGNITUDE, name, problem, advice)
        return weight


def count_relationships(
    stored: Relationships, signed: Edges, among: Mask | None = None
) -> Counter[str]:
    """Count the relationships, and those of each kind that a notice or a doubt is about.

    If their types were read, a key such as "friendly:2" counts those of type number 2. If `among`
    is given, only the relationships that it marks are counted.
    """

    def count(mask: Mask) -> int:
        return int(np.count_nonzero(mask if among is None else mask & among))

    loops = signed.source == signed.target
    missing = np.zeros(len(loops), bool) if stored.weight is None else np.isnan(stored.weight)
    counts = Counter(
        relationships=len(loops) if among is None else count(among),
        negative=count(signed.weight < 0),
        loops=count(loops),
        zeros=count((signed.weight == 0) & ~loops),
        defaulted=count(missing),
    )
    if stored.negative is not None and stored.weight is not None:
        counts["weightedNegative"] = count(stored.negative & ~missing)
    if not signed.directed:
        rows, twinned = sample_twins(signed)
        counted = np.ones(len(rows), bool) if among is None else among[rows]
        hostile = counted & (signed.weight[rows] < 0)
        samples = {"": counted, ":friendly": counted & ~hostile, ":hostile": hostile}
        for kind, sampled in samples.items():
            counts[f"sampled{kind}"] = int(np.count_nonzero(sampled))
            counts[f"twinned{kind}"] = int(np.count_nonzero(sampled & twinned))
    if stored.types is not None:
        kinds = {"friendly": signed.weight > 0, "hostile": signed.weight < 0, "defaulted": missing}
        kinds["strong"] = signed.weight > 1
        for kind, mask in kinds.items():
            by_type = np.bincount(stored.types[mask if among is None else mask & among]).tolist()
            counts.update({f"{kind}:{code}": each for code, each in enumerate(by_type)})
    return counts
