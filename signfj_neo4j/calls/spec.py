"""The interface of an analysis: the `Spec` that it declares, and the `Outcome` that it returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.writing import derive_mutate_config
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import (
    NODE_LIST,
    End,
    Item,
    MutateSummary,
    Node,
    Relationship,
    Summary,
    WriteSummary,
)
from signfj_neo4j.common.records import Record
from signfj_neo4j.graph.origin import Origin
from signfj_neo4j.model.arrays import Vector

Config = TypeVar("Config", bound=GraphConfig)


class OpinionUse(Enum):
    """How an analysis depends on the nodes' opinions."""

    REQUIRED = auto()
    OPTIONAL = auto()
    UNUSED = auto()


@dataclass(frozen=True)
class Outcome:
    """What an analysis found. Each mode takes the parts that it needs."""

    rows: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    """What `stream` yields, by column. A node or a relationship is given by its position.

    NaN stands for null. A declared column that is missing here is filled with the summary's value
    of the same name.
    """
    stats: Mapping[str, Any] = field(default_factory=dict)
    """What `stats` and `write` add to the summary, by column."""
    properties: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    """What `write` sets on every node or relationship, by the key that names the property.

    NaN removes the property.
    """
    marks: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    """The rank and then the opinion that `write` sets on the nodes of `rows`, by their keys.

    They are removed from all other selected nodes.
    """
    distribution_values: Vector | None = None
    """The values that the summary's `distribution` column describes."""
    distribution_error: float | None = None
    """A bound on the error of each of those values, if it is not the solver's."""
    picture: Mapping[str, Any] | None = None
    """What `view` has the plugin turn into virtual nodes and relationships."""


@dataclass(frozen=True)
class RowOrder:
    """Says which rows a terminal shows if it has no room for all: those of highest `score`."""

    description: str
    score: Callable[[Any], Any]
    """Computes a score for each row, from the rows' values by column."""


def has_susceptibility(config: GraphConfig, _: str) -> bool:
    """Tell whether each node's share for others is fixed, so that only ratios of weights count."""
    return config.stubbornness_options().susceptible


@dataclass(frozen=True)
class Spec(Generic[Config]):
    """Declares an analysis's function, keys and results. Each analysis module has one, `SPEC`."""

    run: Callable[[Config, Context], Outcome]
    config: type[Config]
    write_config: type[Config] | None = None
    stream_config: type[Config] | None = None
    mutate_config: type[Config] | None = None
    """These replace `config` in their modes, if the keys differ there.

    By default, `mutate` has the keys of `config`, and those of `write` that name a result.
    """
    row: type[Record] = Record
    """The columns of `stream`. Those of the other modes are `stats`, `written` and `mutated`."""
    row_order: RowOrder | None = None
    """It is None if the rows already come in order, the best first."""
    stats: type[Summary] = Summary
    written: type[WriteSummary] = WriteSummary
    mutated: type[MutateSummary] = MutateSummary
    written_bounds: tuple[str, ...] = ("errorBound",)
    """The names, at any depth of the summary, of the bounds on the values that `write` stores."""
    node_bytes: int = 0
    relationship_bytes: int = 0
    """These two give the memory per node and per relationship beyond that of one plain solve."""
    needs: Need = Need.LOCAL_EDGES
    opinions: OpinionUse = OpinionUse.REQUIRED
    ignores_scale: Callable[[Config, str], bool] = lambda *_: False
    """Tells for some keys and a mode whether the answer is the same if every weight is doubled."""
    examples: str = ""
    """Doctests for `help()`: one for each mode, separated by blank lines.

    They use `path`, a graph in which nodes 0 and 1 are friends and nodes 1 and 2 are opponents. Its
    internal opinions are 1, 0 and 0.
    """

    @property
    def columns(self) -> dict[str, Any]:
        """The type of each column of `stream`."""
        return {str(each.alias): each.annotation for each in self.row.model_fields.values()}

    @property
    def about_relationships(self) -> bool:
        """Whether the results belong to relationships, and not to nodes."""
        return Relationship in self.columns.values()

    @property
    def about_items(self) -> bool:
        """Whether the results belong to the items that were voted on."""
        return Item in self.columns.values()

    def trace(self, outcome: Outcome, origin: Origin) -> Outcome:
        """Make an outcome's rows and picture refer to positions in the graph that was read."""

        def trace_lists(cells: NDArray[Any]) -> NDArray[Any]:
            traced = (each and origin.trace_nodes(np.array(each)).tolist() for each in cells)
            return np.fromiter(traced, object)

        tracers: dict[Any, Callable[[Any], Any]] = {
            Node: origin.trace_nodes,
            End: origin.trace_nodes,
            Relationship: lambda cells: (
                cells if cells.dtype == object else origin.trace_relationships(cells)
            ),
            NODE_LIST: trace_lists,
        }
        # An analysis without a `stream` still names the nodes that it marks.
        types = {"node": Node} | self.columns
        rows = {
            name: tracers[types[name]](cells) if types.get(name) in tracers else cells
            for name, cells in outcome.rows.items()
        }
        picture = None if outcome.picture is None else dict(outcome.picture)
        if picture and origin.nodes is not None:
            for part, fields in (("nodes", ["position"]), ("ties", ["source", "target"])):
                picture[part] = [
                    each | {name: int(origin.nodes[each[name]]) for name in fields}
                    for each in picture[part]
                ]
        return replace(outcome, rows=rows, picture=picture)

    def estimate_bytes(self, nodes: int, relationships: int) -> int:
        """Estimate the memory that the analysis needs beyond that of one plain solve."""
        return self.node_bytes * nodes + self.relationship_bytes * relationships

    def config_for(self, mode: str) -> type[Config]:
        """Return the class that declares the keys of `mode`."""
        if mode == "mutate":
            return self.mutate_config or derive_mutate_config(self.config, self.config_for("write"))
        return {"write": self.write_config, "stream": self.stream_config}.get(mode) or self.config

    def summary_for(self, mode: str) -> type[Summary]:
        """Return the class that declares the summary columns of `mode`."""
        return self.written if mode == "write" else self.mutated if mode == "mutate" else self.stats
