"""Checks that refuse a call before its graph is read, by the database's statistics alone."""

import re

from signfj_neo4j.calls.keys.graph import Engine, GraphConfig
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.calls.keys.types import Role
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.common.formatting import format_value, quote_names, shorten, suggest_names
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.faults import COMMITTED_ONLY
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, Statistics
from signfj_neo4j.model.choices import Orientation

NO_OPINIONS_ADVICE = "If no opinion is known, camps finds two sides without them."
VOTE_OPINIONS_ADVICE = (
    "pass an item as `opinionItem`, whose votes are then the opinions. Or write the voters' "
    "positions, and pass opinionProperty: 'votePosition'."
)
_REQUIRED_COLUMNS = {RELATIONSHIP_QUERY: ["source", "target", "weight"], NODE_QUERY: ["node"]}
_EXAMPLE_RETURNS = {
    RELATIONSHIP_QUERY: "RETURN a AS source, b AS target, r.rating AS weight",
    NODE_QUERY: "RETURN n AS node, n.stance AS opinion",
}


def check_needs(name: str, needs: Need, config: GraphConfig) -> None:
    """Refuse keys that deny the call `name`, or another of its keys, what it `needs`."""
    unmet = {}
    if config.engine is Engine.DASK:
        unmet[Need.LOCAL_EDGES] = (
            "needs all relationships in one process, so it does not run with engine: 'DASK'. Pass "
            "engine: 'LOCAL'"
        )
    if config.orientation is not Orientation.UNDIRECTED:
        unmet[Need.SYMMETRY] = (
            "needs an undirected graph, since its method holds only if K + L is symmetric, and "
            f"`orientation` is {config.orientation}. Pass orientation: 'UNDIRECTED'"
        )
    if not config.on_votes:
        unmet[Need.VOTES] = "is about votes. Pass tiesFrom: 'VOTES', and select the votes"
    if config.stubbornness_options().susceptible:
        unmet[Need.FIXED_STUBBORNNESS] = (
            "needs a stubbornness that does not change with the ties, as it does under a "
            "susceptibility. Pass a stubbornness in its place"
        )
    for subject, needed in [("", needs), *config.list_needs().items()]:
        for problem in (problem for need, problem in unmet.items() if need in needed):
            other = f", or leave {subject} out" if subject else ""
            raise ConfigurationError(f"{subject or name} {problem}{other}.")


def check_columns(
    config: GraphConfig, statistics: Statistics, *, about_relationships: bool
) -> None:
    """Refuse a query that lacks a required column, or returns an expression without a name."""
    for key in config.queries:
        returned, required = statistics.columns.get(key, []), _REQUIRED_COLUMNS[key]
        wanted = config.names(Role.INPUT, Role.GROUP).values()
        if missing := [name for name in required if name not in returned]:
            raise ConfigurationError(
                f"`{key}` returns no column {quote_names(missing, ' or ')}"
                f"{f', only {quote_names(returned[:10])}' if returned else ''}. "
                f"End it like this: {_EXAMPLE_RETURNS[key]}."
            )
        if about_relationships and key == RELATIONSHIP_QUERY and "relationship" not in returned:
            raise ConfigurationError(
                f"`{key}` returns no column `relationship`, and the results are about "
                "relationships. Add it, as in: r AS relationship."
            )
        if unnamed := [n for n in returned if re.search(r"[^\w ]", n) and n not in wanted]:
            raise ConfigurationError(
                f"The column {quote_names(unnamed[:1])} of `{key}` has no name. Give it one with "
                "AS, or leave it out."
            )


def check_names(config: GraphConfig, statistics: Statistics) -> None:
    """Refuse labels, types and properties that the database has never had.

    Such a name is almost always misspelt, so the error suggests the nearest ones.
    """
    if config.id_property in {*statistics.columns.get(NODE_QUERY, [])} - {*statistics.properties}:
        raise ConfigurationError(
            f"`idProperty` names a column of `{NODE_QUERY}`. Name a stored property of the nodes."
        )
    properties = config.names(Role.INPUT)
    if (
        isinstance(config, OpinionKeys)
        and not config.is_given("opinion_property")
        and (config.default_opinion is not None or not config.opinions_expected)
    ):
        properties.pop("opinionProperty", None)
    if config.relationship_weight_property:
        properties["relationshipWeightProperty"] = config.relationship_weight_property
    if config.id_property:
        properties["idProperty"] = config.id_property
    labels = [("nodeLabels", name) for name in config.node_labels or []]
    labels += [("itemLabels", name) for name in config.item_labels or []]
    # A first run has no earlier result to read.
    if (seeds := properties.get("seedProperty")) in config.names(Role.OUTPUT).values() and seeds:
        del properties["seedProperty"]
    if config.time_property:
        properties["timeProperty"] = config.time_property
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
    advice = "camps can find two sides without them."
    if isinstance(config, OpinionKeys) and config.reads_opinions() and not config.analyses_gaps:
        advice = f"pass `defaultOpinion`. {NO_OPINIONS_ADVICE}"
        advice = VOTE_OPINIONS_ADVICE if config.on_votes else advice
    on_nodes = [*statistics.node_properties, *(n for n in query_properties if n != "node")]
    offers = dict.fromkeys(config.names(Role.INPUT), on_nodes)
    problems = [
        f"The graph has no {noun} {quote_names([name])} (`{key}`). "
        f"{suggest_names(name, offers.get(key, known)) if offers.get(key, known) else ''}".rstrip()
        + (f" If it holds no opinions, {advice}" if key == "opinionProperty" else "")
        for noun, key, name, known in unknown[:10]
    ]
    if problems:
        raise ConfigurationError(" ".join(problems))


def check_not_empty(config: GraphConfig, statistics: Statistics, count: int) -> None:
    """Refuse a call whose `count` of selected nodes is 0, and name the key that is to blame."""
    if count:
        return
    if config.read_concurrency > 1 and any(statistics.stored_counts[:1]):
        raise ConfigurationError(f"None of the selected nodes is committed. {COMMITTED_ONLY}")
    if config.node_labels is None and config.queries:
        key = NODE_QUERY if config.node_query else RELATIONSHIP_QUERY
        given = (f"{shorten(k)}: {format_value(v)}" for k, v in (config.parameters or {}).items())
        parameters = f" with the parameters {{{', '.join(given)}}}" if config.parameters else ""
        raise ConfigurationError(
            f"No nodes are selected: `{key}` returned no rows{parameters}. Run it by itself, and "
            "check its names and `parameters`."
        )
    if config.node_labels is None:
        raise ConfigurationError("The graph has no nodes. Load some, or check the database's name.")
    others = set(statistics.labels) - set(config.node_labels)
    raise ConfigurationError(
        f"No nodes are selected: none has the label {quote_names(config.node_labels, ' or ')} "
        f"(`nodeLabels`). {suggest_names(config.node_labels[0], others) if others else ''}".strip()
    )
