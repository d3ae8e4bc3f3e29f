"""One call of one analysis, in the steps that both routes take: parse, admit, run."""

import time
from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from signfj_neo4j.calls import admission, cautions
from signfj_neo4j.calls.config import Engine, GraphConfig, WriteKeys
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.parsing import parse
from signfj_neo4j.calls.results import distribution
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.calls.table import ANALYSES, Analysis
from signfj_neo4j.calls.writes import Write, plan_writes
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph import prepared
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.selection import Census, Selection
from signfj_neo4j.graph.shape import Shape
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.spelling import literal, nearest

_FIXED_BYTES, _NODE_BYTES, _RELATIONSHIP_BYTES = 1 << 20, 125, 34
"""The memory of one plain solve, fitted to the benchmark's measured peaks."""


@dataclass(frozen=True)
class Answer:
    """An outcome, made ready for whoever streams or writes it."""

    outcome: Outcome
    summary: dict[str, Any]
    """By column. Whoever read and wrote adds the columns about that."""
    writes: list[Write]


@dataclass(frozen=True)
class Call:
    """An analysis, a mode and checked keys."""

    analysis: Analysis
    mode: str
    config: GraphConfig

    @classmethod
    def parse(cls, name: str, configuration: Mapping[str, Any]) -> Self:
        names = [f"{each.name}.{mode}" for each in ANALYSES.values() for mode in each.modes]
        name = name.removeprefix("signfj.")
        if name not in names:
            offered = ", ".join(nearest(name, names) or names)
            raise ConfigurationError(f"There is no analysis {literal(name)}. Try {offered}.")
        prefix, _, mode = name.partition(".")
        analysis = ANALYSES[prefix]
        config = parse(analysis.spec.config_for(mode), name, configuration)
        if config.engine is Engine.DASK and not analysis.on_cluster:
            able = ", ".join(each.name for each in ANALYSES.values() if each.on_cluster)
            raise ConfigurationError(
                f"{prefix} does not run with engine: 'DASK'; {able} do. Leave `engine` out."
            )
        return cls(analysis, mode, config)

    @property
    def name(self) -> str:
        return f"{self.analysis.name}.{self.mode}"

    @property
    def spec(self) -> Spec[Any]:
        return self.analysis.spec

    @property
    def selection(self) -> Selection:
        return self.config.selection(relationship_ids=self.spec.about_relationships)

    @property
    def batch_size(self) -> int | None:
        return self.config.batch_size if isinstance(self.config, WriteKeys) else None

    def admit(self, census: Census) -> None:
        """Refuse what can be refused before the graph is read."""
        admission.check_names(self.config, census)
        admission.check_some_nodes(self.config, census, census.node_count)
        # With several labels, the census may count a node more than once.
        if len(self.config.node_labels or []) < 2:
            self.config.check_size(census.node_count)

    def memory(self, census: Census) -> int:
        """The bytes that `run` needs, the columns included. On a cluster, the leader's share."""
        nodes, spec = census.node_count, self.spec
        relationships = 0 if self.config.engine is Engine.DASK else census.relationship_count
        return (
            _FIXED_BYTES
            + (_NODE_BYTES + spec.node_bytes) * nodes
            + (_RELATIONSHIP_BYTES + spec.relationship_bytes) * relationships
            + self.config.extra_bytes(nodes, relationships)
        )

    def run(
        self,
        census: Census,
        columns: Columns,
        control: Control,
        prepare: Callable[[Columns, Shape, Control], Graph] = prepared.prepare,
    ) -> Answer:
        """Prepare a graph for this call alone, and `answer` on it."""
        control.enter("computing")
        started, config = time.perf_counter(), self.config
        admission.check_some_nodes(config, census, columns.nodes.size)
        config.check_size(columns.nodes.size)
        try:
            with threads.limited(config.concurrency):
                graph = prepare(columns, config.shape(), control)
            with closing(graph):
                answer = self.answer(census, columns, graph, control)
        except FaultError as found:
            # A default would give opinions to nodes that were never meant to be selected.
            doubts = {"doubts": cautions.mixed_labels(census)}
            raise FaultError(found.fault.model_copy(update=doubts)) from None
        return replace(answer, summary=answer.summary | {"computeMillis": millis_since(started)})

    def answer(self, census: Census, columns: Columns, graph: Graph, control: Control) -> Answer:
        """Run the analysis on a prepared graph, which other calls may be using."""
        config, spec = self.config, self.spec
        context = Context(config, graph, columns.matches, control)
        with threads.limited(config.concurrency):
            outcome, concurrency = spec.run(config, context), threads.allowed()
        warnings = [
            *cautions.empty_types(census),
            *cautions.left_out(graph),
            *context.warnings,
            *context.solver.warnings,
            *filter(None, [spec.caveat]),
            *columns.notes,
            *cautions.mixed_labels(census),
            *cautions.doubts(graph, config),
        ]
        summary = {
            "nodeCount": context.size,
            "relationshipCount": graph.counts["relationships"],
            "negativeRelationshipCount": graph.counts["negative"],
            "solver": context.solver.name,
            "iterations": context.solver.iterations,
            "errorBound": context.solver.error_bound,
            "warnings": list(dict.fromkeys(warnings)),
            "configuration": config.resolved() | {"concurrency": concurrency},
            **outcome.stats,
        }
        if self.mode == "stream" and outcome.rows:
            count = len(next(iter(outcome.rows.values())))
            shared = [name for name in spec.columns if name not in outcome.rows]
            repeated = {name: np.full(count, summary[name]) for name in shared}
            outcome = replace(outcome, rows={**outcome.rows, **repeated})
        elif outcome.distributed is not None:
            summary["distribution"] = distribution(outcome.distributed)
        if self.mode != "write":
            return Answer(outcome, summary, [])
        writes = plan_writes(config, outcome, on_relationships=spec.about_relationships)
        return Answer(outcome, summary, writes)


def millis_since(started: float) -> int:
    return round((time.perf_counter() - started) * 1000)
