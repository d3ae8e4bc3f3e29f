"""The context in which an analysis runs: a graph that calls share, and one call's own state."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from signfj_neo4j.calls import admission, input_warnings
from signfj_neo4j.calls.config import GraphConfig, OpinionKeys, SolveConfig, StoredOpinionKeys
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph import faults
from signfj_neo4j.graph.opinion_values import read_stored_opinions
from signfj_neo4j.graph.prepared import Graph, LocalGraph
from signfj_neo4j.model.arrays import Mask, Vector, rescale_from_unit
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix.system import System

_TEXT_ADVICE = (
    "Say which opinion each value stands for, as in opinionValues: {D: -1, R: 1}. If it stands for "
    "no answer, list it in `missingOpinions`."
)


class Context:
    """Gives an analysis its graph, opinions, linear system and solver, and collects its warnings.

    Args:
        config: The call's validated keys.
        mode: "stream", "stats" or "write".
        graph: The prepared graph, which other calls may be using.
        matches: For each node reference in the keys, the positions of the nodes that it fits.
        control: Receives the progress, and can cancel the run.
    """

    def __init__(
        self,
        config: GraphConfig,
        mode: str,
        graph: Graph,
        matches: Mapping[str, Sequence[int]],
        control: Control,
    ) -> None:
        self._config, self._nodes, self._matches = config, graph.nodes, matches
        self.graph, self.size, self.control = graph, graph.nodes.size, control
        self.mode = mode
        self.warnings: list[str] = []
        self.opinion_warnings: list[str] = []
        """Warnings about the stored opinions. They are listed after those about the graph."""
        name, accuracy = SolverName.AUTO, Accuracy()
        if isinstance(config, SolveConfig):
            required = frozenset(filter(config.is_given, ("tolerance", "epsilon")))
            name, accuracy = config.solver, Accuracy(config.tolerance, config.epsilon, required)
        self.solver = Solver(name, accuracy, control)

    @property
    def local_graph(self) -> LocalGraph:
        """The graph with its edges in this process. An analysis on a cluster has none."""
        assert isinstance(self.graph, LocalGraph)
        return self.graph

    @cached_property
    def system(self) -> System:
        """The system K + L of the graph, with the stubbornness that the keys give."""
        return self.build_system(self.graph)

    def build_system(self, graph: Graph, *, solvable: bool = True) -> System:
        """Build the system K + L of `graph`, and warn of nodes that reach no stubborn node.

        If `solvable` is true, a system without a unique equilibrium is refused.
        """
        system = graph.get_system(
            self._config.stubbornness_options(), self.control, solvable=solvable
        )
        if unanchored := len(system.unanchored):
            self.warnings.append(
                f"{unanchored:,} of {self.size:,} nodes reach no stubborn node, so no internal "
                "opinion affects their expressed opinions. Their relationships contradict each "
                "other, which leaves 0 as their only equilibrium."
            )
        return system

    @property
    def has_opinions(self) -> bool:
        """Whether to use opinions. It is false only if no node has one and the call needs none."""
        config = self._config
        assert isinstance(config, OpinionKeys)
        return config.opinions_expected or not np.isnan(self._stored_opinions).all()

    @cached_property
    def internal(self) -> Vector:
        """The internal opinions on [-1, 1], with `defaultOpinion` in place of missing ones."""
        config = self._config
        assert isinstance(config, OpinionKeys)
        name, known, default = config.opinion_property, self.known_opinions, config.default_opinion
        if not (missing := np.isnan(known)).any():
            return known
        if default is None:
            middle = sum(config.opinion_range) / 2
            remedy = f"Set it on them, or pass defaultOpinion: {middle}."
            problem = f"no {quote_names([name])}"
            faults.refuse(missing, name, problem, f"{remedy} {admission.NO_OPINIONS_ADVICE}")
        self.warnings.append(input_warnings.warn_of_default_opinions(missing, name))
        return np.where(missing, to_model_scale(np.array([default]), config), known)

    @cached_property
    def known_opinions(self) -> Vector:
        """The internal opinions on [-1, 1], with NaN for a node that has none."""
        config = self._config
        assert isinstance(config, StoredOpinionKeys)
        name, stored = config.opinion_property, self._stored_opinions
        faults.check_finite(stored, name, _TEXT_ADVICE)
        faults.check_range(stored, name, "opinion", config.opinion_range)
        self.opinion_warnings += input_warnings.warn_of_opinions(stored, config)
        return to_model_scale(stored, config)

    @cached_property
    def _stored_opinions(self) -> Vector:
        config, nodes = self._config, self._nodes
        assert isinstance(config, StoredOpinionKeys)
        name = config.opinion_property
        keys = config.opinion_values, config.missing_opinions
        return read_stored_opinions(name, nodes.values[name], nodes.text_columns.get(name), *keys)

    def get_label_mask(self, key: str, label: str | None) -> Mask:
        """Return a mask of the nodes with `label`, or of all nodes if `label` is None.

        Raises:
            ConfigurationError: If no node has the label. The message names `key`.
        """
        if label is None:
            return np.ones(self.size, bool)
        if not self._nodes.label_masks[label].any():
            raise ConfigurationError(
                f"No selected node has the label {quote_names([label])} (`{key}`). "
                "Label some, or select more nodes."
            )
        return self._nodes.label_masks[label]

    def find_node(self, key: str, reference: str) -> int:
        """Return the position of the node whose element id, `id` or `name` is `reference`.

        Raises:
            ConfigurationError: Unless exactly one node matches. The message names `key`.
        """
        matches = self._matches[reference]
        if len(matches) == 1:
            return matches[0]
        raise ConfigurationError(
            f"`{key}` is {format_value(reference)}, which is the element id, `id` or `name` of "
            + (
                "several selected nodes. Pass the node itself, or its element id."
                if matches
                else "no selected node. Check it, and `nodeLabels` or the query."
            )
        )


def to_model_scale(opinions: Vector, config: StoredOpinionKeys) -> Vector:
    """Convert opinions from the scale of `opinionRange` to [-1, 1]."""
    low, high = config.opinion_range
    if (low, high) == (-1, 1):
        return opinions
    return np.clip(2 * (opinions - low) / (high - low) - 1, -1, 1)


def to_stored_scale(opinions: Vector, config: StoredOpinionKeys) -> Vector:
    """Convert opinions from [-1, 1] to the scale of `opinionRange`, exactly at its two ends."""
    low, high = config.opinion_range
    if (low, high) == (-1, 1):
        return opinions
    return rescale_from_unit(opinions, low, high)
