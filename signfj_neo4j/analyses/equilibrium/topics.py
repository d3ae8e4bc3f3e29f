"""The topics analysis computes the expressed opinions on several topics, from one read of a graph.

Each topic gets what `opinions` and `measures` would give for it alone.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, ClassVar, Self

import numpy as np
from pydantic import Field, model_validator
from pydantic.alias_generators import to_camel

from signfj_neo4j.analyses.equilibrium.measures import GroupKeys, read_groups
from signfj_neo4j.calls import finding_notices
from signfj_neo4j.calls.context import Context, read_opinion_property
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.calls.keys.types import OpinionSuffix, RangeByTopic, RequiredNames, Role
from signfj_neo4j.calls.keys.writing import WriteToleranceKeys
from signfj_neo4j.calls.results import MutateSummary, OpinionSummary, WriteSummary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.calls.steps import mark_missing
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import ConfigurationError, DataError
from signfj_neo4j.graph import steps
from signfj_neo4j.model.arrays import EPS, Integers, Vector
from signfj_neo4j.model.certify.bounds import sum_with_bound
from signfj_neo4j.model.certify.task import Solution, Task
from signfj_neo4j.model.groups import measure_groups
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.matrix.lanes import WIDTH
from signfj_neo4j.model.measures import Measures, MeasureSolve, measure_all

DEFAULT_SUFFIX = "Expressed"

_MAX_BLOCKS = 4
"""At most this many blocks of topics are solved at once, each on a thread of its own."""
_SOLVING_BYTES = 90
"""A topic takes this much memory per node while it is being solved."""
_MEASURES = "meanOpinion", "variance", "polarization", "disagreement", "internalConflict"


class TopicsConfig(GroupKeys, OpinionConfig):
    opinion_properties: RequiredNames = Field(
        description="The node properties that hold the internal opinions, one for each topic. They "
        "take the place of opinionProperty."
    )

    opinion_range: RangeByTopic = Field(  # type: ignore[assignment]
        [-1.0, 1.0],
        description="The scale on which the internal opinions are stored, or a map from each topic "
        "to its own. A scale's first end is mapped to -1, and its second to 1.",
    )

    def list_opinion_properties(self) -> list[str]:
        return self.opinion_properties

    def for_property(self, name: str) -> Self:
        scales = self.opinion_range
        return (
            self.model_copy(update={"opinion_range": scales[name]})
            if isinstance(scales, dict)
            else self
        )

    def check_opinion(self, key: str, opinion: float) -> None:
        scales = self.opinion_range
        if isinstance(scales, dict):
            self._check_scales_cover_topics()
            if len(set(map(tuple, scales.values()))) > 1:
                raise ConfigurationError(
                    f"`{key}` is one number, and would mean something else on each topic's scale. "
                    "Analyse the topics of each scale in a call of their own or, for missing "
                    "opinions, pass dropMissing: true in its place."
                )
        OpinionConfig.check_opinion(self.for_property(self.opinion_properties[0]), key, opinion)

    @model_validator(mode="after")
    def _check_scales(self) -> Self:
        self._check_scales_cover_topics()
        if self.opinion_item is not None:
            raise ConfigurationError(
                "`opinionProperties` takes the place of `opinionItem`. Leave it out."
            )
        return self

    def _check_scales_cover_topics(self) -> None:
        scales = self.opinion_range
        if isinstance(scales, dict) and scales.keys() != set(self.opinion_properties):
            raise ConfigurationError(
                f"`opinionRange` has scales for {quote_names(scales) or 'no topic'}. Give one for "
                f"each of `opinionProperties`, and no "
                f"others: {quote_names(self.opinion_properties)}."
            )

    def names(self, *roles: Role) -> dict[str, str]:
        topics = enumerate(self.opinion_properties if Role.INPUT in roles else [])
        others = {k: name for k, name in super().names(*roles).items() if k != "opinionProperty"}
        return others | {f"opinionProperties[{i}]": name for i, name in topics}

    def count_topics_at_once(self) -> int:
        """Count the topics that are solved together. The solver holds no others in memory."""
        with threads.limit(self.concurrency):
            return min(len(self.opinion_properties), WIDTH * min(threads.get_limit(), _MAX_BLOCKS))

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        per_node = 12 * len(self.opinion_properties) + _SOLVING_BYTES * (
            self.count_topics_at_once() - 1
        )
        narrowed = 60 * nodes + 50 * relationships if self.drop_missing else 0
        grouping = 100 * nodes + 90 * relationships if self.group_property else 0
        own = per_node * nodes + narrowed + grouping
        return super().estimate_extra_bytes(nodes, relationships) + own


class _StoringConfig(TopicsConfig):
    """The keys of the modes that store each topic's result under its name and a suffix."""

    suffix_field: ClassVar[str]

    def name_output(self, topic: str) -> str:
        """Say which keys give the property for a topic's result."""
        return f"{topic} + {to_camel(self.suffix_field)}"

    def names(self, *roles: Role) -> dict[str, str]:
        topics = self.opinion_properties if Role.OUTPUT in roles else []
        suffix = getattr(self, self.suffix_field)
        return super().names(*roles) | {self.name_output(t): t + suffix for t in topics}

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        results = 24 * len(self.opinion_properties) * nodes
        return super().estimate_extra_bytes(nodes, relationships) + results


