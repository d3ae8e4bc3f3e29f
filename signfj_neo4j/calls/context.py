"""What an analysis works with: a shared graph, and all that belongs to this call alone."""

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
from signfj_neo4j.model.arrays import Mask, Vector, stretch
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix.system import System

_FOR_WORDS = (
    "Say which opinion each value stands for, as in opinionValues: {D: -1, R: 1}. If it stands for "
    "no answer, list it in `missingOpinions`."
)


class Context:
    """The graph as this call's keys read it, with the call's solver, control and warnings."""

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
        """These are about the stored opinions, and are listed with those about the graph."""
        name, accuracy = SolverName.AUTO, Accuracy()
        if isinstance(config, SolveConfig):
            insisted = frozenset(filter(config.is_given, ("tolerance", "epsilon")))
            name, accuracy = config.solver, Accuracy(config.tolerance, config.epsilon, insisted)
        self.solver = Solver(name, accuracy, control)

    @property
    def local_graph(self) -> LocalGraph:
        """The graph with its edges. Not for analyses that run on a cluster."""
        assert isinstance(self.graph, LocalGraph)
        return self.graph

    @cached_property
    def system(self) -> System:
        return self.system_of(self.graph)

    def system_of(self, graph: Graph, *, solvable: bool = True) -> System:
        """If it must be `solvable`, one without a single equilibrium is refused."""
        system = graph.system(self._config.stubbornness_options(), self.control, solvable=solvable)
        if silent := len(system.unanchored):
            self.warnings.append(
                f"{silent:,} of {self.size:,} nodes reach no stubborn node, so no belief bears on "
                "what they say. Their ties contradict each other, which leaves 0 as their only "
                "equilibrium."
            )
        return system

    @property
    def has_opinions(self) -> bool:
        """False if no node has one, and the call can do without."""
        config = self._config
        assert isinstance(config, OpinionKeys)
        return config.opinions_expected or not np.isnan(self._stored_opinions).all()

    @cached_property
    def internal(self) -> Vector:
        """The internal opinions on [-1, 1], with `defaultOpinion` in place of missing ones."""
        config = self._config
        assert isinstance(config, OpinionKeys)
        name, known, default = config.opinion_property, self.known_opinions, config.default_opinion
        if not (gaps := np.isnan(known)).any():
            return known
        if default is None:
            middle = sum(config.opinion_range) / 2
            way_out = f"Set it on them, or pass defaultOpinion: {middle}."
            problem = f"no {quote_names([name])}"
            faults.refuse(gaps, name, problem, f"{way_out} {admission.WITHOUT_OPINIONS}")
        self.warnings.append(input_warnings.warn_of_default_opinions(gaps, name))
        return np.where(gaps, to_model_scale(np.array([default]), config), known)

    @cached_property
    def known_opinions(self) -> Vector:
        """The internal opinions on [-1, 1], with NaN for a node that has none."""
        config = self._config
        assert isinstance(config, StoredOpinionKeys)
        name, stored = config.opinion_property, self._stored_opinions
        faults.check_finite(stored, name, _FOR_WORDS)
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

    def label_mask(self, key: str, label: str | None) -> Mask:
        """The selected nodes with this label; all of them if it is not given."""
        if label is None:
            return np.ones(self.size, bool)
        if not self._nodes.label_masks[label].any():
            raise ConfigurationError(
                f"No selected node has the label {quote_names([label])} (`{key}`). "
                "Label some, or select more nodes."
            )
        return self._nodes.label_masks[label]

    def find_node(self, key: str, reference: str) -> int:
        """The position of the node that the value of `key` names."""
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
    """From the scale of `opinionRange` to [-1, 1]."""
    low, high = config.opinion_range
    if (low, high) == (-1, 1):
        return opinions
    return np.clip(2 * (opinions - low) / (high - low) - 1, -1, 1)


def to_stored_scale(opinions: Vector, config: StoredOpinionKeys) -> Vector:
    """The inverse of `rescaled`. It gives the two ends of the scale exactly."""
    low, high = config.opinion_range
    if (low, high) == (-1, 1):
        return opinions
    return stretch(opinions, low, high)
