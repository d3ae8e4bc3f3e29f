"""A doubt stops the call, and each piece of its advice leads to the right value."""

import json
import re
import shlex

import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import DataError, SignedGraph
from tests.analyses.cases import WEIGHTED
from tests.support import data
from tests.support.dense import Dense
from tests.support.routes import ProcedureRoute, list_offers, refusal

SIZE = 40
PAIRS = [(i, (i + step) % SIZE) for step in (1, 7) for i in range(SIZE)]
SIGNS = [1.0 if i % 3 else -1.0 for i in range(len(PAIRS))]
STARS = [1 + i % 5 for i in range(len(PAIRS))]
OPINIONS = [(i % 9 - 4) / 4 for i in range(SIZE)]
ANSWERS = [i % 2 for i in range(SIZE)]


def ties(weights, pairs=PAIRS):
    return [(a, b, weight) for (a, b), weight in zip(pairs, weights, strict=False)]


def says(edges, opinions=OPINIONS):
    return pytest.approx(list(Dense(len(opinions), edges, opinions).z()), abs=1e-7)


def store(database, opinions=OPINIONS, **edges_by_type):
    database.run(
        "UNWIND range(0, size($opinions) - 1) AS i CREATE (:P {id: i, opinion: $opinions[i]})",
        opinions=opinions,
    )
    for type_, edges in edges_by_type.items():
        database.run(
            "UNWIND $edges AS e MATCH (a:P {id: e[0]}), (b:P {id: e[1]}) "
            f"CREATE (a)-[:{type_} {{weight: e[2]}}]->(b)",
            edges=edges,
        )


def stream(route, **keys):
    rows = sorted(route("opinions.stream", **keys), key=lambda row: row["node"])
    return [row["expressedOpinion"] for row in rows]


def follow(route, **keys):
    """Follow each piece of advice of a call's only doubt."""
    [doubt] = refusal(route, "opinions.stream", **keys).splitlines()
    return [stream(route, **keys | offer) for offer in list_offers(route, doubt)]


REVERSED = [(b, a, weight) for a, b, weight in ties(SIGNS)]
MUTUAL = [tie for tie in REVERSED if tie[2] > 0]
CODED = [99, *SIGNS[1:]]
CASES = {
    "stars": (ties(STARS), OPINIONS, [says(ties([(w - 3) / 2 for w in STARS])), says(ties(STARS))]),
    "a coded weight": (ties(CODED), OPINIONS, [says(ties(SIGNS)[1:]), says(ties(CODED))]),
    "yes and no": (
        ties(SIGNS),
        ANSWERS,
        [says(ties(SIGNS), [2 * s - 1 for s in ANSWERS]), says(ties(SIGNS), ANSWERS)],
    ),
    "codes that hide each other": (
        ties([996, 999, 255, *SIGNS[3:]]),
        OPINIONS,
        [says(ties(SIGNS)[3:]), says(ties([996, 999, 255, *SIGNS[3:]]))],
    ),
    "only friends both ways": (
        ties(SIGNS) + MUTUAL,
        OPINIONS,
        [says(ties(SIGNS)), says(ties(SIGNS) + MUTUAL)],
    ),
    "both ways but for rounding": (
        [(a, b, w / 10) for a, b, w in ties(SIGNS)]
        + [(a, b, float(np.float32(w / 10))) for a, b, w in REVERSED],
        OPINIONS,
        [says(ties([w / 10 for w in SIGNS])), says(ties([w / 5 for w in SIGNS]))],
    ),
    "both ways": (ties(SIGNS) + REVERSED, OPINIONS, [says(ties(SIGNS)), says(ties(SIGNS) * 2)]),
}


@pytest.mark.parametrize("case", CASES)
def test_each_reading_of_the_values_can_be_chosen(route, database, case):
    edges, opinions, expected = CASES[case]
    store(database, opinions, R=edges)
    assert follow(route, **WEIGHTED) == expected


@pytest.mark.parametrize("case", CASES)
def test_frames_have_the_same_doubts_in_pythons_words(case):
    edges, opinions, expected = CASES[case]
    table = pd.DataFrame(edges, columns=["source", "target", "weight"])
    graph = SignedGraph.from_pandas(table, pd.Series(opinions))
    with pytest.raises(DataError) as caught:
        graph.opinions.stream()
    results = [graph.opinions.stream(**keys) for keys in list_offers(None, str(caught.value))]
    assert [list(each.sort_values("node").expressedOpinion) for each in results] == expected


@pytest.mark.parametrize("case", CASES)
def test_files_have_the_same_doubts_with_flags_to_paste(run, case):
    edges, opinions, expected = CASES[case]
    files = (
        "source,target,weight\n" + "".join(f"{a},{b},{w}\n" for a, b, w in edges),
        "id,opinion\n" + "".join(f"{node},{s}\n" for node, s in enumerate(opinions)),
    )
    refused = run(*files)
    assert (refused.exit_code, refused.stdout) == (3, "")
    offers = re.findall(r"(?:pass|as in) (--.*?)\.(?= [A-Z]|$)", refused.stderr, re.M)
    results = [json.loads(run(*files, *shlex.split(flags)).stdout) for flags in offers]
    rows = [sorted(each, key=lambda row: row["node"]) for each in results]
    assert [[row["expressedOpinion"] for row in each] for each in rows] == expected


