"""Stars as weights and words as opinions: on databases, frames and files alike."""

import json

import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import DataError, SignedGraph
from tests.analyses.cases import WEIGHTED
from tests.support.dense import Dense
from tests.support.routes import by, create, refusal

STARS = {"weightRange": [1, 5], **WEIGHTED}
PARTIES = {"D": -1, "R": 1, "I": 0.25}
MODEL = Dense(3, [(0, 1, 1), (1, 2, -0.5)], [-1, 1, 0.25])
EDGES = pd.DataFrame({"source": list("aba"), "target": list("bcc"), "weight": [5, 2, 3]})


def close_to(values):
    return pytest.approx(values, abs=1e-8)


@pytest.fixture
def rated(route):
    create(route.database, "a 5 b, b 2 c, a 3 c", "-1 1 1/4")
    route.database.run("MATCH (n) SET n.party = {a: 'D', b: 'R', c: 'I'}[n.name]")
    return route


@pytest.mark.parametrize(
    ("stored", "values"),
    [
        (["D", "R", "I"], PARTIES),
        ([False, True, None], {"true": 1, "false": -1}),
        ([100, 200.0, "100x"], {"100": -1, "200": 1, "100x": 0.25}),
    ],
)
def test_a_database_and_frames_agree_with_the_dense_solve(rated, stored, values):
    by_name = dict(zip("abc", stored, strict=True))
    rated.database.run("MATCH (n) SET n.party = $stored[n.name]", stored=by_name)
    keys = {"opinionProperty": "party", "opinionValues": values, "defaultOpinion": 0.25, **STARS}
    assert by(rated("opinions.stream", **keys), "node", "expressedOpinion") == close_to(MODEL.z())
    graph = SignedGraph.from_pandas(EDGES, nodes=pd.Series(by_name).to_frame("party"))
    assert graph.opinions.stream(**keys)["expressedOpinion"].tolist() == close_to(MODEL.z())


def test_python_may_key_the_values_by_themselves():
    graph = SignedGraph.from_pandas(EDGES, {"a": False, "b": True, "c": 7})
    values = {False: -1, True: np.float64(1), 7: 0.25}
    rows = graph.opinions.stream(weight_range=(1, 5), opinion_values=values)
    assert rows["expressedOpinion"].tolist() == close_to(MODEL.z())
    with pytest.raises(DataError, match="Add 'false', 7 there"):
        graph.opinions.stream(opinion_values={True: 1})


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("id,opinion\na,D\nb,R\nc,I\n", ()),
        ("a,D\nb,R\nc,I\n", ()),
        ("member;party\r\na;D\r\nb;R\r\nc;I\r\n", ()),
        ("id,age,party\na,30,D\nb,41,R\nc,52,I\n", ()),
        ("id,party\na,D\nb,R\nc,I\n", ("--opinion-property", "party")),
        ("id,party\na,D\nb,R\nc,\n", ("--default-opinion", "0.25")),
    ],
)
def test_files_agree_too(run, text, flags):
    flags += ("--weight-range", "1", "5", "--opinion-values", json.dumps(PARTIES))
    result = run(EDGES.to_csv(index=False), text, *flags)
    assert by(json.loads(result.stdout), "node", "expressedOpinion") == close_to(MODEL.z())


def test_a_file_of_words_is_pointed_to_the_flag_and_a_lacking_word_named(run):
    edges, text = EDGES.to_csv(index=False), "id,opinion\na,D\nb,R\nc,I\n"
    assert "--opinion-values" in run(edges, text).stderr
    assert "Add 'I' there" in run(edges, text, "--opinion-values", '{"D": -1, "R": 1}').stderr


def test_load_stores_what_the_words_stand_for(database, load):
    edges, text = EDGES.to_csv(index=False), "id,party\na,D\nb,R\nc,I\n"
    assert (
        "Add 'I' there"
        in load(edges, "--opinion-values", '{"D": -1, "R": 1}', opinions=text).stderr
    )
    assert database.value("MATCH (n) RETURN count(n)") == 0
    load(edges, "--opinion-values", json.dumps(PARTIES), opinions=text)
    stored = database.run("MATCH (n) RETURN n.party AS party, n.opinion AS opinion")
    assert {row["party"]: row["opinion"] for row in stored} == PARTIES


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"weightRange": [3, 5]}, "where it is 2.0. The values run from 2 to 5"),
        ({"defaultWeight": 0}, "`defaultWeight` is 0, outside `weightRange` [1, 5]"),
        ({"opinionProperty": "party"}, "as in opinionValues: {D: -1, R: 1}"),
        (
            {"opinionProperty": "party", "opinionValues": {"D": -1}, "defaultOpinion": 0},
            "`opinionValues` lacks, such as (:User {name: 'b'}), where it is 'R'. Add 'I', 'R'",
        ),
        ({"opinionValues": {"D": 2}}, "`opinionValues.D` is 2, outside `opinionRange`"),
        ({"opinionValues": {"D": "left"}}, "`opinionValues` must be a map of up to 200 words"),
    ],
)
def test_what_is_off_the_scale_is_named(rated, keys, expected):
    assert expected in refusal(rated, "opinions.stream", **STARS | keys)


def test_the_middle_is_no_tie_and_stars_without_a_scale_are_warned_of(rated):
    (row,) = rated("opinions.stats", **STARS)
    assert row["negativeRelationshipCount"] == 1
    assert row["warnings"] == ["Left out 1 relationship in the middle of `weightRange`."]
    assert "`weightRange`" in rated("opinions.stats", **WEIGHTED)[0]["warnings"][0]


def test_what_if_takes_its_weights_on_the_scale(rated):
    ties = [
        {"source": "a", "target": "b", "weight": 1},
        {"source": "b", "target": "c", "weight": 3},
    ]
    rows = rated("whatIf.stream", relationships=ties, **STARS)
    assert by(rows, "node", "after") == close_to(Dense(3, [(0, 1, -1)], MODEL.s).z())
