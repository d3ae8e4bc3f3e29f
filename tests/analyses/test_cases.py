import pytest

from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.calls.keys.parsing import get_fields
from tests.analyses.cases import REFUSED, RIGHT, STAR, WEIGHTED
from tests.support.routes import create, numbers, refusal


def column(rows, name):
    return [row[name] for row in sorted(rows, key=lambda row: row["node"])]


def stored(database, name):
    rows = database.run(f"MATCH (n:User) RETURN n.name AS node, n.{name} AS value")
    return column(rows, "value")


@pytest.mark.parametrize("case", RIGHT, ids=lambda case: case.title)
def test_right_answers(route, database, case):
    create(database, case.edges, case.s, **case.properties)
    if case.then:
        database.run(case.then)
    keys = case.base | case.keys
    (summary,) = route("enrich.write", **keys)
    if case.z:
        z = pytest.approx(numbers(case.z), abs=1e-8)
        assert column(route("opinions.stream", **keys), "expressedOpinion") == z
        assert stored(database, "expressedOpinion") == z
    if case.h:
        h = pytest.approx(numbers(case.h), abs=1e-8)
        assert column(route("centrality.stream", **keys), "centrality") == h
        assert stored(database, "structureCentrality") == h
    (measures,) = route("measures.stats", **keys)
    for name, value in case.measures.items():
        assert [measures[name], summary[name]] == pytest.approx(numbers(value) * 2, abs=1e-8)
    assert summary["nodeCount"] == len(numbers(case.s))
    assert summary["errorBound"] <= 1e-8
    if case.warning:
        assert any(case.warning in warning for warning in summary["warnings"])
    assert database.value("MATCH (n) WHERE NOT n:User RETURN sum(size(keys(n)))") == 0


@pytest.mark.parametrize("case", REFUSED, ids=lambda case: case.title)
def test_refusals(route, database, case):
    create(database, "a +1 b, b -1 c", "1 0 0")
    if case.then:
        database.run(case.then)
    before = repr(database.snapshot())
    message = refusal(route, case.name, **WEIGHTED | case.keys)
    assert [word for word in case.words if word not in message] == [], message
    assert not case.harmful or case.harmful not in message
    assert repr(database.snapshot()) == before


def test_the_star_is_maximised(route, database):
    create(database, STAR, "1/2 0 1/2 1")
    rows = route("optimize.stream", k=4.0, **WEIGHTED)
    assert [row["rank"] for row in rows] == [1, 2, 3]
    assert rows[0]["node"] == "b"
    assert {row["node"]: row["newOpinion"] for row in rows} == {"a": -1, "b": 1, "c": 1}
    assert [row["gain"] for row in rows] == pytest.approx([0.6, 0.3, 0.3])
    assert [row["overallOpinion"] for row in rows] == pytest.approx([1.4, 1.7, 2])
    (stats,) = route("optimize.stats", k=4, **WEIGHTED)
    assert (stats["overallOpinionBefore"], stats["overallOpinionAfter"]) == pytest.approx((0.8, 2))
    assert stats["chosenCount"] == 3
    assert stats["optimalityGap"] <= 1e-5


def test_the_star_is_minimised(route, database):
    create(database, STAR, "1/2 0 1/2 1")
    (row,) = route("optimize.stream", k=1, goal="min", **WEIGHTED)
    assert (row["node"], row["oldOpinion"], row["newOpinion"]) == ("d", 1, -1)
    assert (row["gain"], row["overallOpinion"]) == pytest.approx((1.2, -0.4))


@pytest.mark.parametrize("goal", ["MAX", "MIN"])
def test_a_node_without_effect_is_never_chosen(route, database, goal):
    create(database, "a -1 b, a -1 c", "1/2 0 1/2")
    rows = route("optimize.stream", k=3, goal=goal, **WEIGHTED)
    assert {row["node"] for row in rows} == {"b", "c"}


@pytest.mark.parametrize("name", ["optimize.write", "enrich.write"])
def test_a_write_clears_earlier_marks_of_selected_nodes_only(route, database, name):
    create(database, "a +1 b, c +1 d, e +1 f", "0 -0.1 -0.2 -0.3 -0.4 -0.5")
    database.run("CREATE (:Other {chosenRank: 9})")
    for k, ranks in ((5, [None, 5, 4, 3, 2, 1]), (2, [None] * 4 + [2, 1]), (0, [None] * 6)):
        (summary,) = route(name, k=k, nodeLabels="User", **WEIGHTED)
        assert repr(stored(database, "chosenRank")) == repr(ranks)
        assert stored(database, "chosenOpinion") == [rank and 1.0 for rank in ranks]
        assert summary["nodePropertiesWritten"] == 2 * k + (12 if name == "enrich.write" else 0)
    assert database.value("MATCH (n:Other) RETURN n.chosenRank") == 9


def test_a_sound_graph_has_no_warning(route, database):
    create(database, "a +1 b, c -1 b", "1 0 0")
    database.run("MATCH (n {name: 'a'}) SET n:Candidate")
    for keys in ({}, {"orientation": "NATURAL"}, {"orientation": "REVERSE"}):
        assert route("enrich.write", **WEIGHTED, **keys)[0]["warnings"] == []
    database.run("MATCH ()-[r]->() SET r.weight = 1")
    assert route("opinions.stats", negativeTypes=[], **WEIGHTED)[0]["warnings"] == []


