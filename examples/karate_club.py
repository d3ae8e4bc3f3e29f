"""NetworkX with no database: Zachary's karate club, with ties across its split made hostile."""

import networkx as nx

from signfj_neo4j import SignedGraph


def main() -> None:
    club = nx.karate_club_graph()
    side = {member: 1 if name == "Mr. Hi" else -1 for member, name in club.nodes(data="club")}
    for a, b, tie in club.edges(data=True):
        tie["weight"] = side[a] * side[b]
    graph = SignedGraph.from_networkx(club, opinions={m: 0.5 * s for m, s in side.items()})

    # Friends agree and opponents differ, so nobody has a reason to move.
    print(f"Polarization: {graph.measures.stats().polarization:.3f}")

    calmer = graph.moderate.stats(k=5)
    print(f"With five members neutral: {calmer.after:.3f}")
    print(graph.explain.stream(node=0, limit=3)[["source", "contribution"]])


if __name__ == "__main__":
    main()