@pytest.mark.parametrize("name", ["opinions.stats", "opinions.write", "camps.write"])
def test_a_doubt_stops_every_mode(route, database, name):
    store(database, R=ties(STARS))
    before = database.snapshot()
    assert list_offers(route, refusal(route, name, **WEIGHTED))[0] == {"weightRange": [1, 5]}
    assert database.snapshot() == before


def test_a_coded_opinion(route, database):
    coded = [50 + 40 * s for s in OPINIONS[:-1]] + [-99]
    store(database, coded, R=ties(SIGNS))
    kept = [tie for tie in ties(SIGNS) if SIZE - 1 not in tie[:2]]
    assert follow(route, opinionRange=[-100, 100], **WEIGHTED) == [
        says(kept, [s / 100 for s in coded[:-1]]),
        says(ties(SIGNS), [s / 100 for s in coded]),
    ]


@pytest.mark.parametrize("missing", [-9, -1])
def test_a_short_code_among_stars_hides_neither_doubt(route, database, missing):
    store(database, R=ties([missing, *STARS[1:]]))
    code, scale = refusal(route, "opinions.stream", **WEIGHTED).splitlines()
    keys = list_offers(route, code)[0] | list_offers(route, scale)[0]
    assert stream(route, **keys, **WEIGHTED) == says(ties([(w - 3) / 2 for w in STARS])[1:])


def test_a_type_can_be_named_as_opposition(route, database):
    trusts, distrusts = ties([1] * 80)[:60], ties([1] * 80)[60:]
    store(database, TRUSTS=trusts, DISTRUSTS=distrusts)
    assert follow(route, **WEIGHTED)[2] == says(trusts + [(a, b, -1) for a, b, _ in distrusts])


def test_one_error_has_all_doubts_and_their_keys_go_together(route, database):
    store(database, ANSWERS, R=ties([99, *STARS[1:]]))
    database.run("MATCH (n {id: 0}) SET n.expressedOpinion = 'mine'")
    doubts = refusal(route, "opinions.write", **WEIGHTED).splitlines()
    assert len(doubts) == 4
    keys = {key: v for doubt in doubts for key, v in list_offers(route, doubt)[0].items()}
    route("opinions.write", **WEIGHTED, **keys)
    assert database.value(
        "MATCH (n) WITH n ORDER BY n.id RETURN collect(n.expressedOpinion)"
    ) == says(ties([(w - 3) / 2 for w in STARS])[1:], [2 * s - 1 for s in ANSWERS])


def test_topics_on_different_scales(route, database):
    store(database, R=ties(SIGNS))
    database.run("MATCH (n) SET n.q5 = 1 + n.id % 5, n.q10 = 1 + n.id % 10")
    keys = WEIGHTED | {"opinionProperties": ["q5", "q10"], "opinionRange": [1, 10]}
    offers = list_offers(route, refusal(route, "topics.stats", **keys))
    means = [route("topics.stats", **keys | each)[0]["topics"][0]["meanOpinion"] for each in offers]
    scaled = [[2 * (i % 5) / (top - 1) - 1 for i in range(SIZE)] for top in (5, 10)]
    assert means == pytest.approx([Dense(SIZE, ties(SIGNS), s).z().mean() for s in scaled])


def test_a_scale_never_maps_the_strength_of_opposition(route, database):
    rated, distrusted = ties(STARS)[:SIZE], ties(STARS)[SIZE:]
    opinions = [*OPINIONS, 1]
    store(database, opinions, RATES=rated, DISTRUSTS=distrusted)
    keys = WEIGHTED | {"negativeTypes": ["DISTRUSTS"]}
    [query] = list_offers(route, refusal(route, "opinions.stream", weightRange=[1, 5], **keys))
    mapped = [(a, b, (w - 3) / 2) for a, b, w in rated]
    assert stream(route, **query) == says(
        mapped + [(a, b, -w / 5) for a, b, w in distrusted], opinions
    )
    assert stream(route, **keys) == says(rated + [(a, b, -w) for a, b, w in distrusted], opinions)


def test_nodes_with_no_label_in_common(route, database):
    store(database, R=ties(SIGNS))
    database.run("MATCH (a {id: 0}) CREATE (a)-[:R {weight: 1}]->(:City {id: 40, opinion: 0})")
    people, cities, both = list_offers(route, refusal(route, "opinions.stream", **WEIGHTED))
    assert stream(route, **people, **WEIGHTED) == says(ties(SIGNS))
    assert stream(route, **both, **WEIGHTED) == says([*ties(SIGNS), (0, 40, 1)], [*OPINIONS, 0])
    assert "joins two of the 1 selected node" in refusal(
        route, "opinions.stream", **cities, **WEIGHTED
    )