@pytest.mark.parametrize(
    ("label", "said"), [(":Film", "2 `User`, 1 `Film`."), ("", "2 `User`, and others.")]
)
def test_nodes_of_several_labels_are_counted(route, database, label, said):
    create(database, "a -1 b", "1 0")
    database.run(f"MATCH (a {{name: 'a'}}) CREATE (a)-[:RATES {{weight: 5}}]->({label})")
    message = refusal(route, "centrality.write", **WEIGHTED)
    assert f"The 3 nodes have no label in common: {said}" in message
    assert route("centrality.stats", nodeLabels="User", **WEIGHTED)[0]["warnings"] == []


@pytest.mark.parametrize(
    ("name", "keys", "values"),
    [
        ("optimize", {"k": 3}, {"a": 1, "b": 5, "c": 5}),
        ("optimize", {"budget": 0.25}, {"b": 3.5}),
        ("moderate", {"k": 1}, {"d": 3}),
    ],
)
def test_new_values_go_into_what_if_as_they_are(route, database, name, keys, values):
    create(database, STAR, "4 3 4 5")
    scale = WEIGHTED | {"opinionRange": [1, 5]}
    if "budget" in keys:
        database.run("MATCH (n {name: 'b'}) SET n:Open")
        keys = keys | {"candidateLabel": "Open"}
    rows = route(f"{name}.stream", **keys, **scale)
    assert {row["node"]: row["newValue"] for row in rows} == values
    changes = [{"node": row["node"], "opinion": row["newValue"]} for row in rows]
    after = route("whatIf.stats", opinions=changes, **scale)[0]["after"]
    measure, column = ("overallOpinion",) * 2 if name == "optimize" else ("polarization", "after")
    assert after[measure] == pytest.approx(rows[-1][column])


def test_properties_can_be_renamed(route, database):
    create(database, "a +1 b", "1 0")
    route("opinions.write", writeProperty="z", **WEIGHTED)
    route("centrality.write", writeProperty="h", **WEIGHTED)
    route("optimize.write", rankProperty="r", writeProperty="o", **WEIGHTED)
    names = {"expressed": "z2", "centrality": "h2", "rank": "r2", "chosen": "o2"}
    route("enrich.write", **{f"{key}Property": name for key, name in names.items()}, **WEIGHTED)
    expected = {"z": 1 / 3, "h": 1, "r": 1, "o": 1}
    expected |= {f"{name}2": value for name, value in expected.items()}
    found = database.value("MATCH (b {name: 'b'}) RETURN properties(b)")
    assert found == pytest.approx(expected | {"name": "b", "opinion": 0})


def test_the_summary_describes_the_run(route, database):
    create(database, "a +1 b, b -1 c, c -1 c", "1 0 0")
    (row,) = route("opinions.stats", solver="folded", **WEIGHTED)
    counts = row["nodeCount"], row["relationshipCount"], row["negativeRelationshipCount"]
    assert counts == (3, 3, 2)
    # The two leaves are solved for exactly, which leaves one unknown.
    assert (row["solver"], row["iterations"]) == ("FOLDED", 1)
    assert row["overallOpinion"] == pytest.approx(3 / 4)
    spread = [row["distribution"][key] for key in ("min", "p50", "max", "mean")]
    assert spread == pytest.approx([-1 / 8, 1 / 4, 5 / 8, 1 / 4])
    assert set(row["configuration"]) == set(get_fields(ANALYSES["opinions"].spec.config))
    assert row["configuration"]["tolerance"] == 1e-8
    (again,) = route("opinions.stats", **row["configuration"])
    assert again["overallOpinion"] == row["overallOpinion"]


@pytest.mark.parametrize(
    "name",
    [
        "a b",
        "a`b",
        'it\'s "x"',
        "Zoë 友達 🙂",
        r"a\u0060b",
        "end\\",
        "%",
        "$x",
        "`) DETACH DELETE n //",
    ],
)
def test_names_are_data(route, database, name):
    database.run(
        "CREATE (a:$($name) {name: 'a'})-[r:$($name)]->(b:$($name) {name: 'b'}) "
        "SET a[$name] = 1, b[$name] = 0, r[$name] = 0.5",
        name=name,
    )
    keys = "nodeLabels relationshipTypes negativeTypes relationshipWeightProperty opinionProperty"
    given = dict.fromkeys([*keys.split(), "audienceLabel"], name)
    route("enrich.write", expressedProperty=name + "z", rankProperty=name + "r", **given)
    rows = database.run(
        "MATCH (n) RETURN n.name AS node, n[$z] AS z, n[$r] AS r", z=name + "z", r=name + "r"
    )
    assert column(rows, "z") == pytest.approx([3 / 4, -1 / 4])
    assert column(rows, "r") == [None, 1]
    database.run("MATCH ()-[r]->() SET r[$name] = 'x'", name=name)
    assert f"a value of `{name}` that" in refusal(route, "enrich.write", **given)
