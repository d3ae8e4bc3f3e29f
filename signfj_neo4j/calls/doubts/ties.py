"""Finds the doubts about what the weights mean, and about ties that would count twice."""

from collections.abc import Iterator

from signfj_neo4j.calls.doubts import MIN_VALUES
from signfj_neo4j.calls.keys.graph import Engine, GraphConfig
from signfj_neo4j.common.cypher import spell_name, spell_value
from signfj_neo4j.common.formatting import format_count, quote_names, tidy
from signfj_neo4j.common.notices import Doubt, Notice, Remedy
from signfj_neo4j.graph import missing_codes
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, Statistics

_NEARLY_ALL = 0.9


def check_weights(config: GraphConfig, graph: Graph) -> Iterator[Notice]:
    """Doubt weights that look like codes for a missing one, or like ratings such as stars."""
    name = quote_names([config.weight_name or ""])
    codes = missing_codes.find_likely_codes(graph.weight_sample)
    others = missing_codes.replace_codes(graph.weight_sample, codes)
    least, most = map(tidy, missing_codes.find_extremes(others))
    has_evidence = graph.counts["relationships"] - graph.counts["defaulted"] >= MIN_VALUES
    doubts_codes = bool(codes) and has_evidence and config.missing_weights is None
    is_settled = config.weight_range is not None or config.negative_types is not None
    is_signed = graph.counts["defaulted"] and (config.default_weight or 0) < 0
    doubts_scale = has_evidence and 0 <= least < most and not (is_settled or is_signed)

    def fill(neutral: float) -> dict[str, float]:
        """Give the key with which the missing weights are no ties, if the call will need it."""
        needed = doubts_codes and config.default_weight is None
        return {"defaultWeight": tidy(neutral)} if needed else {}

    finding = f"{missing_codes.describe_codes(codes, 'weight')} in {name}."
    if doubts_codes:
        gaps = {} if doubts_scale else fill(sum(config.weight_range or ()) / 2)
        remedies = [
            Remedy("If so", {"missingWeights": list(map(tidy, codes)), **gaps}),
            Remedy("If every weight is real", {"missingWeights": []}),
        ]
        yield Doubt("weightCodes", finding, remedies=remedies)
    elif codes and config.missing_weights != []:
        listed = spell_value([*(config.missing_weights or ()), *map(tidy, codes)])
        yield Notice("weightCodes", finding, f"If so, pass missingWeights: {listed}.")
    if doubts_scale:
        yield Doubt(
            "unsignedWeights",
            f"The values of {name} run from {least} to {most}, so even the lowest would not make "
            "opponents.",
            remedies=[
                Remedy(
                    "If they are ratings, whose low end means opposition",
                    {"weightRange": [least, most], **fill((least + most) / 2)},
                    "pass the two ends of their scale, as in",
                ),
                Remedy("If all ties are friendships", {"negativeTypes": [], **fill(0)}),
            ],
        )


def check_negative_types(
    config: GraphConfig, statistics: Statistics, graph: Graph
) -> Iterator[Doubt]:
    """Refuse a scale that would map the strengths of opposition as if they were ratings."""
    scale, negative = config.weight_range, config.negative_types or []
    # A scale whose middle is 0 changes every strength by the same factor.
    if not (scale and sum(scale) and graph.counts["weightedNegative"]):
        return
    remedies = [Remedy("If all weights are strengths", action="leave out the scale of the weights")]
    if statistics.takes_queries and config.engine is Engine.LOCAL:
        action = "replace the keys for weights and types with"
        keys = {RELATIONSHIP_QUERY: _write_signed_query(config, scale)}
        if not (config.node_labels or config.node_query):
            # The rows alone would leave out the nodes that have no ties.
            keys[NODE_QUERY] = "MATCH (n) RETURN n AS node"
    else:
        action, keys = "store one signed weight for each relationship, and use that", {}
    yield Doubt(
        "rangeOnNegativeTypes",
        f"The scale from {tidy(scale[0])} to {tidy(scale[1])} would also map the weights of "
        f"{quote_names(negative)}, so that the weakest opposition would count as the strongest.",
        remedies=[*remedies, Remedy("If the other types hold ratings", keys, action)],
    )


def _write_signed_query(config: GraphConfig, scale: list[float]) -> str:
    """Write the query that maps the ratings, and only divides the strengths of opposition."""
    weight = f"r.{spell_name(config.relationship_weight_property or '')}"
    if codes := config.missing_weights:
        weight = f"CASE WHEN NOT {weight} IN {spell_value(codes)} THEN {weight} END"
    if config.default_weight is not None:
        weight = f"coalesce({weight}, {config.default_weight})"
    types = "|".join(map(spell_name, config.relationship_types or ()))
    is_negative = " OR ".join(f"r:{spell_name(name)}" for name in config.negative_types or ())
    return (
        f"MATCH (a)-[r{':' * bool(types)}{types}]->(b) RETURN a AS source, b AS target, "
        f"CASE WHEN {is_negative} THEN -abs({weight}) / {max(map(abs, scale))} "
        f"ELSE ({weight} - {sum(scale) / 2}) / {(scale[1] - scale[0]) / 2} END AS weight, "
        "r AS relationship"
    )


def check_repeats(
    config: GraphConfig, graph: Graph, *, has_ids: bool, ignores_scale: bool = False
) -> Iterator[Notice]:
    """Doubt ties that would count twice, as they are stored both ways or a query repeats them.

    Args:
        config: The call's keys.
        graph: The prepared graph.
        has_ids: Whether a query's rows say which relationship they stand for.
        ignores_scale: Whether the answer is the same if every weight is doubled.
    """
    counts = graph.counts
    if config.is_given("aggregation"):
        return
    remedies = [
        Remedy("If each pair of nodes has one tie", {"aggregation": "MEAN"}),
        Remedy("If each is to count", {"aggregation": "NONE"}),
    ]
    if config.relationship_query and not has_ids:
        action = "also return it, as in `r AS relationship`"
        remedies.insert(0, Remedy("If the query finds a relationship twice", action=action))
    # Friendships are often stored both ways beside blocks that are stored once.
    nouns = {"": "tie", ":friendly": "friendly tie", ":hostile": "hostile tie"}
    doubled = [
        kind
        for kind in nouns
        if counts[f"twinned{kind}"] >= max(_NEARLY_ALL * counts[f"sampled{kind}"], MIN_VALUES)
    ]
    if doubled and not config.is_given("orientation"):
        if not (ignores_scale and counts["twinned"] == counts["sampled"]):
            is_all = counts[f"twinned{doubled[0]}"] == counts[f"sampled{doubled[0]}"]
            yield Doubt(
                "storedBothWays",
                f"{'Every' if is_all else 'Nearly every'} {nouns[doubled[0]]} is there in both "
                "directions with the same weight, and so would count twice.",
                remedies=remedies,
            )
    elif repeated := counts["repeated"] + counts["mirrored"] * (not doubled):
        finding = (
            f"{repeated:,} of the query's {format_count(counts['relationships'], 'row')} had the "
            "ends and the weight of an earlier row."
        )
        if 2 * repeated >= MIN_VALUES:
            yield Doubt("repeatedRows", finding, remedies=remedies)
        else:
            advice = "To count each relationship once, also return it AS relationship."
            yield Notice("repeatedRows", finding, "Each of them counted." if has_ids else advice)
    elif counts["twinned"] == counts["sampled"] > 2 and not config.is_given("orientation"):
        yield Notice(
            "storedBothWays",
            "Every tie is there in both directions with the same weight, and counted twice.",
            "If those are one tie, pass aggregation: 'MEAN'.",
        )
