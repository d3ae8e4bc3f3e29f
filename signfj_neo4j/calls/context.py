"""The context in which an analysis runs: a graph that calls share, and one call's own state."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property

import numpy as np

from signfj_neo4j.calls import admission, finding_notices, input_notices
from signfj_neo4j.calls.keys.graph import GraphConfig, InfluenceConfig
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.calls.keys.solving import SolveConfig
from signfj_neo4j.calls.keys.subsets import AudienceKeys, CandidateKeys
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.common.notices import Collector, Notice
from signfj_neo4j.errors import AccuracyError, ConfigurationError
from signfj_neo4j.graph import faults
from signfj_neo4j.graph.columns import Nodes
from signfj_neo4j.graph.model import Model
from signfj_neo4j.graph.origin import Origin
from signfj_neo4j.graph.prepared import Graph, LocalGraph
from signfj_neo4j.graph.steps import scale_opponents
from signfj_neo4j.graph.stored_values import read_stored_values
from signfj_neo4j.graph.votes.voting import Voting
from signfj_neo4j.model.arrays import Integers, Mask, Vector, rescale_from_unit
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix.protocols import Matrix
from signfj_neo4j.model.matrix.system import System

_ROUGH = Accuracy(tolerance=1e-4)
_TEXT_ADVICE = (
    "Say which opinion each value stands for, as in opinionValues: {D: -1, R: 1}. Booleans are "
    "named true and false there. If a value stands for no answer, list it in `missingOpinions`."
)


class Context:
    """Gives an analysis its model, and beside that the call's solver, notices and cancellation.

    Args:
        config: The call's validated keys.
        mode: "stream", "stats" or "write".
        model: The graph after the call's steps, which other calls may be using, and its nodes'
            stubbornness.
        matches: For each node reference in the keys, the positions of the nodes that it fits. None
            stands for a node that a step has left out.
        control: Receives the progress, and can cancel the run.
        kept: Whether the graph is a kept one.
        notices: Collects the call's notices and doubts.
        name_properties: The properties in which the references were looked up, for messages.
        read: The graph before the call's steps, and the map back to it.
    """

    def __init__(
        self,
        config: GraphConfig,
        mode: str,
        model: Model,
        matches: Mapping[str, Sequence[int | None]],
        control: Control,
        *,
        kept: bool = False,
        notices: Collector | None = None,
        name_properties: Sequence[str] = (),
        read: tuple[Graph, Origin] | None = None,
    ) -> None:
        self.read, self.origin = read or (model.graph, Origin())
        self._name_properties = name_properties
        self._config, self._nodes, self._matches = config, model.graph.nodes, matches
        self.model, self.graph, self.size = model, model.graph, model.graph.nodes.size
        self.mode, self.kept, self.control = mode, kept, control
        self.notices = notices or Collector()
        name, accuracy = SolverName.AUTO, Accuracy()
        if isinstance(config, SolveConfig):
            required = frozenset(filter(config.is_given, ("tolerance", "epsilon")))
            name, accuracy = config.solver, Accuracy(config.tolerance, config.epsilon, required)
        self.solver, self._solver_name = Solver(name, accuracy, control, self.notices), name
        self.solver.allow_for(self._nodes.inference_error)

    def make_solver(self, accuracy: Accuracy) -> Solver:
        """Make a solver for work on the side, whose solves the call does not report."""
        return Solver(self._solver_name, accuracy, self.control)

    def aside(self, model: Model) -> "Context":
        """Make a context for another model, whose solves and notices the call does not report."""
        arguments = self._config, self.mode, model, self._matches, self.control
        return Context(*arguments, kept=self.kept, name_properties=self._name_properties)

    def on(self, model: Model) -> "Context":
        """Make a context for another model, with this call's solver and notices."""
        other = self.aside(model)
        other.solver, other.notices = self.solver, self.notices
        other.read, other.origin = self.read, self.origin
        return other

    @property
    def matrix(self) -> Matrix:
        return self.graph.get_matrix(self.control)

    @property
    def local_graph(self) -> LocalGraph:
        """The graph with its edges in this process. An analysis on a cluster has none."""
        assert isinstance(self.graph, LocalGraph)
        return self.graph

    @property
    def voting(self) -> Voting:
        """The votes from which the ties were made, for an analysis that needs votes."""
        assert self.graph.voting
        return self.graph.voting

    @cached_property
    def inference_matrix(self) -> Matrix:
        """The matrix on which missing opinions are inferred."""
        assert isinstance(self._config, InfluenceConfig)
        graph, _ = scale_opponents(self._config.inference_factor())(self.graph)
        return graph.get_matrix(self.control)

    @cached_property
    def system(self) -> System:
        """The model's system K + L."""
        return self.build_system(self.graph)

    def build_system(self, graph: Graph, *, solvable: bool = True) -> System:
        """Build the system K + L of `graph`, and tell of nodes that reach no stubborn node.

        If `solvable` is true, a system without a unique equilibrium is refused.
        """
        system = graph.get_system(self.model.stubbornness, self.control, solvable=solvable)
        if graph.voting:
            headline = "Ties from votes show who is alike, and not who influences whom."
            detail = "The model's answers assume that those who are alike influence each other."
            self.notices.add(Notice("tiesFromVotes", headline, detail, f"{headline} {detail}"))
        if unanchored := len(system.unanchored):
            some = f"{unanchored:,} of {self.size:,}"
            notice = Notice(
                "unanchoredNodes",
                f"{some} nodes reach no stubborn node, so no internal opinion affects their "
                "expressed opinions.",
                "Their relationships contradict each other, which leaves 0 as their only "
                "equilibrium.",
                f"{some} people hear nobody who holds to a belief, and so come out neutral.",
            )
            self.notices.add(notice)
        return system

    @property
    def has_opinions(self) -> bool:
        """Whether to use opinions. It is false only if no node has one and the call needs none."""
        config = self._config
        assert isinstance(config, OpinionKeys)
        if config.opinions_expected:
            return True
        return not np.isnan(
            read_opinion_property(config.opinion_property, config, self._nodes)
        ).all()

    @cached_property
    def internal(self) -> Vector:
        """The internal opinions on [-1, 1], with the missing ones inferred or given a default."""
        assert isinstance(self._config, OpinionKeys)
        return self.fill_gaps(self.known_opinions, self._config.opinion_property)

    @cached_property
    def known_opinions(self) -> Vector:
        """The internal opinions on [-1, 1], with NaN for a node that has none."""
        assert isinstance(self._config, OpinionKeys)
        return self.read_opinions(self._config.opinion_property)

    def read_opinions(self, name: str) -> Vector:
        """Read and check the opinions in a property, on [-1, 1] and with NaN for missing ones."""
        config = self._config
        assert isinstance(config, OpinionKeys)
        config = config.for_property(name)
        stored = read_opinion_property(name, config, self._nodes)
        faults.check_finite(stored, name, _TEXT_ADVICE)
        faults.check_range(stored, name, "opinion", config.opinion_range)
        return to_model_scale(stored, config)

    def fill_gaps(self, known: Vector, name: str) -> Vector:
        """Fill in the opinions that a property lacks, as the keys say, or refuse them."""
        config = self._config
        assert isinstance(config, OpinionKeys)
        if not (missing := np.isnan(known)).any():
            return known
        if name in self._nodes.inferred:
            return self._nodes.inferred[name]
        if config.default_opinion is None:
            middles = {
                sum(config.for_property(n).opinion_range) / 2
                for n in config.list_opinion_properties()
            }
            default = f", or pass defaultOpinion: {middles.pop()}" if len(middles) == 1 else ""
            remedy = (
                f"To work those out from the ties, pass inferMissing: true. Or set it on them"
                f"{default}. To leave them out, pass dropMissing: true."
            )
            advice = (
                f"Set it on them{default}. {admission.NO_OPINIONS_ADVICE}"
                if missing.all()
                else remedy
            )
            if config.opinion_item is not None:
                faults.refuse(
                    missing,
                    None,
                    "no vote on `opinionItem`",
                    remedy.replace("set it on them, or ", ""),
                )
            if config.on_votes and missing.all():
                advice = f"For opinions on votes, {admission.VOTE_OPINIONS_ADVICE}"
            faults.refuse(missing, name, f"no {quote_names([name])}", advice)
        self.notices.add(input_notices.describe_default_opinions(missing, name))
        default_opinion = np.array([config.default_opinion])
        return np.where(missing, to_model_scale(default_opinion, config.for_property(name)), known)

    def check_opinions(self, expressed: Vector | None = None, system: System | None = None) -> None:
        """Tell if the network leaves almost nothing of the internal opinions.

        An analysis that has no `expressed` opinions leaves them out. They are then solved for
        roughly, but only if they may have been flattened.
        """

        @cache
        def solve() -> Vector:
            if expressed is not None:
                return expressed
            solver, found = self.make_solver(_ROUGH), []
            with suppress(AccuracyError):
                found = solver.solve_best_effort(self.system, _ROUGH, Task(self.internal))
            return found[0].values if found else self.internal

        opinions = self.internal, np.isnan(self.known_opinions) & (not self._nodes.inferred)
        self.notices.add(*finding_notices.check_flattening(system or self.system, *opinions, solve))

    def check_measures(self, expressed: Vector, only: str | None = None) -> None:
        """Tell if these opinions are flattened, or nodes without ties make up their measures.

        An analysis that reports `only` one measure names it.
        """
        self.check_opinions(expressed)
        if only in (None, "polarization"):
            self.notices.add(
                *finding_notices.check_isolated_measures(self.graph.isolated, expressed)
            )

    def check_advice(self, nodes: Integers, gains: Vector) -> None:
        """Tell if nodes with one tie or none lead the chosen `nodes`, in their order of choice."""
        graph = self.graph
        self.notices.add(*finding_notices.check_isolated_advice(graph.isolated, nodes, gains))
        if isinstance(graph, LocalGraph) and not self.model.stubbornness.susceptible:
            self.notices.add(*finding_notices.check_peripheral_advice(graph.ties, nodes))

    @cached_property
    def audience(self) -> Mask:
        """The nodes that count in the overall opinion."""
        keys = self._config
        assert isinstance(keys, AudienceKeys)
        return self._mark_subset("audience", keys.audience, "audienceLabel", keys.audience_label)

    @cached_property
    def candidates(self) -> Mask:
        """The nodes that may be chosen."""
        keys = self._config
        assert isinstance(keys, CandidateKeys)
        label = keys.candidate_label
        return self._mark_subset("candidates", keys.candidates, "candidateLabel", label)

    def _mark_subset(
        self, key: str, references: list[str] | None, label_key: str, label: str | None
    ) -> Mask:
        """Mark the nodes that a list names, or that have a label, or else all nodes."""
        if references:
            return self._mark_listed(key, references)
        if label is None:
            return np.ones(self.size, bool)
        if not self._nodes.label_masks[label].any():
            raise ConfigurationError(
                f"No selected node has the label {quote_names([label])} (`{label_key}`). "
                "Label some, or select more nodes."
            )
        return self._nodes.label_masks[label]

    @property
    def _leaving_keys(self) -> str:
        return f"{'`minimumVotes`, ' * self._config.on_votes}`dropIsolated` or `dropMissing`"

    def _mark_listed(self, key: str, references: list[str]) -> Mask:
        remaining = [each for each in references if self._matches[each] != [None]]
        if dropped := len(references) - len(remaining):
            headline = (
                f"{dropped:,} of the {len(references):,} nodes of `{key}` do not count, since "
                f"{self._leaving_keys} leaves them out."
            )
            self.notices.add(Notice("droppedReferences", headline))
        marked = np.zeros(self.size, bool)
        subject = f"An entry of `{key}`"
        marked[[self._find(subject, each) for each in remaining or references]] = True
        return marked

    def find_node(self, key: str, reference: str) -> int:
        """Return the position of the node whose element id, or whose name, is `reference`.

        Raises:
            ConfigurationError: Unless exactly one node matches. The message names `key`.
        """
        return self._find(f"`{key}`", reference)

    def _find(self, subject: str, reference: str) -> int:
        matches = self._matches[reference]
        if len(matches) == 1 and matches[0] is not None:
            return matches[0]
        names = quote_names(self._name_properties, " or ")
        if matches == [None]:
            problem = (
                f"a node that {self._leaving_keys} leaves out. Name another node, or change that "
                "key."
            )
        elif matches:
            problem = (
                f"which is the {names} of several selected nodes. Pass the node itself, or its "
                "element id."
            )
        else:
            advice = "Check it, and `nodeLabels` or the query."
            if self.kept:
                advice = "Check it. If the node is newer than the kept graph, refresh the graph."
            problem = (
                f"which is the element id or the {names} of no selected node. {advice} To name "
                "nodes by another property, pass that as `idProperty`."
            )
        raise ConfigurationError(f"{subject} is {format_value(reference)}, {problem}")


def read_opinion_property(name: str, config: OpinionKeys, nodes: Nodes) -> Vector:
    """Read a property that holds opinions, on their stored scale and with NaN for missing ones."""
    keys = config.opinion_values, config.missing_opinions
    return read_stored_values(name, nodes.values[name], nodes.text_columns.get(name), *keys)


def to_model_scale(opinions: Vector, config: OpinionKeys) -> Vector:
    """Convert opinions from the scale of `opinionRange` to [-1, 1]."""
    low, high = config.opinion_range
    if (low, high) == (-1, 1):
        return opinions
    return np.clip(2 * (opinions - low) / (high - low) - 1, -1, 1)


def to_stored_scale(opinions: Vector, config: OpinionKeys) -> Vector:
    """Convert opinions from [-1, 1] to the scale of `opinionRange`, exactly at its two ends."""
    low, high = config.opinion_range
    if (low, high) == (-1, 1):
        return opinions
    return rescale_from_unit(opinions, low, high)


def to_advice_scale(opinions: Vector, config: OpinionKeys) -> Vector:
    """Convert advised opinions to the scale on which they are stored. Words have no scale."""
    return opinions if config.opinion_values else to_stored_scale(opinions, config)