class TopicsWriteConfig(WriteToleranceKeys, _StoringConfig):
    suffix_field = "write_suffix"
    write_suffix: OpinionSuffix = Field(
        DEFAULT_SUFFIX,
        description="Each topic's expressed opinions are written to the node property whose name "
        "is the topic's followed by this text.",
    )


class TopicsMutateConfig(_StoringConfig):
    suffix_field = "mutate_suffix"
    mutate_suffix: OpinionSuffix = Field(
        DEFAULT_SUFFIX, description="The same as writeSuffix, for properties of the kept graph."
    )


class TopicRow(Record):
    topic: str = column("The node property that holds this topic's internal opinions.")
    group: object = column(
        "With `groupProperty`, each topic has a row for each group, and this is the group's value. "
        "Otherwise it is null."
    )
    mean_internal_opinion: float = column("The mean of the internal opinions, on [-1, 1].")
    mean_opinion: float = column("The mean of the expressed opinions.")
    variance: float = column("The variance of the expressed opinions. It is 0 if all are equal.")
    polarization: float = column(
        "The mean square of the expressed opinions, which tells how far from neutral they are."
    )
    disagreement: float = column(
        "The total strain on relationships: how much friends differ, and opponents agree."
    )
    disagreement_within: float = column("The part of `disagreement` that lies within the group.")
    disagreement_across: float = column(
        "The part that lies between this group and others, which counts in full for both groups."
    )
    internal_conflict: float = column(
        "The sum, over all nodes, of the squared difference between expressed and internal opinion."
    )
    error_bound: float = column(
        "A proven bound on the error of every measure in this row, and of any node's expressed "
        "opinion."
    )
    node_error_bound: float = column(
        "A proven bound on the error of any node's expressed opinion on this topic."
    )
    node_count: int = column(
        "The number of nodes that were analysed for this topic. With dropMissing, it can vary."
    )


class TopicsStats(OpinionSummary):
    """The result of `topics.stats`."""

    _headline = ("topic_count",)

    topic_count: int = column("The number of topics.")
    topics: list[dict[str, Any]] = column("A map for each row of `stream`.")


class TopicsWritten(TopicsStats, WriteSummary):
    """The result of `topics.write`."""


class TopicsMutated(TopicsStats, MutateSummary):
    """The result of `topics.mutate`."""


def run(config: TopicsConfig, context: Context) -> Outcome:
    """Solve z = (K + L)⁻¹ K s for the internal opinions s of each topic, and measure it."""
    rows, properties = {}, {}
    for topics in _group_by_missing_nodes(config, context):
        with _leave_out_missing(topics, config, context) as (narrowed, nodes):
            for topic, own, z in _solve_topics(topics, config, narrowed):
                rows[topic] = own
                if isinstance(config, _StoringConfig):
                    properties[config.name_output(topic)] = stored = np.full(context.size, np.nan)
                    stored[nodes] = z
    ordered = [row for topic in config.opinion_properties for row in rows[topic]]
    columns = {
        name: np.array(
            [row[name] for row in ordered], object if name in ("topic", "group") else None
        )
        for name in ordered[0]
    }
    return Outcome(columns, {"topicCount": len(rows), "topics": ordered}, properties)


def _group_by_missing_nodes(config: TopicsConfig, context: Context) -> list[list[str]]:
    """Group the topics that leave out the same nodes, and so share a matrix."""
    if not config.drop_missing:
        return [config.opinion_properties]
    groups: dict[bytes, list[str]] = {}
    for topic in config.opinion_properties:
        missing = mark_missing(topic, config, context.graph.nodes)
        groups.setdefault(np.packbits(missing).tobytes(), []).append(topic)
    return list(groups.values())


@contextmanager
def _leave_out_missing(
    topics: Sequence[str], config: TopicsConfig, context: Context
) -> Iterator[tuple[Context, Integers | slice]]:
    """Yield a context for the nodes that take part in these topics, and those nodes' positions."""
    names, nodes = quote_names(topics), context.graph.nodes
    if not config.drop_missing or not (missing := mark_missing(topics[0], config, nodes)).any():
        yield context, slice(None)
        return
    planned = [steps.keep_nodes(~missing), *[steps.drop_isolated] * config.drop_isolated]
    try:
        with steps.take_steps(context.graph, *planned) as (graph, origin):
            narrowed = context.on(replace(context.model, graph=graph))
            headline = (
                f"The analysis of {names} covers only the {narrowed.size:,} nodes that remain "
                "without those that lack an opinion on it."
            )
            context.notices.add(Notice("droppedNodes", headline))
            yield narrowed, origin.trace_nodes(np.arange(narrowed.size))
            context.solver.release(narrowed.system)
    except DataError as error:
        raise DataError(f"Without the nodes that have no {names}: {error}") from None


