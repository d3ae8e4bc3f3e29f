"""Defines `graph.project`, which reads a graph to keep it, and the rows about kept graphs."""

from collections.abc import Mapping
from copy import copy
from datetime import datetime
from typing import Any, Self

from pydantic import Field

from signfj_neo4j.analyses.dispatch import find_procedures
from signfj_neo4j.analyses.equilibrium.topics import DEFAULT_SUFFIX
from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.calls.call import Call
from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.graph import Engine, GraphConfig, InfluenceConfig
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.calls.keys.parsing import get_fields, parse
from signfj_neo4j.calls.keys.solving import StubbornnessKeys
from signfj_neo4j.calls.keys.types import Integer, Names, OptionalInteger, Parameters, Role
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.display import Displayed
from signfj_neo4j.common.formatting import quote_names, suggest_names
from signfj_neo4j.common.records import column
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph import identities
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, Selection, Statistics

PROJECT, REFRESH = "graph.project", "graph.refresh"


class ProjectConfig(OpinionKeys, StubbornnessKeys, InfluenceConfig):
    node_properties: Names = Field(
        None,
        description="Further node properties to keep for later calls, such as costs or groups. "
        "The internal opinion is always kept.",
    )

    def list_kept_properties(self) -> list[str]:
        return self.node_properties or []

    def uses_times(self) -> bool:
        return bool(self.time_property or self.relationship_query)

    def needs_key_order(self) -> bool:
        return True

    def plan_refresh(self, configuration: Mapping[str, Any]) -> dict[str, Any]:
        """Return the keys for reading this graph again, with the changes that were asked for."""
        changeable = get_fields(RefreshKeys)
        given = [key for key, value in configuration.items() if value is not None]
        if fixed := [key for key in given if key in get_fields(type(self)).keys() - changeable]:
            raise ConfigurationError(
                f"A refresh reads a graph with its own keys, so it takes no {quote_names(fixed)}. "
                "Leave that out, or project another graph."
            )
        changes = parse(RefreshKeys, REFRESH, configuration)
        if unknown := (changes.parameters or {}).keys() - (self.parameters or {}).keys():
            known = quote_names(self.parameters) if self.parameters else "none"
            raise ConfigurationError(
                f"The kept graph has no parameter {quote_names(sorted(unknown))}. It was projected "
                f"with {known}. Correct the name, or leave it out."
            )
        properties = (self.node_properties or []) + (changes.node_properties or [])
        parameters = (self.parameters or {}) | (changes.parameters or {})
        merged: dict[str, Any] = {
            "nodeProperties": properties or None,
            "parameters": parameters or None,
        }
        # Reading only committed data is a choice that each call must make for itself.
        merged["readConcurrency"] = changes.read_concurrency
        return self.get_given_keys() | changes.get_given_keys() | merged

    def covers(self, old: "ProjectConfig") -> bool:
        """Tell whether this selects what `old` does, with at least the same node properties."""
        fixed = type(self).model_fields.keys() - RefreshKeys.model_fields.keys()
        same = all(getattr(self, name) == getattr(old, name) for name in fixed)
        return same and set(old.node_properties or []) <= set(self.node_properties or [])


def _copy_key(name: str) -> Any:
    return copy(GraphConfig.model_fields[name])


class RefreshKeys(Keys):
    """The keys that a refresh may change. It takes all others from the kept graph."""

    node_properties: Names = Field(
        None, description="Node properties to keep in addition to those that are kept already."
    )
    parameters: Parameters = Field(
        None, description="New values for the parameters of the queries. The others stay."
    )
    concurrency: OptionalInteger = _copy_key("concurrency")
    read_concurrency: Integer = _copy_key("read_concurrency")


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
    warnings: list[str] = column("The full texts of the notices about the graph.")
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
    mutated_properties: list[str] = column("The node properties that `mutate` has added.")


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
    keeps_graph = True

    @classmethod
    def of(cls, configuration: Mapping[str, Any], name: str = PROJECT) -> Self:
        """Validate the keys of `graph.project`, or all those of a refresh, and return the call."""
        config = parse(ProjectConfig, PROJECT, configuration, find_procedures)
        if config.engine is Engine.DASK:
            raise ConfigurationError("A graph is kept in one process. Pass engine: 'LOCAL'.")
        return cls("graph", name.partition(".")[2], SPEC, config)

    @property
    def selection(self) -> Selection:
        selection = super().selection
        names = [*selection.node_properties, *self.config.list_kept_properties()]
        return selection.model_copy(update={"node_properties": list(dict.fromkeys(names))})

    def plan_read(self, statistics: Statistics, limit: int = 0) -> Selection:
        selection = super().plan_read(statistics, limit)
        query_properties = [
            name for name in statistics.columns.get(NODE_QUERY, []) if name != "node"
        ]
        names = list(dict.fromkeys([*selection.node_properties, *query_properties]))
        returned = statistics.columns.get(RELATIONSHIP_QUERY, ["relationship"])
        watched = [name for name in names if name not in query_properties]
        watched += self.config.list_query_inputs(statistics.properties)
        return selection.model_copy(
            update={
                "watched_properties": list(dict.fromkeys(watched)),
                "node_properties": names,
                "text_properties": names,
                "query_properties": query_properties,
                "relationship_ids": "relationship" in returned,
                "fingerprints": identities.sort_into_tiers(
                    {name for name in statistics.properties if not name.endswith(DEFAULT_SUFFIX)}
                    - _list_result_properties(),
                    selection.id_properties,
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
