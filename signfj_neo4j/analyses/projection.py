"""Defines `graph.project`, which reads a graph to keep it, and the rows about kept graphs."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, Self

from pydantic import Field

from signfj_neo4j.analyses.dispatch import find_procedures
from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.calls.call import Call
from signfj_neo4j.calls.config import Engine, InfluenceConfig, OpinionKeys, StubbornnessKeys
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


class ProjectConfig(OpinionKeys, StubbornnessKeys, InfluenceConfig):
    node_properties: Names = Field(
        None,
        description="Further node properties to keep for later calls, such as costs or groups. "
        "The internal opinion is always kept.",
    )

    def needs_key_order(self) -> bool:
        return True


class Projected(Displayed):
    """The row that `signfj.graph.project` yields for the graph that it has kept."""

    _headline = "node_count", "relationship_count", "size_in_bytes"

    graph_name: str = column("The name of the kept graph, which later calls pass as `graphName`.")
    node_count: int = column("The number of nodes in the kept graph.")
    relationship_count: int = column(
        "The number of relationships in the kept graph, or of rows that its query returned."
    )
    negative_relationship_count: int = column(
        "The number of relationships with a negative weight, which join opponents."
    )
    size_in_bytes: int = column(
        "The memory that the kept graph takes, including what calls on it have cached."
    )
    project_millis: int = column("The milliseconds taken to read and prepare the graph.")
    warnings: list[str] = column(
        "Warnings that this may not be the graph that you meant. Read them before you use it."
    )
    configuration: dict[str, Any] = column(
        "The keys with which the graph was projected, with the defaults filled in."
    )


class KeptSummary(Projected):
    """The description of a kept graph, from `signfj.graph.list`, `.drop` or Python's `summary`."""

    creation_time: datetime = column("The time at which the graph was read.")
    passed_over_count: int = column(
        "The number of nodes and relationships that calls have skipped, because the database has "
        "deleted or replaced them since the graph was read."
    )


SPEC = Spec(lambda *_: Outcome(), ProjectConfig, node_bytes=60, relationship_bytes=16)
"""A projection runs no analysis. Its memory is that of the ids and the fingerprints."""


def _list_result_properties() -> set[str]:
    """List the properties that analyses write by default. They change, so they identify no node."""
    configs = (each.spec.config_for("write") for each in ANALYSES.values())
    fields = (field for config in configs for field in config.model_fields.values())
    return {
        field.default
        for field in fields
        if Role.OUTPUT in field.metadata or Role.MARK in field.metadata
    }


class Projection(Call):
    """The call that reads a graph to keep it, with all that a later call could ask for."""

    config: ProjectConfig

    @classmethod
    def of(cls, configuration: Mapping[str, Any]) -> Self:
        """Validate the keys of `graph.project`, and return the call."""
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
                    set(statistics.properties) - _list_result_properties()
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
        # Some analyses need no opinions, so the property must exist only if the user named it.
        optional = (
            [] if self.config.is_given("opinion_property") else [self.config.opinion_property]
        )
        super().admit(
            statistics.model_copy(update={"properties": [*statistics.properties, *optional]})
        )
