"""These records say what to read from a store, and what is known of it before it is read.

They travel to and from the plugin as JSON, so their field names are shared with the Java code.
"""

from typing import Any

from pydantic import Field

from signfj_neo4j.common.records import Record
from signfj_neo4j.graph.naming import KEY_PROPERTIES, NAME_PROPERTIES

RELATIONSHIP_QUERY, NODE_QUERY = "relationshipQuery", "nodeQuery"
TIME = "time"
"""The column of the relationship query that holds the times."""
OTHER_TYPE = 255
"""The code of a relationship type that is not among those counted."""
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
    """The labels for which the call needs to know which selected nodes have them."""
    references: list[str]
    """The texts by which the call names single nodes: element ids or values of `name_properties`.
    """
    id_properties: list[str] = Field(default_factory=list)
    """The properties that identify a node. A reference is looked up in these first."""
    name_properties: list[str] = NAME_PROPERTIES
    """All properties in which a reference is looked up."""
    key_properties: list[str] = KEY_PROPERTIES
    """The first of these that a node has stands for it in messages and tables."""
    relationship_ids: bool = False
    text_properties: list[str] = Field(default_factory=list)
    """Those of `node_properties` whose texts and booleans are read too."""
    queries: dict[str, str] = Field(default_factory=dict)
    """The user's queries by key. They replace the labels, or the types and the weight property."""
    parameters: dict[str, Any] = Field(default_factory=dict, exclude=True)
    """The queries' parameters. They are not sent, as the plugin has them with their Neo4j types."""
    query_properties: list[str] = Field(default_factory=list)
    """Those of `node_properties` that are columns of the node query."""
    row_bytes: int = 0
    """The memory that one row of a query will take."""
    max_rows: int = 0
    """The number of a query's rows that there is memory for."""
    fingerprints: list[list[str]] | None = None
    """For a graph that is to be kept: the properties to fingerprint, from `sort_into_tiers`."""
    watched_properties: list[str] = Field(default_factory=list)
    """For a graph that is to be kept: the node properties on which its results depend."""
    counted_types: list[str] = Field(default_factory=list)
    """If there are any, each relationship's type is read too, as an index into these."""
    sort_keys: list[str] | None = None
    """The properties to rank nodes by, if the result must not depend on the store's order."""
    votes: bool = False
    """Whether the relationships are votes. The nodes then include their targets and, unless labels
    or a node query select the voters, their sources.
    """
    weight_words: bool = False
    """Whether the texts and booleans among the weights are read too."""
    time_property: str | None = None
    """The property that holds the time of a relationship or, for a vote, of its item."""
    query_times: bool = False
    """Whether the relationship query's column `time` is read."""
    counts_items: bool = False
    """Whether the statistics are to hold `item_sizes`, which takes a scan."""
    plans_commit: bool = False
    """Whether the statistics are to hold `commit`."""
    read_concurrency: int = 1
    """The number of threads on which the plugin reads."""
    writing_operators: str = WRITING_OPERATORS

    @property
    def nodes_by_query(self) -> bool:
        """Whether queries or votes choose the nodes, so that no label can find them all."""
        return self.votes or (bool(self.queries) and not self.labels)

    @property
    def relationship_times(self) -> bool:
        """Whether a time is read for each relationship."""
        return self.query_times if RELATIONSHIP_QUERY in self.queries else bool(self.time_property)

    @property
    def node_times(self) -> bool:
        return self.votes and self.time_property is not None


class CommitFacts(Record):
    """What the memory of a commit depends on, apart from the write itself."""

    settings: dict[str, str] = Field(default_factory=dict)
    """Neo4j's limits on transaction memory and its `db.format`, as far as the user may see them."""
    sample: list[list[tuple[str, int]]] = Field(default_factory=list)
    """For a few nodes or relationships: their properties in stored order, with the blocks of eight
    bytes that each takes.
    """


class Statistics(Record):
    """The names and counts that a store can give for a selection without reading it."""

    labels: list[str]
    types: list[str]
    properties: list[str]
    """`labels`, `types` and `properties` hold the names that the database has, or once had."""
    node_count: int = Field(ge=0)
    relationship_count: int = Field(ge=0)
    """Both counts may be too high where labels overlap or relationships leave the selection."""
    type_counts: dict[str, int]
    typed_count: int = 0
    """The number of relationships of the selected types, whatever nodes they join."""
    stored_counts: list[int] = Field(default_factory=list)
    """The two counts as the store gave them, before a read made them exact."""
    node_properties: list[str] = Field(default_factory=list)
    """If the store lacks a node property that is to be read: those of some selected nodes."""
    unique_properties: dict[str, list[str]] = Field(default_factory=dict)
    """For each label, the properties that have a uniqueness constraint of their own."""
    item_sizes: dict[int, int] = Field(default_factory=dict)
    """If the selection asks for it: how many items have each number of votes."""
    commit: CommitFacts | None = None
    """If the selection asks for it and the store is a database: the facts for its first nodes."""
    takes_queries: bool = True
    label_counts: dict[str, int] = Field(default_factory=dict)
    """If no label was selected: the number of nodes with each label, and under "" that of all."""
    columns: dict[str, list[str]] = Field(default_factory=dict)
    """The names of the columns that each query returns, by the query's key."""

    def with_counts(self, nodes: int, relationships: int) -> "Statistics":
        return self.model_copy(update={"node_count": nodes, "relationship_count": relationships})
