"""A snapshot is the data of a kept graph, read and prepared once for any number of later calls."""

import itertools
import threading
import time
from collections import Counter
from collections.abc import Collection, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from typing import Any, TypeAlias, cast

import numpy as np

from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.analyses.projection import KeptSummary, Projection
from signfj_neo4j.analyses.registry import Analysis
from signfj_neo4j.calls import admission, input_notices
from signfj_neo4j.calls.call import Answer, Call, locate_faults, millis_since
from signfj_neo4j.calls.doubts.staleness import Differences, check_differences, check_identities
from signfj_neo4j.calls.keys.graph import GraphKeys
from signfj_neo4j.calls.keys.parsing import get_fields
from signfj_neo4j.calls.keys.types import Role, to_list
from signfj_neo4j.calls.results import NODE_LIST, NODE_TYPES, Node, Relationship
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.errors import ConfigurationError, LimitError
from signfj_neo4j.graph import identities, query_results
from signfj_neo4j.graph.columns import MAX_TEXTS, OTHER_TEXT, Columns
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.prepared import Graph, prepare
from signfj_neo4j.graph.selection import Selection, Statistics
from signfj_neo4j.model.arrays import Integers, Mask
from signfj_neo4j.model.footprint import measure_footprint
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.stores.mutations import Mutations

LiveNode: TypeAlias = tuple[int, list[int], list[str]]
"""A node as the database has it now: its id, its fingerprint at each level, and its labels."""

_OVERHEAD_BYTES = 1 << 14
_MAX_MATCHES = 64
"""These are enough to show that a name is ambiguous, even if most are items and not voters."""
MAX_COMPARED = 20_000
"""A write compares this many relationships with the database. More would cost as much as a read."""
_DEPENDENT_KEYS = {
    "opinionProperty": (
        "defaultOpinion",
        "opinionItem",
        "dropMissing",
        "inferMissing",
        "opinionRange",
        "opinionValues",
        "missingOpinions",
    ),
    "stubbornnessProperty": ("defaultStubbornness",),
    "susceptibilityProperty": ("defaultSusceptibility",),
}
"""If a call names another property for a key on the left, it inherits none on the right."""
_ALTERNATIVE_KEYS = [
    (
        {"stubbornnessProperty", "defaultStubbornness"},
        {"susceptibilityProperty", "defaultSusceptibility"},
    ),
    ({"opinionItem"}, {"opinionProperty", "opinionRange", "opinionValues", "missingOpinions"}),
    ({"opinionItem"}, {"opinionProperties"}),
    *itertools.combinations([{"defaultOpinion"}, {"dropMissing"}, {"inferMissing"}], 2),
]
"""A call that passes a key of one set of a pair inherits no key of the other."""


@dataclass(frozen=True)
class Expectation:
    """What the database must still hold for an answer on a kept graph to be used.

    Attributes:
        nodes: The sorted positions of the nodes to find again. A write needs them all.
        relationships: The same for relationships. They are those of the result or else, for a
            write, an even sample of all.
        inputs: For a write, the digests of the nodes' values in each property that it depends on.
        labels: For a write, the nodes that had each label that it depends on.
        counts: For a write, the store's count of nodes, unless a query chose them, and then its
            count of relationships.
    """

    nodes: Integers
    relationships: Integers
    inputs: Mapping[str, Integers] = field(default_factory=dict)
    labels: Mapping[str, Mask] = field(default_factory=dict)
    counts: list[int] = field(default_factory=list)