def test_several_types_that_would_all_be_friendships(route, database):
    friends, muted, blocks = (ties([1] * 80)[part] for part in np.s_[:50, 50:70, 70:])
    store(database, FRIEND=friends, MUTED=muted, BLOCKS=blocks)
    hostile = [(a, b, -1) for a, b, _ in blocks]
    assert follow(route, negativeTypes=["BLOCKS"]) == [
        says(friends + hostile),
        says(muted + hostile),
        says(friends + muted + hostile),
    ]


def test_a_type_with_stars_beside_a_signed_type(route, database):
    signed, rated = ties([w / 2 for w in SIGNS])[:SIZE], ties(STARS)[SIZE:]
    store(database, TRUSTS=signed, RATES=rated)
    assert follow(route, **WEIGHTED) == [says(signed), says(signed + rated)]


def test_a_selection_that_leaves_no_tie(route, database):
    store(database)
    database.run("CREATE (c:City) WITH c MATCH (n:P) CREATE (n)-[:LIVES_IN]->(c)")
    keys = {"nodeLabels": "P", "relationshipTypes": "LIVES_IN", "negativeTypes": []}
    assert "None of the 40 relationships" in refusal(route, "opinions.stream", **keys)
    assert stream(route, nodeQuery="MATCH (n:P) RETURN n AS node", negativeTypes=[]) == says([])


def test_a_query_that_finds_each_relationship_twice(route, database):
    store(database, R=ties(SIGNS))
    query = "MATCH (a)-[r]-(b) RETURN a AS source, b AS target, r.weight AS weight"
    assert follow(route, relationshipQuery=query) == [says(ties(SIGNS)), says(ties(SIGNS) * 2)]
    assert stream(route, relationshipQuery=query + ", r AS relationship") == says(ties(SIGNS))


def test_a_column_that_is_nearly_one_that_is_read(route, database):
    store(database, R=ties(SIGNS))
    query = "MATCH (n) RETURN n AS node, -n.opinion AS "
    message = refusal(route, "opinions.stream", nodeQuery=query + "Opinion", **WEIGHTED)
    assert "rename it to `opinion`" in message
    negated = [-s for s in OPINIONS]
    assert stream(route, nodeQuery=query + "opinion", **WEIGHTED) == says(ties(SIGNS), negated)


def test_a_difference_that_the_answer_cannot_show_is_no_doubt(route, database):
    store(database, ANSWERS, R=ties(SIGNS) + REVERSED)
    assert len(route("camps.stream", **WEIGHTED)) == SIZE


def test_a_handful_of_values_is_no_evidence(route, database):
    store(database, [1, 0, 0], R=[(0, 1, 1), (1, 2, 5)])
    assert stream(route, **WEIGHTED) == says([(0, 1, 1), (1, 2, 5)], [1, 0, 0])


def test_every_row_of_a_stream_has_the_headlines(database):
    store(database, [*OPINIONS, 1], R=ties(SIGNS))
    call = "CALL signfj.opinions.stream($keys) YIELD warnings RETURN collect(DISTINCT warnings)"
    assert database.value(call, keys=WEIGHTED) == [
        [
            each.split(". ")[0].removesuffix(".") + "."
            for each in ProcedureRoute(database)("opinions.stats", **WEIGHTED)[0]["warnings"]
        ]
    ]
    assert "1 of 41 nodes has no ties." in database.value(call, keys=WEIGHTED)[0]
    database.run("MATCH (n {id: 40}) DELETE n")
    assert database.value(call, keys=WEIGHTED) == [[]]


def test_opinions_that_the_default_has_flattened_are_pointed_out(route, database):
    store(database, [1, -1, 1, -1] + [None] * 36, R=ties([5 * w for w in SIGNS]))
    [row] = route("opinions.stats", defaultOpinion=0, **WEIGHTED)
    assert any("because 90% of the nodes took defaultOpinion" in each for each in row["warnings"])


def test_advice_that_is_led_by_a_node_with_one_tie_names_the_key_that_helps(route, database):
    store(database, [*OPINIONS, -1], R=[*ties([5 * w for w in SIGNS]), (0, 40, -0.1)])
    [row] = route("optimize.stats", k=1, **WEIGHTED)
    [notice] = [each for each in row["warnings"] if "only one tie" in each]
    assert "defaultSusceptibility: 0.5" in notice


@pytest.mark.parametrize(
    "name",
    [
        "Stranke94.net",
        "ep7-austria-agri-signed.graphml",
        "out.moreno_sampson_sampson",
        "out.ucidata-gama",
        "soc-sign-bitcoinalpha.csv.gz",
        "us-house-114.csv",
        "us-house-97.csv",
        "wikielections.txt",
    ],
)
def test_public_signed_networks_raise_no_doubt(run, name):
    result = run(None, None, "--edges", str(data.path(name)), "--random-opinions", "uniform")
    assert result.exit_code == 0, result.stderr
