"""Loads the demo's town, runs some analyses on it and explains their results."""

import click
from neo4j import Session

from signfj_neo4j.cli.table import show_table
from signfj_neo4j.errors import SetupError
from signfj_neo4j.local import town
from signfj_neo4j.local.stack import Stack
from signfj_neo4j.stores.bolt.connection import Database, translate_errors

_ENRICH = "CALL signfj.enrich.write({relationshipWeightProperty: 'weight', k: 3})"
_CAMPS = """
MATCH (n:User) RETURN n.camp AS camp, count(*) AS people,
  avg(n.opinion) AS believes, avg(n.expressedOpinion) AS says ORDER BY people DESC, camp
"""
_CHOSEN = """
MATCH (n:User) WHERE n.chosenRank IS NOT NULL
RETURN n.chosenRank AS rank, n.name AS name, n.camp AS camp, n.structureCentrality AS centrality,
  n.opinion AS believes, n.chosenOpinion AS `should believe` ORDER BY rank
"""
_LEAST_CENTRAL = """
MATCH (n:User) RETURN n.name AS name, n.structureCentrality AS centrality
ORDER BY centrality LIMIT 1
"""
_KEYS = "relationshipWeightProperty: 'weight'"
_POLLED = "MATCH (n:User) RETURN n AS node, CASE WHEN n.id % 6 = 0 THEN n.opinion END AS opinion"
_FURTHER_ANALYSES = {
    "camps": (
        f"CALL signfj.camps.stats({{{_KEYS}}})",
        "The ties alone split the town {campSizes[0]} to {campSizes[1]}. Misfits weigh "
        "{frustration:g}, and under any split at least {frustrationLowerBound:g}.",
    ),
    "infer": (
        f"CALL signfj.infer.stream({{{_KEYS}, nodeQuery: '{_POLLED}'}}) "
        "YIELD node, opinion, known RETURN count(CASE WHEN known THEN 1 END) AS asked, "
        "count(CASE WHEN NOT known THEN 1 END) AS others, "
        "count(CASE WHEN NOT known AND opinion * node.opinion > 0 THEN 1 END) AS hits",
        "Asking only {asked} people gives the side of {hits} of the other {others}.",
    ),
    "measures": (
        f"CALL signfj.measures.stream({{{_KEYS}, groupProperty: 'camp'}}) YIELD group, variance "
        "RETURN group, variance ORDER BY variance DESC LIMIT 1",
        "By group, the {group} is the most divided, with a variance of {variance:.3f}.",
    ),
    "leaders": (
        f"CALL signfj.leaders.stream({{{_KEYS}, k: 1}}) YIELD node, opinion, gain "
        "RETURN node.name AS name, opinion, gain",
        "If {name} said {opinion:+g} come what may, the overall opinion would rise by {gain:.2f}.",
    ),
    "rewire": (
        f"CALL signfj.rewire.stream({{{_KEYS}, k: 1}}) YIELD source, target, value "
        "RETURN source.name AS one, target.name AS other, value",
        "A friendship between {one} and {other} would bring polarization down to {value:.2f}.",
    ),
}
"""For each further analysis, a query and the sentence that its one row fills in."""


def run_demo(stack: Stack) -> None:
    """Load the town into the stack's database, analyse it and print the results."""
    with (
        translate_errors(),
        stack.account.connect() as driver,
        Database(driver).session(writing=True) as session,
    ):
        _load_town(session)
        result = session.run(_ENRICH).single(strict=True)
        click.echo(
            f"\nA town of {result['nodeCount']} argues about a bridge: +1 is for it, -1 against. "
            f"Of its {result['relationshipCount']} ties,\n{result['negativeRelationshipCount']} "
            f"are between opponents. One call enriches the graph:\n\n    {_ENRICH}\n"
        )
        click.echo("What people say differs from what they believe:\n")
        _show_query(session, _CAMPS)
        click.echo("Whom to persuade, to win the town for the bridge:\n")
        _show_query(session, _CHOSEN)
        contrarian = session.run(_LEAST_CENTRAL).single(strict=True)
        more = [
            f"{name:<10}{sentence.format_map(session.run(query).single(strict=True).data())}"
            for name, (query, sentence) in _FURTHER_ANALYSES.items()
        ]
    click.echo(
        f"That moves the overall opinion from {result['overallOpinionBefore']:.2f} to "
        f"{result['overallOpinionAfter']:.2f}. Every value is proven to within "
        f"{result['errorBound']:.1e}."
    )
    if contrarian["centrality"] < 0:
        click.echo(
            f"{contrarian['name']} has a centrality of {contrarian['centrality']:.2f}: so many "
            "oppose that voice that the town moves the other way."
        )
    click.echo("\n".join(["", "More to ask, each in one call:", "", *more, ""]))


def _load_town(session: Session) -> None:
    """Create the town in an empty database, and refuse a database that holds other data."""
    people, ties = town.town()
    total, known = session.run(
        "MATCH (n) RETURN count(*), count(CASE WHEN n.name IN $names AND n.camp IS NOT NULL "
        "THEN 1 END)",
        names=[person["name"] for person in people],
    ).single(strict=True)
    if total == 0:
        session.run(town.CREATE, people=people, ties=ties).consume()
    elif total != known:
        raise SetupError(
            "This database holds data that is not the demo's, and the demo would write on it. "
            "Open it with `signfj up --dir`, or give the demo another --dir."
        )


def _show_query(session: Session, query: str) -> None:
    rows = session.run(query)
    show_table([list(rows.keys()), *rows.values()])
    click.echo()