def _solve_topics(
    topics: Sequence[str], config: TopicsConfig, context: Context
) -> Iterator[tuple[str, list[dict[str, Any]], Vector]]:
    """Solve a few topics at a time, and yield each with its rows and its expressed opinions."""
    system, count = context.system, config.count_topics_at_once()
    for first in range(0, len(topics), count):
        tasks = [
            Task(
                context.fill_gaps(context.read_opinions(name), name),
                topic=name,
                # Only a kept graph accounts for the memory of the solutions that it remembers.
                remember=context.kept,
            )
            for name in topics[first : first + count]
        ]
        solutions = context.solver.solve(system, *tasks)
        disagreements = system.compute_disagreements([z.values for z in solutions])
        for task, z, parts in zip(tasks, solutions, disagreements, strict=True):
            topic, measures = str(task.topic), measure_all(system, task.vector, z, parts)
            if not measures.compute_epsilon() <= config.epsilon:
                again = MeasureSolve(system, task.vector, start=z.values)
                (z,) = context.solver.solve(
                    system, replace(again.task, topic=topic, remember=False)
                )
                measures = again.measures
            _check_findings(topic, task.vector, z.values, config, context)
            rows = [_make_row(topic, task.vector, z, measures)]
            if config.group_property:
                rows = _split_by_group(rows[0], config.group_property, task.vector, z, context)
            yield topic, rows, z.values


def _check_findings(
    topic: str, internal: Vector, z: Vector, config: TopicsConfig, context: Context
) -> None:
    stored = read_opinion_property(topic, config, context.graph.nodes)
    defaulted = np.isnan(stored) & (not config.infer_missing)
    for notice in (
        *finding_notices.check_flattening(context.system, internal, defaulted, lambda: z),
        *finding_notices.check_isolated_measures(context.graph.isolated, z),
    ):
        context.notices.add(
            replace(notice, headline=f"Topic {quote_names([topic])}: {notice.headline}")
        )


def _make_row(topic: str, internal: Vector, z: Solution, measures: Measures) -> dict[str, Any]:
    total, rounding = sum_with_bound(internal, 0.0)
    errors = [z.bounds.node, rounding / len(internal), *(measures.errors[n] for n in _MEASURES)]
    return {
        "topic": topic,
        "group": None,
        "meanInternalOpinion": total / len(internal),
        **{name: measures.values[name] for name in _MEASURES},
        "disagreementWithin": measures.values["disagreement"],
        "disagreementAcross": 0.0,
        "errorBound": max(errors),
        "nodeErrorBound": z.bounds.node,
        "nodeCount": len(internal),
    }


def _split_by_group(
    whole: dict[str, Any], name: str, internal: Vector, z: Solution, context: Context
) -> list[dict[str, Any]]:
    """Make a row like `whole` for each value of the property `name`."""
    groups = read_groups(name, context)
    found = measure_groups(groups.members, context.local_graph.edges, internal, z)
    found["disagreement"] = found["disagreementWithin"] + found["disagreementAcross"]
    summing = 2 * found["errorBound"] + EPS * found["disagreement"]
    columns = {**found, "errorBound": np.maximum(summing, z.bounds.node)}
    return [
        whole
        | {"group": group, "nodeCount": int(count)}
        | {k: float(v[n]) for k, v in columns.items()}
        for n, (group, count) in enumerate(zip(groups.values, groups.sizes, strict=True))
    ]


SPEC = Spec(
    run,
    TopicsConfig,
    TopicsWriteConfig,
    mutate_config=TopicsMutateConfig,
    row=TopicRow,
    stats=TopicsStats,
    written=TopicsWritten,
    mutated=TopicsMutated,
    written_bounds=("errorBound", "nodeErrorBound"),
    node_bytes=16,
    examples="""
    >>> nodes = path.nodes.assign(tax=[1, 0, 0], trade=[0, 0, 1])
    >>> survey = SignedGraph.from_pandas(path.edges, nodes=nodes)
    >>> rows = survey.topics.stream(opinion_properties=["tax", "trade"])
    >>> rows[["topic", "meanOpinion"]].round(6).values.tolist()
    [['tax', 0.25], ['trade', 0.083333]]

    >>> summary = path.topics.stats(opinion_properties=["opinion"])
    >>> round(summary.topics[0]["polarization"], 6)
    0.15625

    >>> summary = path.topics.write(opinion_properties=["opinion"])
    >>> path.nodes["opinionExpressed"].round(6).tolist()
    [0.625, 0.25, -0.125]
    """,
)
