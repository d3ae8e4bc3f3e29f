"""What to read from a store, and what the store says of that before it is read."""

from pydantic import Field

from signfj_neo4j.records import Record

NAME_PROPERTIES = ["name", "id"]
"""The properties by which a configuration may name a node."""
KEY_PROPERTIES = ["name", "id", "username", "title", "key", "uuid"]
"""The first of these that a node has stands for it in messages and tables."""


class Selection(Record):
    """The nodes, relationships and properties to read. No labels, or no types, means all."""

    labels: list[str] | None
    types: list[str] | None
    negative_types: list[str]
    weight_property: str | None
    node_properties: list[str]
    groups: list[str]
    references: list[str]
    name_properties: list[str] = NAME_PROPERTIES
    relationship_ids: bool = False


class Census(Record):
    """What can be known of a selection without reading it."""

    labels: list[str]
    types: list[str]
    properties: list[str]
    """These three hold names that the database has, or once had."""
    node_count: int = Field(ge=0)
    relationship_count: int = Field(ge=0)
    """These two may overcount where labels overlap or relationships leave the selection."""
    type_counts: dict[str, int]
    label_counts: dict[str, int] = Field(default_factory=dict)
    """Where no label was asked for: the nodes of each label, and under "" all nodes."""
