"""What can be refused before a graph is read: names that it lacks, columns, and nodes."""

import re

from signfj_neo4j.calls.config import GraphConfig, OpinionKeys
from signfj_neo4j.calls.key_types import Role
from signfj_neo4j.common.formatting import quote_names, suggest_names
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, Statistics

WITHOUT_OPINIONS = (
    "infer works the others out from a few that are known, and camps finds two sides with none."
)
_REQUIRED = {RELATIONSHIP_QUERY: ["source", "target", "weight"], NODE_QUERY: ["node"]}
_EXAMPLES = {
    RELATIONSHIP_QUERY: "RETURN a AS source, b AS target, r.rating AS weight",
    NODE_QUERY: "RETURN n AS node, n.stance AS opinion",
}


def check_columns(
    config: GraphConfig, statistics: Statistics, *, about_relationships: bool
) -> None:
    """Refuse a query that does not return what is needed."""
    for key in config.queries:
        returned, required = statistics.columns.get(key, []), _REQUIRED[key]
        wanted = config.names(Role.INPUT, Role.GROUP).values()
        if missing := [name for name in required if name not in returned]:
            raise ConfigurationError(
                f"`{key}` returns no column {quote_names(missing, ' or ')}"
                f"{f', only {quote_names(returned[:10])}' if returned else ''}. "
                f"End it like this: {_EXAMPLES[key]}."
            )
        if about_relationships and key == RELATIONSHIP_QUERY and "relationship" not in returned:
            raise ConfigurationError(
                f"`{key}` returns no column `relationship`, and the results are about "
                "relationships. Add it, as in: r AS relationship."
            )
        if unnamed := [n for n in returned if re.search(r"[^\w ]", n) and n not in wanted]:
            raise ConfigurationError(
                f"The column {quote_names(unnamed[:1])} of `{key}` has no name. Give it one with AS, "
                "or leave it out."
            )


def check_names(config: GraphConfig, statistics: Statistics) -> None:
    """Refuse names that the database has never had: they are almost always misspelt."""
    properties = config.names(Role.INPUT)
    if (
        isinstance(config, OpinionKeys)
        and not config.is_given("opinion_property")
        and (config.default_opinion is not None or not config.opinions_expected)
    ):
        del properties["opinionProperty"]
    if config.relationship_weight_property:
        properties["relationshipWeightProperty"] = config.relationship_weight_property
    labels = [("nodeLabels", name) for name in config.node_labels or []]
    types = [("relationshipTypes", name) for name in config.relationship_types or []]
    types += [("negativeTypes", name) for name in config.negative_types or []]
    query_properties = statistics.columns.get(NODE_QUERY, [])
    unknown = [
        (noun, key, name, known)
        for noun, known, wanted in (
            (
                "label",
                [*statistics.labels, *query_properties],
                [*labels, *config.names(Role.GROUP).items()],
            ),
            ("relationship type", statistics.types, types),
            ("property", [*statistics.properties, *query_properties], list(properties.items())),
        )
        for key, name in wanted
        if name not in known
    ]
    instead = "camps finds two sides with none."
    if isinstance(config, OpinionKeys):
        instead = f"pass `defaultOpinion`. {WITHOUT_OPINIONS}"
    problems = [
        f"The graph has no {noun} {quote_names([name])} (`{key}`). {suggest_names(name, known)}"
        + (f" If it holds no opinions, {instead}" if key == "opinionProperty" else "")
        for noun, key, name, known in unknown[:10]
    ]
    if problems:
        raise ConfigurationError(" ".join(problems))


def check_some_nodes(config: GraphConfig, statistics: Statistics, count: int) -> None:
    if count:
        return
    if config.node_labels is None and config.queries:
        key = NODE_QUERY if config.node_query else RELATIONSHIP_QUERY
        raise ConfigurationError(
            f"No nodes are selected: `{key}` returned no rows. Run it by itself, and check its "
            "names and `parameters`."
        )
    if config.node_labels is None:
        raise ConfigurationError("The graph has no nodes. Load some, or check the database's name.")
    others = set(statistics.labels) - set(config.node_labels)
    raise ConfigurationError(
        f"No nodes are selected: none has the label {quote_names(config.node_labels, ' or ')} "
        f"(`nodeLabels`). {suggest_names(config.node_labels[0], others) if others else ''}".strip()
    )
