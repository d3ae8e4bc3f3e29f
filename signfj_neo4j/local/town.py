"""Generates the demo's network: an invented town that argues about a bridge.

The Harbour wants it (+1) and the Hill does not (-1). The Market trades with both and is undecided.
One columnist, whom nearly all who know him oppose, pushes the town away from whatever he says.
"""

import itertools
import random
from typing import Any

CAMPS = {
    "Harbour": "Ada Ben Cleo Dev Elif Finn Gia Hugo Ines Jon Kira Leo Mei Nico",
    "Hill": "Olga Pia Quin Rosa Sam Tara Uma Vic Wren Xia Yuri Zoë Arlo Bea",
    "Market": "Cal Dora Emre Faye Gus Hana Ivo",
}
COLUMNIST = "Rex"

_LEANING = {"Harbour": (0.55, 1.0), "Hill": (-1.0, -0.55), "Market": (-0.2, 0.2)}
_SEED = 7


def town() -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    """Generate the people and their ties, as parameters for `CREATE`. Every run gives the same."""
    # Of the generators at hand, only `random()` promises the same numbers in every version.
    draw = random.Random(_SEED).random
    camps = {camp: names.split() for camp, names in CAMPS.items()}

    def pick(camp: str, count: int) -> list[str]:
        return sorted(camps[camp], key=lambda _: draw())[:count]

    people = [
        {"name": name, "camp": camp, "opinion": round(low + (high - low) * draw(), 2)}
        for camp, (low, high) in _LEANING.items()
        for name in camps[camp]
    ]
    people.append({"name": COLUMNIST, "camp": "Press", "opinion": 0.8})
    ties: dict[tuple[str, str], float] = {}
    for names in camps.values():
        for (i, a), (j, b) in itertools.combinations(enumerate(names), 2):
            if j == i + 1 or draw() < 0.2:
                ties[a, b] = 1.0 if draw() < 0.5 else 0.5
    ties |= dict.fromkeys(zip(pick("Harbour", 4), pick("Hill", 4), strict=True), -1.0)
    ties |= dict.fromkeys(zip(camps["Market"][:2], pick("Harbour", 2), strict=True), 1.0)
    ties |= dict.fromkeys(zip(camps["Market"][-2:], pick("Hill", 2), strict=True), 1.0)
    ties |= {(name, COLUMNIST): -1.0 for name in pick("Hill", 3) + pick("Market", 5)}
    return (
        [{"id": number, **person} for number, person in enumerate(people, 1)],
        [{"source": a, "target": b, "weight": weight} for (a, b), weight in ties.items()],
    )


CREATE = """
UNWIND $people AS person CREATE (user:User) SET user = person
WITH count(*) AS created
UNWIND $ties AS tie
MATCH (a:User {name: tie.source}), (b:User {name: tie.target})
CREATE (a)-[:RATES {weight: tie.weight}]->(b)
"""
