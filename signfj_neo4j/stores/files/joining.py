"""This module reads a file of edges and an optional file of opinions as one graph."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from signfj_neo4j import generators
from signfj_neo4j.common.formatting import format_count, format_value
from signfj_neo4j.model.matrix.edges import is_doubled
from signfj_neo4j.stores.files.attributes import infer_numbers
from signfj_neo4j.stores.files.formats import read_edges
from signfj_neo4j.stores.files.node_tables import read_opinions
from signfj_neo4j.stores.files.reading import Hints, Reading
from signfj_neo4j.stores.files.text import read_text
from signfj_neo4j.stores.frames.conversions import OPINION, WEIGHT
from signfj_neo4j.stores.frames.ids import as_text
from signfj_neo4j.stores.frames.tables import Frames

_INTEGERS = re.compile(r"(?:(?:0|-?[1-9][0-9]{0,18})\0)*+")


@dataclass(frozen=True)
class Files:
    """The files to read, with the hints for each, or the distribution to draw opinions from."""

    edges: Path
    edge_hints: Hints
    opinions: Path | None
    opinion_hints: Hints
    random_opinions: str | None = None
    seed: int = 0


def read_files(files: Files) -> tuple[Frames, list[str]]:
    """Read the graph, and return it with notes on whatever was assumed or looks odd."""
    reading = Reading(files.edges.name, files.edge_hints)
    for role in ("id", "opinion"):
        if getattr(files.edge_hints, f"{role}_column") and not files.opinions:
            raise reading.error(
                f"--{role}-column is for a table of --opinions, and has none to apply to. Leave it "
                "out; --opinion-property names a node's attribute."
            )
    frames = read_edges(*read_text(files.edges, reading))
    edges, opinion = frames.edges, files.edge_hints.opinion_name
    if opinion not in frames.nodes:
        frames.nodes = frames.nodes.rename(columns={OPINION: opinion})
    weight = edges[WEIGHT].to_numpy() if WEIGHT in edges else np.ones(len(edges))
    # An analysis raises a doubt about this itself.
    is_unsaid = files.edge_hints.loading and not files.edge_hints.directed
    if is_unsaid and is_doubled(frames.source, frames.target, weight):
        reading.note(
            "every edge is there in both directions with the same weight, so each pair counts "
            "twice. If the two are one tie, analyse with aggregation MEAN."
        )
    if files.opinions:
        opinion_reading = Reading(
            files.opinions.name, files.opinion_hints, "opinions-", reading.notes
        )
        opinions, labels = read_opinions(*read_text(files.opinions, opinion_reading))
        if frames.from_matrix_file:
            opinions = _match_by_position(frames.nodes.index, opinions, opinion_reading)
        nodes = _join_opinions(frames.nodes, opinions, opinion_reading)
        frames = replace(
            frames, nodes=nodes, label_columns=list(dict.fromkeys([*frames.label_columns, *labels]))
        )
    hints, codes = files.edge_hints, files.edge_hints.opinion_codes
    for name in (*(hints.opinion_names or [opinion]), hints.observed_name):
        if codes and name and name in frames.nodes and frames.nodes[name].dtype.kind != "f":
            # A code that is a word keeps the other cells of its column from being read as numbers.
            frames.nodes[name] = infer_numbers(frames.nodes[name], reading, missing=codes)
    frames = _sort_nodes(frames, reading)
    if files.random_opinions:
        size = len(frames.nodes)
        if opinion in frames.nodes:
            reading.note("its own opinions went unused, as --random-opinions asks for others.")
        frames.nodes[opinion] = generators.random_opinions(size, files.random_opinions, files.seed)
    return frames, reading.notes


def _match_by_position(names: pd.Index, opinions: pd.DataFrame, reading: Reading) -> pd.DataFrame:
    """Give the rows a matrix's names, if their ids count all of its columns and name none."""
    ids = _to_integers(opinions.index)
    if ids is None or len(ids) != len(names) or ids.astype(str).isin(names.astype(str)).any():
        return opinions
    if (first := ids.min()) not in (0, 1) or ids.max() != first + len(names) - 1:
        return opinions
    reading.note(f"its ids were taken for the positions of the matrix's columns, from {first}.")
    return opinions.set_axis(names[ids - first].rename(None))


