"""One call of one analysis, in the steps that both routes take: parse, admit, run."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from signfj_neo4j.analyses import memory
from signfj_neo4j.analyses.columns import Columns
from signfj_neo4j.analyses.config import Engine, GraphConfig, SolveConfig, WriteKeys
from signfj_neo4j.analyses.faults import FaultError
from signfj_neo4j.analyses.network import Network
from signfj_neo4j.analyses.parsing import parse
from signfj_neo4j.analyses.selection import (
    Census,
    Selection,
    check_names,
    check_some_nodes,
    empty_types,
    mixed_labels,
)
from signfj_neo4j.analyses.spec import Outcome, Spec
from signfj_neo4j.analyses.spelling import literal, nearest
from signfj_neo4j.analyses.table import ANALYSES, Analysis
from signfj_neo4j.analyses.writes import Write, plan_writes
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.model import threads
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.solve import Accuracy, Solver


@dataclass(frozen=True)
class Answer:
    outcome: Outcome
    summary: dict[str, Any]
    """By column. Whoever read and wrote adds the columns about that."""
    writes: list[Write]


@dataclass(frozen=True)
class Call:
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
        return Selection.of(self.config, relationship_ids=self.spec.about_relationships)

    @property
    def batch_size(self) -> int | None:
        return self.config.batch_size if isinstance(self.config, WriteKeys) else None

    def admit(self, census: Census) -> None:
        """Refuse what can be refused before the graph is read."""
        check_names(self.config, census)
        check_some_nodes(self.config, census, census.node_count)
        # With several labels, the census may count a node more than once.
        if len(self.config.node_labels or []) < 2:
            self.config.check_size(census.node_count)

    def memory(self, census: Census) -> int:
        """The bytes that `run` needs, the columns included."""
        return memory.needed(self.spec, self.config, census)

    def run(self, census: Census, columns: Columns, control: Control) -> Answer:
        control.enter("computing")
        started, config = time.perf_counter(), self.config
        check_some_nodes(config, census, columns.size)
        config.check_size(columns.size)
        with self._solver(control) as solver:
            try:
                network = Network(config, columns, solver)
                outcome = self.spec.run(config, network)
            except FaultError as found:
                # A default would give opinions to nodes that were never meant to be selected.
                doubts = {"doubts": mixed_labels(census)}
                raise FaultError(found.fault.model_copy(update=doubts)) from None
        writes = []
        if self.mode == "write":
            on_relationships = self.spec.about_relationships
            writes = plan_writes(config, outcome, on_relationships=on_relationships)
        warnings = [*empty_types(census), *network.tally.warnings(), *solver.warnings]
        warnings += [*columns.notes, *mixed_labels(census)]
        warnings += network.tally.doubts(columns.size, config)
        summary = {
            "nodeCount": columns.size,
            "relationshipCount": network.tally.relationships,
            "negativeRelationshipCount": network.tally.negative,
            "solver": solver.name,
            "iterations": solver.iterations,
            "errorBound": solver.error_bound,
            "computeMillis": millis_since(started),
            "warnings": list(dict.fromkeys(warnings)),
            "configuration": config.resolved()
            | {"concurrency": threads.usable(config.concurrency)},
            **outcome.stats,
        }
        if self.mode == "stream" and outcome.rows:
            count = len(next(iter(outcome.rows.values())))
            shared = [name for name in self.spec.columns if name not in outcome.rows]
            repeated = {name: np.full(count, summary[name]) for name in shared}
            outcome = replace(outcome, rows={**outcome.rows, **repeated})
        return Answer(outcome, summary, writes)

    def _solver(self, control: Control) -> Solver:
        config = self.config
        if not isinstance(config, SolveConfig):
            return Solver(SolverName.AUTO, Accuracy(), control)
        insisted = frozenset(filter(config.given, ("tolerance", "epsilon")))
        return Solver(config.solver, Accuracy(config.tolerance, config.epsilon, insisted), control)


def millis_since(started: float) -> int:
    return round((time.perf_counter() - started) * 1000)
