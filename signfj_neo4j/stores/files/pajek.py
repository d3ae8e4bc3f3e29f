"""Pajek. A vertex's number is its id, and its label its name.

NetworkX's reader is not used: it passes over a weight that it cannot parse, and over any section
after the first, without a word.
"""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from signfj_neo4j.analyses.spelling import literal
from signfj_neo4j.stores.conversions import WEIGHT
from signfj_neo4j.stores.files.matrix_market import numbered_nodes
from signfj_neo4j.stores.files.network import FileGraph, strangers
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.values import to_numbers

_Row = tuple[int, list[str]]
_Edge = tuple[int, str, str, str]
_EDGE_SECTIONS = "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"


def read_pajek(text: str, reading: Reading) -> FileGraph:
    nodes, parts, arcs, edges = pd.DataFrame(), [], False, False
    for (line, heading), rows in _sections(text):
        section = heading[0].lower()
        if section == "*vertices" and heading[1:] and heading[1].isdecimal() and not len(nodes):
            names = pd.Series({row[0]: row[1] for _, row in rows if row[1:]}, dtype=str)
            nodes = pd.DataFrame(index=numbered_nodes(int(heading[1]), reading))
            nodes = nodes.assign(name=names) if len(names) else nodes
        elif section in _EDGE_SECTIONS:
            found = list(_edges(section, rows, len(nodes), line, reading))
            part = pd.DataFrame(found, columns=["line", "source", "target", WEIGHT]).set_index(
                "line"
            )
            part[WEIGHT] = to_numbers(part[WEIGHT], "weight", reading)
            directed = section.startswith("*arcs")
            if section == "*matrix":
                matrix = part[WEIGHT].to_numpy().reshape(len(nodes), len(nodes))
                directed = not np.array_equal(matrix, matrix.T)
                part = part[(matrix if directed else np.triu(matrix)).ravel() != 0]
            parts.append(part)
            arcs |= directed and len(part) > 0
            edges |= not directed and len(part) > 0
        elif section != "*network" or len(nodes):
            problem = f"{literal(' '.join(heading))} cannot be read. Keep one network's vertices, "
            raise reading.error(problem + "arcs, edges or matrix.", line)
    if not parts:
        raise reading.error("it has no *Arcs, *Edges or *Matrix. Check that it is the right file.")
    ties = pd.concat(parts)
    reading.refuse(
        strangers(ties["source"], ties["target"], nodes.index),
        f"a vertex is not a number from 1 to {len(nodes)}. Correct it, or *Vertices.",
    )
    weights = ties[[WEIGHT]].reset_index(drop=True)
    return FileGraph(ties["source"], ties["target"], weights, nodes, directed=arcs and not edges)


def _sections(text: str) -> list[tuple[_Row, list[_Row]]]:
    sections: list[tuple[_Row, list[_Row]]] = []
    for number, line in enumerate(text.split("\n"), 1):
        words = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]
        if words and words[0].startswith("*"):
            sections.append(((number, words), []))
        elif words and sections and not words[0].startswith(("%", "#")):
            sections[-1][1].append((number, words))
    return sections


def _edges(
    section: str, rows: list[_Row], size: int, heading: int, reading: Reading
) -> Iterator[_Edge]:
    if section == "*matrix":
        cells = [(line, word) for line, words in rows for word in words]
        if len(cells) != size * size:
            problem = f"the matrix has {len(cells):,} entries, not {size} by {size}. Correct it."
            raise reading.error(problem, heading)
        for place, (line, word) in enumerate(cells):
            yield line, str(place // size + 1), str(place % size + 1), word
        return
    for line, (source, *rest) in rows:
        if section.endswith("list"):
            yield from ((line, source, target, "1") for target in rest)
        else:
            # In Pajek a weight that is left out is 1.
            target, weight, *_ = *(rest or [""]), "1"
            yield line, source, target, weight
