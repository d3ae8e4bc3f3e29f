"""What to read from a store, and what the store says of that before it is read."""

from typing import Any

from pydantic import Field

from signfj_neo4j.common.records import Record

NAME_PROPERTIES = ["name", "id"]
"""The properties by which a configuration may name a node."""
KEY_PROPERTIES = ["name", "id", "username", "title", "key", "uuid"]
"""The first of these that a node has stands for it in messages and tables."""
RELATIONSHIP_QUERY, NODE_QUERY = "relationshipQuery", "nodeQuery"
WRITING_OPERATORS = (
    "(Create|Merge|LockingMerge|(Detach)?Delete|Set|Remove|Foreach|Drop|Transaction).*"
)
"""The operators of a query's plan that change the database."""


class Selection(Record):
    """The nodes, relationships and properties to read. No labels, or no types, means all."""

    labels: list[str] | None
    types: list[str] | None
    negative_types: list[str]
    weight_property: str | None
    node_properties: list[str]
    group_labels: list[str]
    references: list[str]
    name_properties: list[str] = NAME_PROPERTIES
    relationship_ids: bool = False
    text_properties: list[str] = Field(default_factory=list)
    """Those of `node_properties` whose texts and booleans are read too."""
    queries: dict[str, str] = Field(default_factory=dict)
    """By key. Each takes the place of the labels, or of the types and the weight property."""
    parameters: dict[str, Any] = Field(default_factory=dict, exclude=True)
    """The plugin has them already, with types that JSON lacks."""
    query_properties: list[str] = Field(default_factory=list)
    """Those of `node_properties` that are columns of the node query."""
    row_bytes: int = 0
    max_rows: int = 0
    """These two meter a query: what one row will take, and how many there is memory for."""
    fingerprints: list[list[str]] | None = None
    """For a graph that is to be kept: the properties that tell its nodes, as in `identities`."""
    sort_keys: list[str] | None = None
    """For a search whose result must not depend on the store's order: what to rank nodes by."""
    writing_operators: str = WRITING_OPERATORS

    @property
    def nodes_by_query(self) -> bool:
        """Whether no pattern finds the selected nodes."""
        return bool(self.queries) and not self.labels


class Statistics(Record):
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
    columns: dict[str, list[str]] = Field(default_factory=dict)
    """What each query returns, by its key."""

    def with_counts(self, nodes: int, relationships: int) -> "Statistics":
        return self.model_copy(update={"node_count": nodes, "relationship_count": relationships})
