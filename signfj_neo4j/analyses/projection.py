"""graph.project: the call that reads a graph to keep it, and the rows about kept graphs."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, Self

from pydantic import Field

from signfj_neo4j.analyses.dispatch import find_procedures
from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.calls.call import Call
from signfj_neo4j.calls.config import Engine, GraphConfig, OpinionKeys, StubbornnessKeys
from signfj_neo4j.calls.key_types import Names, Role
from signfj_neo4j.calls.parsing import parse
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.display import Displayed
from signfj_neo4j.common.formatting import quote_names, suggest_names
from signfj_neo4j.common.records import column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph import identities
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, Selection, Statistics

PROJECT = "graph.project"


class ProjectConfig(OpinionKeys, StubbornnessKeys, GraphConfig):
    node_properties: Names = Field(
        None, description="Properties to keep besides the opinion, such as costs."
    )

    def finds_camps(self) -> bool:
        return True


class Projected(Displayed):
    """The row of `signfj.graph.project`."""

    _headline = "node_count", "relationship_count", "size_in_bytes"

    graph_name: str = column("What to pass as `graphName`.")
    node_count: int = column("The nodes that it holds.")
    relationship_count: int = column("The relationships, or the rows of its query, that it holds.")
    negative_relationship_count: int = column("Those between opponents.")
    size_in_bytes: int = column("The memory that it takes, with what calls have added.")
    project_millis: int = column("The time that reading and preparing it took.")
    warnings: list[str] = column("What may be wrong with it. Read these.")
    configuration: dict[str, Any] = column("Its keys, with their defaults.")


class KeptSummary(Projected):
    """The row of `signfj.graph.list` and `.drop`, and a kept graph's `summary` in Python."""

    creation_time: datetime = column("When it was read.")
    passed_over_count: int = column(
        "The nodes and relationships that calls on it have found deleted or replaced."
    )


SPEC = Spec(lambda *_: Outcome(), ProjectConfig, node_bytes=60, relationship_bytes=16)
"""It runs nothing. The bytes are those of the ids and the fingerprints."""


def _result_properties() -> set[str]:
    """The properties that analyses write by default. These change, so they identify no node."""
    configs = (each.spec.config_for("write") for each in ANALYSES.values())
    fields = (field for config in configs for field in config.model_fields.values())
    return {
        field.default
        for field in fields
        if Role.OUTPUT in field.metadata or Role.MARK in field.metadata
    }


class Projection(Call):
    """It reads all that a later call could ask for."""

    config: ProjectConfig

    @classmethod
    def of(cls, configuration: Mapping[str, Any]) -> Self:
        config = parse(ProjectConfig, PROJECT, configuration, find_procedures)
        if config.engine is Engine.DASK:
            raise ConfigurationError("A graph is kept in one process. Pass engine: 'LOCAL'.")
        return cls("graph", "project", SPEC, config)

    @property
    def selection(self) -> Selection:
        selection = super().selection
        names = [*selection.node_properties, *(self.config.node_properties or [])]
        return selection.model_copy(update={"node_properties": list(dict.fromkeys(names))})

    def plan_read(self, statistics: Statistics, limit: int = 0) -> Selection:
        selection = super().plan_read(statistics, limit)
        query_properties = [
            name for name in statistics.columns.get(NODE_QUERY, []) if name != "node"
        ]
        names = list(dict.fromkeys([*selection.node_properties, *query_properties]))
        returned = statistics.columns.get(RELATIONSHIP_QUERY, ["relationship"])
        return selection.model_copy(
            update={
                "node_properties": names,
                "text_properties": names,
                "query_properties": query_properties,
                "relationship_ids": "relationship" in returned,
                "fingerprints": identities.sort_into_tiers(
                    set(statistics.properties) - _result_properties()
                ),
            }
        )

    def admit(self, statistics: Statistics) -> None:
        known = [*statistics.properties, *statistics.columns.get(NODE_QUERY, [])]
        for name in self.config.node_properties or []:
            if name not in known:
                raise ConfigurationError(
                    f"The graph has no property {quote_names([name])} (`nodeProperties`). "
                    f"{suggest_names(name, known)}"
                )
        # Some analyses need no opinions, so only one that was asked for has to exist.
        unasked = [] if self.config.is_given("opinion_property") else [self.config.opinion_property]
        super().admit(
            statistics.model_copy(update={"properties": [*statistics.properties, *unasked]})
        )
