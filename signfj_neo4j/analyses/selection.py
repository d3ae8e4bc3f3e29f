"""What a call needs from the database, and whether the database has it."""

from typing import Self

from pydantic import BaseModel, ConfigDict, Field
from pydantic.alias_generators import to_camel

from signfj_neo4j.analyses.config import GraphConfig, OpinionKeys
from signfj_neo4j.analyses.keys import Role
from signfj_neo4j.analyses.spelling import quoted, suggestion
from signfj_neo4j.errors import ConfigurationError

NAME_PROPERTIES = ["name", "id"]
"""The properties by which a configuration may name a node."""
KEY_PROPERTIES = ["name", "id", "username", "title", "key", "uuid"]
"""The first of these that a node has stands for it in messages and tables."""


class Message(BaseModel):
    """Something that travels between the plugin and the service, or back to a user."""

    model_config = ConfigDict(
        alias_generator=to_camel,
        validate_by_name=True,
        serialize_by_alias=True,
        frozen=True,
        defer_build=True,
    )


class Selection(Message):
    labels: list[str] | None
    types: list[str] | None
    negative_types: list[str]
    weight_property: str | None
    node_properties: list[str]
    groups: list[str]
    references: list[str]
    name_properties: list[str] = NAME_PROPERTIES
    relationship_ids: bool = False

    @classmethod
    def of(cls, config: GraphConfig, *, relationship_ids: bool) -> Self:
        return cls(
            labels=config.node_labels,
            types=config.relationship_types,
            negative_types=config.negative_types or [],
            weight_property=config.relationship_weight_property,
            node_properties=list(dict.fromkeys(config.names(Role.INPUT).values())),
            groups=list(dict.fromkeys(config.names(Role.GROUP).values())),
            references=list(dict.fromkeys(config.references())),
            relationship_ids=relationship_ids,
        )


class Census(Message):
    """What can be known of a selection without reading it."""

    labels: list[str]
    types: list[str]
    properties: list[str]
    """These three hold names that the database has, or once had."""
    node_count: int = Field(ge=0)
    relationship_count: int = Field(ge=0)
    """These two may overcount where labels overlap or relationships leave the selection."""
    type_counts: dict[str, int]
    label_counts: dict[str, int] = {}
    """Where no label was asked for: the nodes of each label, and under "" all nodes."""


def check_names(config: GraphConfig, census: Census) -> None:
    """Refuse names that the database has never had: they are almost always misspelt."""
    properties = config.names(Role.INPUT)
    defaulted = isinstance(config, OpinionKeys) and config.default_opinion is not None
    if defaulted and not config.given("opinion_property"):
        del properties["opinionProperty"]
    if config.relationship_weight_property:
        properties["relationshipWeightProperty"] = config.relationship_weight_property
    labels = [("nodeLabels", name) for name in config.node_labels or []]
    types = [("relationshipTypes", name) for name in config.relationship_types or []]
    types += [("negativeTypes", name) for name in config.negative_types or []]
    unknown = [
        (noun, key, name, known)
        for noun, known, wanted in (
            ("label", census.labels, [*labels, *config.names(Role.GROUP).items()]),
            ("relationship type", census.types, types),
            ("property", census.properties, list(properties.items())),
        )
        for key, name in wanted
        if name not in known
    ]
    problems = [
        f"The graph has no {noun} {quoted([name])} (`{key}`). {suggestion(name, known)}"
        + (" If it holds no opinions, pass `defaultOpinion`." if key == "opinionProperty" else "")
        for noun, key, name, known in unknown[:10]
    ]
    if problems:
        raise ConfigurationError(" ".join(problems))


def check_some_nodes(config: GraphConfig, census: Census, count: int) -> None:
    if count:
        return
    if config.node_labels is None:
        raise ConfigurationError("The graph has no nodes. Load some, or check the database's name.")
    others = set(census.labels) - set(config.node_labels)
    raise ConfigurationError(
        f"No nodes are selected: none has the label {quoted(config.node_labels, ' or ')} "
        f"(`nodeLabels`). {suggestion(config.node_labels[0], others) if others else ''}".strip()
    )


def mixed_labels(census: Census) -> list[str]:
    """A warning if all nodes were selected, and no label is common to them."""
    counts = {label: count for label, count in census.label_counts.items() if label and count}
    total = census.label_counts.get("", 0)
    if not counts or max(counts.values()) >= total:
        return []
    largest = sorted(counts, key=lambda label: (-counts[label], label))
    kinds = [f"{counts[label]:,} {quoted([label])}" for label in largest[:5]]
    if len(largest) > 5:
        kinds.append("others")
    elif sum(counts.values()) < total:
        kinds.append("some with no label")
    return [
        f"`nodeLabels` was not given, so all {total:,} nodes were selected, whatever their label: "
        f"{', '.join(kinds)}. Pass `nodeLabels` to name those that hold opinions."
    ]


def empty_types(census: Census) -> list[str]:
    return [
        f"No relationship has the type {quoted([name])} just now."
        for name, count in census.type_counts.items()
        if count == 0
    ]
