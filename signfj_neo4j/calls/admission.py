"""What can be refused before a graph is read: names that it lacks, and a lack of nodes."""

from signfj_neo4j.calls.config import GraphConfig, OpinionKeys
from signfj_neo4j.calls.kinds import Role
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.selection import Census
from signfj_neo4j.spelling import quoted, suggestion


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
