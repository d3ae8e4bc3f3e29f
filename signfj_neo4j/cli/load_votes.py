"""Prepares votes for `signfj load`, and tells the user how to analyse them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.calls.keys.graph import GraphKeys
from signfj_neo4j.calls.keys.parsing import parse
from signfj_neo4j.calls.keys.votes import TieSource
from signfj_neo4j.common.cypher import spell_for_cypher, spell_name
from signfj_neo4j.common.formatting import quote_names, tidy
from signfj_neo4j.common.notices import DoubtError
from signfj_neo4j.errors import DataError
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.graph.stored_values import read_stored_values
from signfj_neo4j.graph.votes.values import IF_VOTEVIEW, check_scale, find_meanings
from signfj_neo4j.stores.bolt.loading.schema import Schema, with_dates
from signfj_neo4j.stores.frames.conversions import WEIGHT
from signfj_neo4j.stores.frames.tables import (
    Frames,
    read_numbers,
    read_time_column,
    read_words,
)
from signfj_neo4j.stores.frames.votes import VOTE

NAMES = {"label": "Voter", "type": "VOTED", "weight_property": VOTE}
"""These take the place of the defaults for edges."""


def prepare(frames: Frames, keys: Mapping[str, Any]) -> Frames:
    """Apply `weightValues` if it is passed, and keep a time on each vote unless its item has it."""
    assert frames.items is not None
    votes, time = frames.edges[VOTE].array, frames.time_column
    given = {key: keys[key] for key in ("weightValues", "missingWeights") if key in keys}
    if given:
        config = parse(GraphKeys, "load", {"relationshipWeightProperty": VOTE, **given})
        stored = read_numbers(frames.edges, VOTE), read_words(frames.edges, VOTE)
        try:
            numbers = read_stored_values(
                VOTE, *stored, config.weight_values, config.missing_weights, "weight"
            )
        except FaultError as error:
            raise DataError(f"Nothing was loaded. {error.fault.advice}") from None
        votes = (
            pd.Series(votes, dtype=object).where(np.isinf(numbers), numbers).infer_objects().array
        )
    is_on_votes = time in frames.edges and not _is_on_items(frames)
    edges = pd.DataFrame(
        {WEIGHT: votes, **({time: frames.edges[time].array} if time and is_on_votes else {})}
    )
    described = {*frames.nodes, *frames.items, *edges, VOTE}
    lost = [str(name) for name in frames.edges if name not in described]
    notes = [f"{quote_names(lost)} differs from vote to vote, and was not stored."] if lost else []
    return replace(frames, edges=edges, items=with_dates(frames.items), file_notes=notes)


def _is_on_items(frames: Frames) -> bool:
    """Tell whether each vote has the time of its item, so that it needs none of its own."""
    assert frames.items is not None
    own, of_items = (
        read_time_column(each, frames.time_column)[0] for each in (frames.edges, frames.items)
    )
    return np.array_equal(own, of_items[frames.target], equal_nan=True)


def make_notes(frames: Frames, schema: Schema, scale: Sequence[float] | None) -> Iterator[str]:
    """Yield what was left out, and a first query with the keys that the votes are known to need."""
    yield from frames.file_notes
    keys: dict[str, Any] = {
        "tiesFrom": TieSource.VOTES.value,
        "nodeLabels": schema.label,
        "relationshipTypes": schema.type,
        "relationshipWeightProperty": schema.weight_property,
        **({"timeProperty": schema.time_property} if schema.time_property else {}),
        **({"weightRange": list(map(tidy, scale))} if scale else {}),
    }
    numbers, name = read_numbers(frames.edges, WEIGHT), schema.weight_property
    try:
        if not find_meanings(name, numbers, read_words(frames.edges, WEIGHT)) and not scale:
            check_scale(
                name,
                np.where(np.isinf(numbers), np.nan, numbers),
                is_mapped=False,
                has_negative_types=False,
            )
    except DoubtError as error:
        yield f"the votes were stored as they are, so each call must say what they mean. {error}"
        first = error.doubts[0].remedies[0]
        keys |= (first.keys or {}) if first.condition == IF_VOTEVIEW else {}
    shown = "name" if "name" in frames.nodes else schema.id_property
    yield (
        "to find the groups of voters, run:\nCALL "
        f"signfj.factions.stream({{{spell_for_cypher(keys)}}})\nYIELD node, subfaction\nRETURN "
        f"subfaction, count(*) AS size, collect(node.{spell_name(shown)})[..10] AS members ORDER "
        "BY subfaction"
    )
