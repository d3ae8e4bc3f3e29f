"""Defines one call of an analysis: admit it, plan the read, run it and sum it up.

The service does this for the plugin, and `execution` does it without the plugin.
"""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, TypeAlias

import numpy as np

from signfj_neo4j.calls import admission, input_notices
from signfj_neo4j.calls.commits import Commit
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.doubts import opinions as opinion_doubts
from signfj_neo4j.calls.doubts import selection as selection_doubts
from signfj_neo4j.calls.doubts import ties as tie_doubts
from signfj_neo4j.calls.doubts.votes import check_votes
from signfj_neo4j.calls.inferring import NOT_INFERRED, infer_missing
from signfj_neo4j.calls.keys.graph import Engine, GraphConfig, GraphKeys
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.calls.keys.parsing import get_fields
from signfj_neo4j.calls.keys.time import PeriodKeys
from signfj_neo4j.calls.keys.types import Role
from signfj_neo4j.calls.keys.writing import WriteKeys, WriteToleranceKeys
from signfj_neo4j.calls.results import bound_distribution_error, compute_distribution
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.calls.steps import plan_steps
from signfj_neo4j.calls.writes import (
    Target,
    Write,
    plan_checks_only,
    plan_mutation,
    plan_writes,
    widen_bounds,
)
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.notices import Collector, Notice
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph import naming, ordering, prepared, query_results
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.graph.model import Model
from signfj_neo4j.graph.origin import Origin
from signfj_neo4j.graph.prepared import Graph, LocalGraph
from signfj_neo4j.graph.selection import (
    NODE_QUERY,
    OTHER_TYPE,
    RELATIONSHIP_QUERY,
    TIME,
    CommitFacts,
    Selection,
    Statistics,
)
from signfj_neo4j.graph.steps import take_steps
from signfj_neo4j.graph.votes.ties import find_roles
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.matrix import threads

_FIXED_BYTES, _NODE_BYTES, _RELATIONSHIP_BYTES = 1 << 20, 125, 34
"""These give the memory of one plain solve. They are fitted to the benchmark's measured peaks."""
_ROW_BYTES = 32
"""A query's row takes this much more, until its node ids have been turned into positions."""

Prepare: TypeAlias = Callable[[Columns, EdgeOptions], AbstractContextManager[Graph]]


@dataclass(frozen=True)
class Answer:
    """An analysis's outcome, with the summary and the writes that follow from it."""

    outcome: Outcome
    summary: dict[str, Any]
    """The summary's values by column. The caller adds the columns about reading and writing."""
    writes: list[Write]
    collected: Collector
    """The notices and the doubts. Only a write has doubts left, and its store then refuses it."""
    mutation: Mapping[str, Vector] = field(default_factory=dict)
    """What a `mutate` adds to its kept graph, by the name of the property."""