class Snapshot:
    """A kept graph's columns, its prepared graph, and the fingerprints of its nodes.

    Calls may share a snapshot. Whoever made it closes it after the last of them.
    """

    def __init__(
        self,
        call: Projection,
        statistics: Statistics,
        columns: Columns,
        control: Control,
        read_millis: int,
        old: "Snapshot | None" = None,
    ) -> None:
        control.enter("computing")
        started, config = time.perf_counter(), call.config
        admission.check_not_empty(config, statistics, columns.nodes.size)
        columns = query_results.drop_repeats(columns, config.orientation)
        assert columns.identities
        self.config, self.columns, self.identities = config, columns, columns.identities
        collected = call.start_collecting(statistics, columns)
        with locate_faults(columns, config, collected), threads.limit(config.concurrency):
            self.graph = prepare(columns, config.edge_options())
            own: Graph = self.graph
            if config.on_votes:
                # The kept graph caches the ties, and closes them.
                with call.take_steps(statistics, columns, own, collected, control) as (tied, _):
                    own = tied
            own.get_matrix(control)
        self._counts = own.nodes.size, *own.count_relationships()
        collected.add(*call.examine_graph(statistics, columns, own))
        collected.raise_doubts()
        collected.add(*input_notices.describe_identities(self.identities.fingerprints))
        if old and old.mutations.values:
            headline = (
                f"The refresh dropped {quote_names(old.mutations.values)}, which `mutate` had "
                "added to the old graph."
            )
            collected.add(Notice("droppedMutations", headline, "Run those calls again."))
        self._warnings = [notice.text for notice in collected.notices]
        if old:
            self._start_from(old)
        self.mutations: Mutations = Mutations()
        if config.on_votes:
            sizes = Counter(np.bincount(columns.relationships.target).tolist())
            statistics = statistics.model_copy(update={"item_sizes": dict(sizes)})
        self._statistics = statistics.with_counts(
            columns.nodes.size, self.graph.counts["relationships"]
        )
        self._created, self._millis = datetime.now(UTC), read_millis + millis_since(started)
        self._passed_over: dict[bool, Mask] = {}
        self._lock = threading.Lock()
        self._alike_count = int(
            identities.find_indistinguishable(self.identities.fingerprints).sum()
        )

    def _start_from(self, old: "Snapshot") -> None:
        """Take the answers of the snapshot that this one replaces as initial guesses.

        Nodes are matched by id alone, since a wrong guess costs only time.
        """
        ids = self.columns.nodes.ids, old.columns.nodes.ids
        _, here, there = np.intersect1d(*ids, assume_unique=True, return_indices=True)
        for question, answer in old.graph.collect_answers().items():
            self.graph.guesses[question] = guess = np.zeros(len(ids[0]))
            guess[here] = answer[there]

    @property
    def statistics(self) -> Statistics:
        """The statistics of the read, with the properties that `mutate` has added since."""
        properties = [*self._statistics.properties, *self.mutations.values]
        return self._statistics.model_copy(update={"properties": properties})

    def mutate(self, call: Call, answer: Answer) -> Answer:
        """Add the properties of an answer in the mode `mutate`, and count them in its summary."""
        if call.mode != "mutate":
            return answer
        started = time.perf_counter()
        with self._lock:
            self.mutations = self.mutations.add(call.config, answer.mutation)
        written = sum(int(np.sum(~np.isnan(column))) for column in answer.mutation.values())
        columns = {"nodePropertiesWritten": written, "mutateMillis": millis_since(started)}
        return replace(answer, summary=answer.summary | columns)

    @property
    def size(self) -> int:
        """The memory that the snapshot takes, in bytes."""
        texts = sum(
            len(text) + 64 for w in self.columns.nodes.text_columns.values() for text in w.texts
        )
        return (
            _OVERHEAD_BYTES + texts + measure_footprint([self.columns, self.graph, self.mutations])
        )

    def summarise(self) -> KeptSummary:
        """Describe the kept graph for the user: its counts, size, configuration and warnings."""
        with self._lock:
            passed_over = sum(map(np.count_nonzero, self._passed_over.values()))
        return KeptSummary(
            graph_name=self.config.graph_name or "",
            node_count=self._counts[0],
            relationship_count=self._counts[1],
            negative_relationship_count=self._counts[2],
            size_in_bytes=self.size,
            project_millis=self._millis,
            warnings=self._warnings,
            configuration={k: v for k, v in self.config.resolve().items() if k != "graphName"},
            creation_time=self._created,
            passed_over_count=passed_over,
            mutated_properties=list(self.mutations.values),
        )

    def parse_call(self, name: str | Analysis, configuration: Mapping[str, Any]) -> Call:
        """Parse a call on this graph, which inherits the projection's keys that it omits."""
        given = {key: value for key, value in configuration.items() if value is not None}
        # The keys that `fit` returns name the orientation, and must be accepted as they are.
        if str(given.get("orientation")).upper() == self.config.orientation:
            del given["orientation"]
        if self.config.on_votes and str(given.get("tiesFrom")).upper() == "VOTES":
            del given["tiesFrom"]
        if fixed := [key for key in given if key in get_fields(GraphKeys)]:
            raise ConfigurationError(
                f"A kept graph was chosen and shaped when it was projected, so a call on it takes "
                f"no {quote_names(fixed)}. Leave that out, or project another graph."
            )
        if str(given.get("engine")).upper() == "DASK":
            raise ConfigurationError("A graph is kept in one process. Leave `engine` out.")
        config = self.config
        keys = config.get_given_keys()
        keys["orientation"] = config.orientation
        for key in ("nodeProperties", "concurrency", "readConcurrency", "engine", "graphName"):
            keys.pop(key, None)
        named = given | self._name_topics(given)
        for key, dependents in _DEPENDENT_KEYS.items():
            if key in named and named[key] != config.names(Role.INPUT).get(key, named[key]):
                keys = {k: value for k, value in keys.items() if k not in dependents}
        for passed, other in (*_ALTERNATIVE_KEYS, *(pair[::-1] for pair in _ALTERNATIVE_KEYS)):
            if any(given.get(key, False) is not False for key in passed):
                keys = {k: value for k, value in keys.items() if k not in other}
        call = parse_call(name, given, keys)
        if call.config.id_property not in (None, *self.columns.selection.name_properties):
            raise ConfigurationError(
                f"The kept graph knows its nodes by "
                f"{quote_names(self.columns.selection.name_properties, ' or ')}. For another "
                "`idProperty`, project it again with that key."
            )
        call.config.check_read_is_serial("A call on a kept graph reads nothing, so it")
        self._check_inputs(call)
        alike = self._alike_count if call.mode == "write" else 0
        return replace(call, notes=list(check_identities(call.config, alike)))

    def _name_topics(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Give a call's topics as its `opinionProperty`, which decides what it inherits.

        The projection's scale is that of its own property only. So a call that has other topics
        beside that one must say whether the scale applies.
        """
        own = self.config.opinion_property
        topics = cast("list[object]", to_list(given.get("opinionProperties", [])))
        if all(topic == own for topic in topics):
            return {}
        scale = self.config.list_given_keys(["opinion_range", "opinion_values", "missing_opinions"])
        if own in topics and (unsaid := [key for key in scale if key not in given]):
            raise ConfigurationError(
                f"The kept graph has {quote_names(unsaid)} for {quote_names([own])} only. Pass "
                "the keys for all topics in this call, or analyse "
                f"{quote_names([own])} by itself."
            )
        return {"opinionProperty": topics}

    def _check_inputs(self, call: Call) -> None:
        """Refuse a call that needs a property or a label that was not projected."""
        if call.mode == "mutate":
            naming = self.columns.selection.id_properties
            self.mutations.check_names(call.config, [*self.columns.nodes.values, *naming])
        held = [*self.columns.nodes.values, *self.mutations.values]
        for key, name in call.config.names(Role.INPUT).items():
            if name not in held:
                raise ConfigurationError(
                    f"The kept graph does not hold {quote_names([name])} (`{key}`), only "
                    f"{quote_names(held)}. Refresh it, with that among its `nodeProperties`. If "
                    "`mutate` added it before the last refresh, run that again."
                )
        for key, label in call.config.names(Role.GROUP).items():
            if (
                label not in self.columns.selection.query_properties
                and not self._mark_label(label).any()
            ):
                raise ConfigurationError(
                    f"No node of the kept graph had the label {quote_names([label])} (`{key}`) "
                    "when it was projected. Check the name, or refresh the graph."
                )

    def _mark_label(self, label: str) -> Mask:
        labels = self.identities.labels
        if (labels.codes == OTHER_TEXT).any():
            raise LimitError(
                f"A kept graph holds up to {MAX_TEXTS:,} combinations of labels. Project it with "
                f"a `nodeQuery` that returns {quote_names([label])} as a boolean column."
            )
        return labels.mark_matching(lambda text: label in text.split(identities.SEPARATOR))

    def select_columns(
        self, selection: Selection, by_element_id: Mapping[str, LiveNode]
    ) -> Columns:
        """Return the columns, with the label masks and node references that one call needs.

        `by_element_id` holds the live node for each reference that is an element id in the
        database.
        """
        columns = self.columns
        labels = [
            label
            for label in selection.group_labels
            if label not in columns.selection.query_properties
        ]
        nodes = replace(
            self.mutations.extend(columns.nodes),
            label_masks={label: self._mark_label(label) for label in labels},
        )
        naming = {
            "name_properties": selection.name_properties,
            "key_properties": selection.key_properties,
        }
        matches = self._match_references(selection, by_element_id)
        own = columns.selection.model_copy(update=naming)
        return replace(columns, selection=own, nodes=nodes, matches=matches)

    def _match_references(
        self, selection: Selection, by_element_id: Mapping[str, LiveNode]
    ) -> dict[str, list[int]]:
        matches: dict[str, list[int]] = {text: [] for text in selection.references}
        ids, then = self.columns.nodes.ids, self.identities
        for text, (node, fingerprints, labels) in by_element_id.items():
            if (at := int(np.searchsorted(ids, node))) < len(ids) and ids[at] == node:
                fingerprint = fingerprints[identities.level_of(then.fingerprints[at])]
                matches[text] = [at] * self.is_same(at, fingerprint, labels)
        digests = dict(zip(self.columns.selection.name_properties, then.names, strict=True))
        for names in (selection.id_properties, selection.name_properties):
            unmatched = (t for t, found in matches.items() if not (found or t in by_element_id))
            wanted = {identities.digest(text): matches[text] for text in unmatched}
            for column in (digests[name] for name in names if wanted):
                for at in np.flatnonzero(np.isin(column, list(wanted))).tolist():
                    found = wanted[int(column[at])]
                    found += [at] * (len(found) < _MAX_MATCHES and at not in found)
        return matches

    def is_same(self, position: int, fingerprint: int, labels: Collection[str]) -> bool:
        """Tell whether the live node with this fingerprint and these labels is the one read.

        The live node is the one that now has the id of the node at `position`.
        """
        then = self.identities
        code = int(then.labels.codes[position])
        if fingerprint == identities.GONE or fingerprint != then.fingerprints[position]:
            return False
        return code < 0 or identities.shares_label(then.labels.texts[code], labels)

    def lend(self, columns: Columns, _: EdgeOptions) -> AbstractContextManager[Graph]:
        """Lend the prepared graph to a call. This takes the same arguments as `Store.prepare`."""
        return nullcontext(self.graph.lend(columns.nodes))

    def expect(self, call: Call, answer: Answer) -> Expectation:
        """Say what to compare with the database before an answer is shown or written."""
        nodes, relationships = self._find_result_positions(call, answer)
        if call.mode != "write" or call.config.allow_stale:
            return Expectation(nodes, relationships)
        selection, digests = self.columns.selection, self.identities.inputs
        if not call.about_relationships and self.identities.relationship_fingerprints is not None:
            total = len(self.identities.relationship_fingerprints)
            relationships = np.arange(0, total, max(-(-total // MAX_COMPARED), 1))
        sources = self.mutations.find_sources(call.config)
        stored = sources.properties - set(selection.query_properties)
        labels = sources.labels - set(selection.query_properties)
        return Expectation(
            np.arange(self.statistics.node_count),
            relationships,
            {name: digests[name] for name in {*stored, *self.config.list_query_inputs(digests)}},
            {label: self._mark_label(label) for label in labels},
            self.statistics.stored_counts[selection.nodes_by_query :],
        )

    def judge(self, call: Call, found: Differences, gone: Integers) -> list[Notice]:
        """Find the doubts and notices that follow from a comparison, and count what is `gone`."""
        if len(gone) and call.config.allow_stale:
            self._record_passed_over(gone, on_relationships=found.on_relationships)
        return list(check_differences(call.config, found))

    def _find_result_positions(self, call: Call, answer: Answer) -> tuple[Integers, Integers]:
        """Find what an answer shows or writes to. The ends of its relationships count as well."""
        outcome, stored = answer.outcome, self.columns.relationships
        found: dict[Any, Mask] = {Node: np.zeros(self.statistics.node_count, bool)}
        found[Relationship] = np.zeros(len(stored.source) * call.about_relationships, bool)
        for name, column_type in call.spec.columns.items():
            if (
                call.mode == "stream"
                and column_type in (*NODE_TYPES, *[Relationship] * call.about_relationships)
                and name in outcome.rows
            ):
                found[Node if column_type in NODE_TYPES else Relationship][outcome.rows[name]] = (
                    True
                )
            elif call.mode == "stream" and column_type == NODE_LIST:
                found[Node][[node for cell in outcome.rows[name] for node in cell or ()]] = True
        for write in answer.writes:
            found[Relationship if write.on_relationships else Node][write.positions] = True
        found[Node][[dot["position"] for dot in (outcome.picture or {}).get("nodes", [])]] = True
        relationships = np.flatnonzero(found[Relationship])
        found[Node][stored.source[relationships]] = found[Node][stored.target[relationships]] = True
        return np.flatnonzero(found[Node]), relationships

    def count(self, *, on_relationships: bool) -> int:
        statistics = self.statistics
        return statistics.relationship_count if on_relationships else statistics.node_count

    def _record_passed_over(self, positions: Integers, *, on_relationships: bool) -> None:
        """Record the nodes or relationships that a call found deleted, for `passedOverCount`."""
        total = self.count(on_relationships=on_relationships)
        with self._lock:
            self._passed_over.setdefault(on_relationships, np.zeros(total, bool))[positions] = True