def _join_opinions(nodes: pd.DataFrame, opinions: pd.DataFrame, reading: Reading) -> pd.DataFrame:
    """Add the columns of `opinions` to the nodes, and append the nodes that only it names.

    Its ids may be the nodes' `name`, `label` or `id` attributes instead of their keys. If both
    files have ids that the other lacks, a note asks about their spelling.
    """
    if not nodes.index.dtype.kind == opinions.index.dtype.kind == "i":
        nodes, opinions = (each.set_axis(each.index.astype(str)) for each in (nodes, opinions))
    for attribute in (name for name in ("name", "label", "id") if name in nodes):
        named = nodes[attribute].dropna().map(as_text)
        if not (named.is_unique and opinions.index.isin(named).any()):
            continue
        ids = dict(zip(named, named.index, strict=True))
        if not opinions.index.isin(nodes.index).any() or opinions.index.name == attribute != "id":
            opinions = opinions.rename(index=ids)
            break
        if opinions.index.isin(named).all() and any(ids[key] != key for key in opinions.index):
            if not opinions.index.isin(nodes.index).all():
                opinions = opinions.rename(index=ids)
                break
            reading.note(
                f"its ids were taken for the nodes' ids, though each is also a {attribute}. "
                f"If those are meant, head the column `{attribute}`."
            )
    opinions = opinions.rename_axis(None)
    places, keys = nodes.index.append(opinions.index).factorize()
    places, rows = places[len(nodes) :], np.full(len(keys), -1)
    rows[places] = np.arange(len(places))
    if len(repeated := places[rows[places] != np.arange(len(places))]):
        node = format_value(str(keys[repeated[0]]))
        raise reading.error(f"it has {node} twice, by its id and by its name. Keep one row.")
    extra, lacking = keys[len(nodes) :], nodes.index[rows[: len(nodes)] < 0]
    if len(extra) and len(lacking):
        unused, absent = (format_value(str(each[0])) for each in (extra, lacking))
        reading.note(
            f"it has {format_count(len(extra), 'id')} without edges, such as {unused}, and "
            f"lacks {len(lacking):,} with edges, such as {absent}. Are they spelt alike?"
        )
    joined = nodes.reset_index(drop=True).reindex(pd.RangeIndex(len(keys)))
    aligned = opinions.reset_index(drop=True).reindex(rows)
    if reading.hints.opinion_name in nodes.columns.intersection(opinions.columns):
        reading.note("its opinions took the place of those that came with the edges.")
    columns = {str(name): column for name, column in aligned.reset_index(drop=True).items()}
    return joined.assign(**columns).set_axis(keys)


def _to_integers(ids: pd.Index) -> pd.Index | None:
    """Convert the ids to integers, or return None unless each is written as one and fits."""
    if ids.dtype.kind == "i":
        return ids
    texts = ids.astype(str).to_numpy(object)
    if _INTEGERS.fullmatch("\0".join([*texts, ""])):
        with suppress(OverflowError):
            numbers = texts.astype(np.int64)
            return pd.Index(numbers) if numbers.min(initial=0) > -(2**63) else None
    return None


def _find_lookalikes(ids: pd.Index) -> pd.Index:
    """Find the first group of ids that differ only in letter case or in zeros, if there is one."""
    alike = pd.Series(ids).str.lower()
    padded = alike.str.startswith("0") | alike.str.contains(".0", regex=False)
    alike[padded] = alike[padded].str.replace(r"^0+(?=\d)|(?<=\d)\.0+$", "", regex=True)
    if alike.equals(pd.Series(ids)):
        return ids[:0]
    first = alike[alike.duplicated()].sort_values()[:1]
    return ids[alike.isin(first).to_numpy()].sort_values()


def _sort_nodes(frames: Frames, reading: Reading) -> Frames:
    """Sort the nodes by id, so that the order of the file's rows changes no result.

    The ids become integers if all are. Otherwise a note points out ids that differ only in letter
    case or in zeros, such as 7 and 007.
    """
    if (keys := _to_integers(frames.nodes.index)) is None:
        keys = ids = frames.nodes.index.astype(str)
        if (lookalikes := _find_lookalikes(ids)).size:
            reading.note(
                f"{format_value(lookalikes[0])} and {format_value(lookalikes[1])} are different "
                "nodes."
            )
    if keys.is_monotonic_increasing:
        return replace(frames, nodes=frames.nodes.set_axis(keys))
    order = keys.argsort()
    position = order.argsort().astype(frames.source.dtype)
    nodes = frames.nodes.set_axis(keys).iloc[order]
    return replace(
        frames, nodes=nodes, source=position[frames.source], target=position[frames.target]
    )