@dataclass(frozen=True)
class Call:
    """One request to run an analysis in one mode, with keys that have been validated."""

    analysis: str
    mode: str
    spec: Spec[Any]
    config: GraphConfig
    kept: bool = False
    """Whether the call runs on a kept graph. If so, `config` includes the projection's keys."""
    notes: Sequence[Notice] = ()
    """Notices and doubts about the call itself, which are known before it runs."""
    keeps_graph: ClassVar[bool] = False
    """Whether the call reads a graph in order to keep it."""

    @property
    def name(self) -> str:
        return f"{self.analysis}.{self.mode}"

    @property
    def selection(self) -> Selection:
        selection = self.config.selection(relationship_ids=self.about_relationships)
        return selection.model_copy(
            update={"plans_commit": self.mode == "write" or self.keeps_graph}
        )

    @property
    def about_relationships(self) -> bool:
        """Whether the results belong to stored relationships. A tie from votes is none."""
        return self.spec.about_relationships and not self.config.on_votes

    @property
    def batch_size(self) -> int | None:
        return self.config.batch_size if isinstance(self.config, WriteKeys) else None

    def check_write_is_atomic(self) -> None:
        """Refuse a write to a database that could be left half done without the caller's word."""
        if self.mode == "write" and self.config.engine is Engine.DASK and not self.batch_size:
            raise ConfigurationError(
                "With engine: 'DASK', each worker commits its own part, so a write that fails is "
                "left half done. To accept that, pass batchSize: 10000. For a write that is all or "
                "nothing, pass engine: 'LOCAL'."
            )

    def plan_read(self, statistics: Statistics, limit: int = 0) -> Selection:
        """Complete the selection with what `statistics` reveals, such as the columns of queries.

        Args:
            statistics: The names, counts and query columns that the store reported.
            limit: The bytes that the call may use, which limit the rows that a query may return.
        """
        config, unique = self.config, statistics.unique_properties
        labels = config.node_labels
        if config.on_votes:
            labels = labels and config.item_labels and [*labels, *config.item_labels]
        names = naming.choose_names(config.id_property, labels, unique)
        selection = self.selection.model_copy(update=names)
        if selection.sort_keys is not None:
            keys = ordering.choose_sort_keys(statistics.properties, selection.id_properties)
            selection = selection.model_copy(update={"sort_keys": keys})
        if not (selection.types or self.config.relationship_query or len(statistics.types) < 2):
            selection = selection.model_copy(
                update={"counted_types": statistics.types[:OTHER_TYPE]}
            )
        if config.on_votes and not self.kept and statistics.takes_queries:
            labels = [*selection.group_labels, *filter(None, statistics.label_counts)]
            selection = selection.model_copy(update={"group_labels": list(dict.fromkeys(labels))})
        if self.kept or not selection.queries:
            return selection
        returned = statistics.columns.get(RELATIONSHIP_QUERY, [])
        wanted = [*selection.node_properties, *selection.group_labels]
        query_properties = [
            name for name in statistics.columns.get(NODE_QUERY, []) if name in wanted
        ]
        fixed, with_one_row = (
            self.estimate_memory(statistics.with_counts(0, rows)) for rows in (0, 1)
        )
        row_bytes = with_one_row - fixed + _ROW_BYTES
        return selection.model_copy(
            update={
                "node_properties": list(
                    dict.fromkeys([*selection.node_properties, *query_properties])
                ),
                "text_properties": list(
                    dict.fromkeys([*selection.text_properties, *query_properties])
                ),
                "group_labels": [
                    label for label in selection.group_labels if label not in query_properties
                ],
                "query_properties": query_properties,
                "relationship_ids": selection.relationship_ids or "relationship" in returned,
                "query_times": TIME in returned and config.uses_times(),
                "row_bytes": row_bytes,
                "max_rows": min(max(limit - fixed, 0) // row_bytes, 2**31 - 1),
            }
        )

    def drop_unknown_counts(self, statistics: Statistics) -> Statistics:
        """Set to 0 the counts that are unknown until the call's queries have run."""
        if self.kept or not self.config.queries:
            return statistics
        return statistics.with_counts(statistics.node_count if self.config.node_labels else 0, 0)

    def admit(self, statistics: Statistics) -> None:
        """Refuse the call if the statistics show, before any read, that it cannot succeed."""
        config = self.config
        if config.allow_stale and not (self.kept or self.keeps_graph):
            raise ConfigurationError("`allowStale` is for a kept graph. Leave it out.")
        admission.check_columns(config, statistics, about_relationships=self.about_relationships)
        admission.check_names(config, statistics)
        if config.node_labels or not config.queries:
            admission.check_not_empty(config, statistics, statistics.node_count)
        # With several labels, the statistics may count a node more than once.
        if len(config.node_labels or []) < 2:
            config.check_size(self.drop_unknown_counts(statistics).node_count)

    def estimate_commit(self, statistics: Statistics) -> Commit | None:
        """Estimate the largest commit of a write to a database, from the statistics' counts."""
        facts, count = statistics.commit, statistics.node_count
        if not (facts and self.mode == "write" and (names := self.config.names(Role.OUTPUT))):
            return None
        if self.about_relationships:
            facts, count = CommitFacts(settings=facts.settings), statistics.relationship_count
        return Commit.estimate(facts, [*names.values()], min(count, self.batch_size or count))

    def check_commit(self, statistics: Statistics, *, as_procedure: bool) -> None:
        """Refuse a write that the statistics show to be too large for a transaction.

        They show that only if they count just the nodes that get the properties. The stores check
        the other writes, once those are planned.
        """
        config, commit = self.config, self.estimate_commit(statistics)
        by_one_label = not self.selection.nodes_by_query and len(config.node_labels or []) < 2
        on_all = not (
            self.about_relationships
            or config.leaves_nodes_out()
            or (isinstance(config, WriteToleranceKeys) and config.write_tolerance)
        )
        if commit and by_one_label and on_all and not self.kept:
            # The sample is of the first nodes, which may have more properties than the others.
            commit.check(self.name if as_procedure else None, min)

    def estimate_memory(self, statistics: Statistics) -> int:
        """Estimate the bytes that `run` needs, including the columns that are read.

        On a cluster, this counts only the process that leads the workers.
        """
        nodes, spec = statistics.node_count, self.spec
        relationships = 0 if self.config.engine is Engine.DASK else statistics.relationship_count
        graph_bytes = 0 if self.kept else _RELATIONSHIP_BYTES
        return (
            _FIXED_BYTES
            + _NODE_BYTES * nodes
            + graph_bytes * relationships
            + spec.estimate_bytes(nodes, relationships)
            + self.config.estimate_extra_bytes(nodes, relationships)
        )

    def run(
        self,
        statistics: Statistics,
        columns: Columns,
        control: Control,
        prepare: Prepare = prepared.prepare,
    ) -> Answer:
        """Check the columns that were read, prepare a graph from them, and run the analysis.

        Args:
            statistics: What the store reported before the read.
            columns: The nodes and relationships that were read.
            control: Receives the progress, and can cancel the run.
            prepare: Builds the graph, or lends one that is already prepared.
        """
        control.enter("computing")
        started, config = time.perf_counter(), self.config
        admission.check_not_empty(config, statistics, columns.nodes.size)
        config.check_size(columns.nodes.size)
        if self.about_relationships:
            query_results.check_relationships(columns)
        if not self.kept:
            columns = query_results.drop_repeats(columns, config.orientation)
        nodes = columns.nodes
        labels = [
            name
            for name in self.selection.group_labels
            if name in columns.selection.query_properties
        ]
        masks = {name: query_results.read_label_column(nodes, name) for name in labels}
        columns = replace(columns, nodes=replace(nodes, label_masks={**nodes.label_masks, **masks}))
        collected = self.start_collecting(statistics, columns)
        with (
            locate_faults(columns, config, collected),
            threads.limit(config.concurrency),
            prepare(columns, config.edge_options()) as graph,
        ):
            answer = self.answer(statistics, columns, graph, control, collected)
        return replace(answer, summary=answer.summary | {"computeMillis": millis_since(started)})

    def resolve_keys(self) -> dict[str, Any]:
        """Return the keys with their defaults filled in, in a form that a call accepts again."""
        projected = get_fields(GraphKeys) if self.kept else {}
        return {key: value for key, value in self.config.resolve().items() if key not in projected}

    def start_collecting(self, statistics: Statistics, columns: Columns) -> Collector:
        """Make the call's collector, with what is known before its graph is prepared."""
        collected = Collector()
        collected.add(*self.notes, *columns.notes)
        if not self.kept:
            collected.add(
                *(() if self.config.on_votes else selection_doubts.check_labels(statistics))
            )
            collected.add(
                *selection_doubts.check_columns(self.config, statistics, columns.selection)
            )
        return collected

    def take_steps(
        self,
        statistics: Statistics,
        columns: Columns,
        graph: Graph,
        collected: Collector,
        control: Control,
    ) -> AbstractContextManager[tuple[Graph, Origin]]:
        """Take the steps that the keys ask for. Doubts about votes stop the call first."""
        config = self.config
        if config.on_votes and not self.kept:
            collected.add(*check_votes(config, statistics, columns.selection, graph))
            collected.add(*tie_doubts.check_negative_types(config, statistics, graph))
            collected.raise_doubts()
        return take_steps(graph, *plan_steps(config, columns.matches, collected, control))

    def examine_graph(
        self, statistics: Statistics, columns: Columns, graph: Graph
    ) -> Iterator[Notice]:
        """Find the notices about the graph and, unless a projection has raised them, its doubts."""
        config = self.config
        yield from input_notices.describe_graph(config, statistics, graph)
        if self.kept or config.on_votes:
            return
        yield from selection_doubts.check_types(columns.selection, graph)
        yield from selection_doubts.check_not_untied(config, statistics, graph)
        yield from tie_doubts.check_weights(config, graph)
        yield from tie_doubts.check_negative_types(config, statistics, graph)
        yield from tie_doubts.check_repeats(
            config,
            graph,
            has_ids=columns.relationships.ids is not None,
            ignores_scale=self.spec.ignores_scale(config, self.mode),
        )

    def answer(
        self,
        statistics: Statistics,
        columns: Columns,
        graph: Graph,
        control: Control,
        collected: Collector | None = None,
    ) -> Answer:
        """Take the call's steps from a prepared graph, and run the analysis on what they give.

        Raises:
            DoubtError: If the data raises a doubt. A write instead goes on to its store, without
                results, so that one error also has the doubts that only the store can find.
        """
        config, spec, collected = self.config, self.spec, collected or Collector()
        with (
            threads.limit(config.concurrency),
            self.take_steps(statistics, columns, graph, collected, control) as (own, origin),
        ):
            target = self._find_target(columns, own, origin)
            model = Model(own, config.stubbornness_options())
            matches = _trace_matches(config, columns, graph, origin)
            context = Context(
                config,
                self.mode,
                model,
                matches,
                control,
                kept=self.kept,
                notices=collected,
                name_properties=columns.selection.name_properties,
                read=(graph, origin),
            )
            collected.add(*self.examine_graph(statistics, columns, own))
            if isinstance(config, OpinionKeys) and config.reads_opinions():
                collected.add(*opinion_doubts.check_opinions(config, own.nodes))
                # An opinion that cannot be read belongs in the same error as the doubts.
                for name in config.list_opinion_properties() if collected.doubts else ():
                    context.read_opinions(name)
            if collected.doubts and self.mode == "write":
                writes = plan_checks_only(config, replace(target, described=None))
                return Answer(Outcome(), {"warnings": []}, writes, collected)
            collected.raise_doubts()
            inference = NOT_INFERRED
            if (
                isinstance(config, OpinionKeys)
                and config.infers_missing
                and not isinstance(config, PeriodKeys)
            ):
                context, inference = infer_missing(config, context)
            outcome = spec.trace(spec.run(config, context), origin)
            collected.raise_doubts()
            outcome = replace(outcome, stats={**inference, **outcome.stats})
            return self._sum_up(outcome, context, target)

    def _find_target(self, columns: Columns, graph: Graph, origin: Origin) -> Target:
        if self.about_relationships:
            size = len(columns.relationships.source)
            return Target(size, origin.relationships, are_relationships=True)
        if not (voting := graph.voting):
            return Target(columns.nodes.size, origin.nodes)
        if self.spec.about_items:
            return Target(columns.nodes.size, voting.items, voting.all_items)
        return Target(columns.nodes.size, origin.nodes, voting.all_voters)

    def _sum_up(self, outcome: Outcome, context: Context, target: Target) -> Answer:
        """Make the summary and the writes."""
        config, spec, collected = self.config, self.spec, context.notices
        relationships, negative = context.graph.count_relationships()
        summary = {
            "nodeCount": context.size,
            "relationshipCount": relationships,
            "negativeRelationshipCount": negative,
            "solver": context.solver.name,
            "iterations": context.solver.iterations,
            "errorBound": context.solver.error_bound,
            "warnings": [notice.text for notice in collected.notices],
            "configuration": self.resolve_keys() | {"concurrency": threads.get_limit()},
            **outcome.stats,
        }
        if self.mode == "stream" and outcome.rows:
            count = len(next(iter(outcome.rows.values())))
            shared = [name for name in spec.columns if name not in outcome.rows]
            repeated = {name: np.full(count, summary[name], np.float64) for name in shared}
            outcome = replace(outcome, rows={**outcome.rows, **repeated})
        elif outcome.distribution_values is not None:
            summary["distribution"] = compute_distribution(outcome.distribution_values)
            each = outcome.distribution_error or context.solver.error_bound
            error = bound_distribution_error(outcome.distribution_values, each)
            summary["errorBounds"] = {**summary.get("errorBounds", {}), "distribution": error}
        if self.mode != "stream":
            declared = get_fields(spec.summary_for(self.mode))
            summary = {name: value for name, value in summary.items() if name in declared}
        if self.mode == "mutate":
            mutation = plan_mutation(config, outcome, target)
            return Answer(outcome, summary, [], collected, mutation)
        if self.mode != "write":
            return Answer(outcome, summary, [], collected)
        writes = plan_writes(config, outcome, target)
        return Answer(
            outcome, widen_bounds(summary, writes, spec.written_bounds), writes, collected
        )


def _trace_matches(
    config: GraphConfig, columns: Columns, read: Graph, origin: Origin
) -> dict[str, list[int | None]]:
    """Find where the nodes that the keys name are in the call's graph. Items are never meant."""
    is_meant = np.ones(columns.nodes.size if columns.matches else 0, bool)
    if config.on_votes and columns.matches:
        assert isinstance(read, LocalGraph)
        is_meant = find_roles(read, config.vote_options())[0]
    found = columns.matches.items()
    return {name: [origin.find_node(at) for at in own if is_meant[at]] for name, own in found}


@contextmanager
def locate_faults(columns: Columns, config: GraphConfig, collected: Collector) -> Iterator[None]:
    """Add to a `FaultError` the details that only the whole read can give."""
    try:
        yield
    except FaultError as error:
        # The error must mention a doubtful selection. Otherwise the user may pass a default,
        # which gives opinions to nodes that were never meant to be selected.
        details = {
            "doubts": collected.doubts,
            "negative_types": columns.selection.negative_types,
            "keys": columns.selection.key_properties,
            "committed_only": config.read_concurrency > 1,
        }
        raise FaultError(
            query_results.locate_fault(error.fault, columns).model_copy(update=details)
        ) from None


def millis_since(started: float) -> int:
    """Return the milliseconds since `started`, a value of `time.perf_counter`."""
    return round((time.perf_counter() - started) * 1000)
