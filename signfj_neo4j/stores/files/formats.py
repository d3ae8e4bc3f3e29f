"""Tells a file's format by its content, and names those that cannot be read."""

import re
from collections.abc import Callable
from dataclasses import dataclass, fields

from signfj_neo4j.stores.files.exports import read_dictionaries
from signfj_neo4j.stores.files.gexf import read_gexf
from signfj_neo4j.stores.files.gml import read_gml
from signfj_neo4j.stores.files.graphml import read_graphml
from signfj_neo4j.stores.files.lists import read_edge_table
from signfj_neo4j.stores.files.matrix_market import read_matrix_market
from signfj_neo4j.stores.files.node_link import read_node_link
from signfj_neo4j.stores.files.pajek import read_pajek
from signfj_neo4j.stores.files.reading import NONE, Hints, Reading
from signfj_neo4j.stores.frames.tables import Frames


@dataclass(frozen=True)
class _Format:
    name: str
    mark: str
    read: Callable[[str, Reading], Frames]
    hints: tuple[str, ...]
    """Which of the hints that only some formats can honour it does."""


_ENDS = "source_column", "target_column"
_ATTRIBUTES = "weight_column", "sign_column", "type_column"
_TABLE = _Format("a table", "", read_edge_table, (*_ENDS, *_ATTRIBUTES, "matrix", "directed"))
_FORMATS = (
    _Format("Matrix Market", r"\A\s*%%matrixmarket", read_matrix_market, ("directed",)),
    _Format("GraphML", r"\A\s*(<(?s:.*))?<(\w+:)?graphml", read_graphml, (*_ATTRIBUTES, "graph")),
    _Format("GEXF", r"\A\s*(<(?s:.*))?<(\w+:)?gexf", read_gexf, (*_ATTRIBUTES, "graph")),
    _Format("Pajek", r"^[ \t]*\*vertices[ \t]+\d", read_pajek, (*_ATTRIBUTES, "graph", "directed")),
    _Format("JSON", r'\A\s*(\{\s*["}]|\[\s*[{\[\]])', read_node_link, (*_ENDS, *_ATTRIBUTES)),
    _Format("GML", r"^[ \t]*graph\s*\[(?![^\]\[]*=)", read_gml, _ATTRIBUTES),
    _Format(
        "a NetworkX edge list",
        r"\A(\s*#.*\n)*\s*[^{\n]+[ \t,;|]\{('.*)?\}[ \t]*$",
        read_dictionaries,
        _ATTRIBUTES,
    ),
)
_OTHERS = {
    "UCINET DL": r"\A\s*dl\b[\s,]*(n|nr|nc|nm|format)\b\s*=?\s*\w",
    "Graphviz DOT": r'^\s*(strict\s+)?(di)?graph\s*("[^"]*"|\w+)?\s*\{',
    "GUESS GDF": r"\A\s*nodedef>",
    "Netdraw VNA": r"^\*(node|tie) data",
    "Tulip TLP": r"\A\s*\(tlp\b",
    "LEDA": r"^LEDA\.GRAPH",
    "DIMACS": r"^p \w+ \d+ \d+\s*\n(c.*\n)*[aen] \d",
    "LGL": r"\A# \S+\n(\S+( \S+)?\n)+# \S+\n",
    "an adjacency list of NetworkX's": r"\A#.*\n# GMT ",
    "graph6": r"\A>>(di|sparse|graph)\w*6<<",
    "RDF": r"\A\s*(@prefix |@base |<\w+:\S+> <\w+:)",
    "Cypher, which cypher-shell runs": r"\A(\s*//.*\n)*\s*(:begin|(create|merge) ?\(|unwind \[)",
    "a pointer of Git LFS, not the data itself": r"\Aversion \S+git-lfs",
    "a web page, not the data itself": r"\A\s*(<!doctype html|<html)",
    "XML, but neither GraphML nor GEXF": r"\A\s*<(\?xml|!doctype|gxl|graph\b)",
}


def read_edges(text: str, reading: Reading) -> Frames:
    def matches(mark: str) -> bool:
        return bool(re.search(mark, text[:100_000], re.I | re.M))

    form = next((each for each in _FORMATS if matches(each.mark)), _TABLE)
    if form is _TABLE and (other := next((n for n, m in _OTHERS.items() if matches(m)), None)):
        raise reading.error(
            f"this is {other}. What can be read is a list of edges, a matrix, "
            f"{', '.join(each.name for each in _FORMATS)}: save it as one of these."
        )
    optional = {hint for each in (*_FORMATS, _TABLE) for hint in each.hints}
    for hint in (field.name for field in fields(Hints) if field.name in optional):
        if getattr(reading.hints, hint) not in (None, False, NONE) and hint not in form.hints:
            raise reading.error(
                f"this is {form.name}, where --{hint.replace('_', '-')} has nothing to apply to. "
                "Leave it out."
            )
    return form.read(text, reading)
