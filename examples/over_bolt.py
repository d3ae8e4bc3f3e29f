"""The three Cypher examples from Python, with pandas and no plugin.

It uses NEO4J_URI and NEO4J_PASSWORD, adds a few :Example nodes, and removes them again.
"""

import os

import neo4j

from signfj_neo4j import SignFJ

CREATE = """
CREATE (ann:Example {name: 'Ann', stars: 5}), (bob:Example {name: 'Bob', stars: 3}),
  (cy:Example {name: 'Cy', stars: 3}),
  (ann)-[:FRIEND {rating: 8}]->(bob), (bob)-[:ENEMY {rating: -3}]->(cy)
"""
STARS = {"node_labels": "Example", "opinion_property": "stars", "opinion_range": (1, 5)}


def main() -> None:
    login = os.environ.get("NEO4J_USERNAME", "neo4j"), os.environ["NEO4J_PASSWORD"]
    uri = os.environ.get("NEO4J_URI", "bolt://localhost:7687")
    with neo4j.GraphDatabase.driver(uri, auth=login) as driver:
        created = driver.execute_query(CREATE + "RETURN [n IN [ann, bob, cy] | elementId(n)]")
        try:
            analyse(SignFJ(driver))
        finally:
            remove = "MATCH (n:Example) WHERE elementId(n) IN $ids DETACH DELETE n"
            driver.execute_query(remove, ids=created.records[0][0])


def analyse(fj: SignFJ) -> None:
    enriched = fj.enrich.write(negative_types=["ENEMY"], k=1, **STARS)
    print(f"By type, the overall opinion is {enriched.overall_opinion:.3f}.")

    rated = fj.opinions.stream(relationship_weight_property="rating", **STARS)
    print(rated.assign(stars=3 + 2 * rated["expressedOpinion"])[["name", "stars"]])

    chosen = fj.optimize.stream(negative_types=["ENEMY"], k=2, **STARS)
    print(f"Persuade {' and '.join(chosen['name'])}.")


if __name__ == "__main__":
    main()
