"""Files and frames of votes are read as they come, and `signfj load` stores them whole."""

import io
import json
import re

import pandas as pd
import pytest
from click.testing import CliRunner

from signfj_neo4j import DataError, SignedGraph
from signfj_neo4j.cli.main import main
from tests.support import data, votes
from tests.support.votes import VOTED, VOTEVIEW, rand_index

pytestmark = pytest.mark.filterwarnings("ignore::signfj_neo4j.SignFJWarning")
COMMONS = '{"1": 1, "2": 1, "3": 0, "4": -1, "5": -1, "-9": null}'
SENATE = {"--votes": "votes.csv.gz", "--nodes": "members.csv", "--items": "rollcalls.csv"}


def invoke(*arguments, variables=None):
    return CliRunner().invoke(
        main, list(map(str, arguments)), env=variables, catch_exceptions=False
    )


def read_rows(*arguments):
    result = invoke(*arguments, "--format", "csv")
    assert result.exit_code == 0, result.stderr
    return pd.read_csv(io.StringIO(result.stdout))


def senate_flags():
    return [
        word for flag, name in SENATE.items() for word in (flag, data.path(f"senate-116-{name}"))
    ]


@pytest.mark.parametrize(
    ("name", "party", "counts", "indices"),
    [
        ("ep-2023-votes.csv.gz", "eugroup", [3, 7], [0.52, 0.9]),
        ("canada-44-votes.csv.gz", "Political Affiliation", [3, 4], [0.97, 1]),
        ("uk-votematrix-2015.dat.gz", "party", [2, 3], [0.8, 0.94]),
        ("polis-brexit-participants-votes.csv.gz", "group-id", [2, 2], [0.85, 0.85]),
    ],
)
def test_the_subfactions_of_parliaments_are_their_parties(name, party, counts, indices):
    flags = ["--votes", data.path(name), "--show", party]
    if name.startswith("uk"):
        flags += ["--nodes", data.path("uk-votematrix-2015.txt.gz"), "--weight-values", COMMONS]
    rows = read_rows("factions", *flags)
    assert [rows["faction"].max(), rows["subfaction"].max()] == counts
    rows = rows[rows[party].notna() & ~rows[party].isin(["NI", "Independent"])]
    found = [rand_index(rows[level], rows[party]) for level in ("faction", "subfaction")]
    assert found == pytest.approx(indices, abs=0.02)


def test_voteviews_files_raise_a_doubt_whose_advice_works():
    refused = invoke("items", *senate_flags())
    (meanings, *_) = re.findall(r"--weight-values '(.*?)'", refused.stderr)
    assert json.loads(meanings) == VOTEVIEW
    rows = read_rows("items", *senate_flags(), "--weight-values", meanings).set_index("item")
    assert rows.loc[1, "name"].startswith("A bill to make improvements")
    rows = read_rows("ties", *senate_flags(), "--weight-values", meanings, "--node", 49703)
    assert rows.loc[0, "target.name"].startswith("MURKOWSKI")


def test_the_list_and_the_table_of_polis_give_the_same_ties():
    names = (f"polis-brexit-{name}.csv.gz" for name in ("votes", "participants-votes"))
    first, second = (read_rows("ties", "--votes", data.path(name)) for name in names)
    pd.testing.assert_frame_equal(first, second)
    assert len(first) == 2545 + 2650


def write_survey(path, headings, words, **others):
    table = votes.two_blocs().set_axis(headings, axis=1).map(words.get)
    table.assign(**others).rename_axis("respondent").to_csv(path)
    return path


@pytest.mark.parametrize("is_numbered", [True, False])
def test_a_survey_has_a_row_for_each_person(tmp_path, is_numbered):
    headings = [f"Q{n}" if is_numbered else f"We need {'more ' * n}buses" for n in range(30)]
    others = {"gender": [1, 5] * 6, "town": ["Ely", "Rye", "Wye"] * 4, "income": range(900, 912)}
    path = write_survey(tmp_path / "survey.csv", headings, {1: 5, -1: 1}, **others)
    result = invoke("ties", "--votes", path)
    assert "hold no votes: `gender`, `town`, `income`" in result.stderr
    assert "--weight-range 1 5" in result.stderr
    rows = read_rows("ties", "--votes", path, "--weight-range", 1, 5)
    expected = votes.dense_ties(votes.two_blocs().to_numpy())[0][0, 1:]
    assert rows["weight"][:11].tolist() == pytest.approx(expected.tolist())


def test_words_that_are_no_plain_votes_are_listed(tmp_path):
    path = write_survey(tmp_path / "survey.csv", range(30), {1: "Agree", -1: "Not really"})
    assert """'{"Agree": 1, "Not really": "?"}'""" in invoke("ties", "--votes", path).stderr


def test_a_list_with_unknown_names_asks_for_its_columns(tmp_path):
    (path := tmp_path / "votes.csv").write_text(
        "who,what,how\n1,1,1\n2,1,-1\n1,2,1\n2,2,-1\n3,1,1\n3,2,1\n"
    )
    assert "--voter-column NAME" in invoke("ties", "--votes", path).stderr
    flags = "--voter-column", "who", "--item-column", "what", "--minimum-votes", 1
    assert read_rows("ties", "--votes", path, *flags)["sharedCount"].tolist() == [2, 2, 2]


def test_a_file_of_nodes_serves_edges_too(tmp_path):
    (edges := tmp_path / "edges.csv").write_text("source,target,weight\n1,2,1\n2,3,-1\n")
    (nodes := tmp_path / "nodes.csv").write_text("name,code,age\nAnn,1,40\nBob,2,50\nCy,3,60\n")
    rows = read_rows("factions", "--edges", edges, "--nodes", nodes, "--show", "age")
    assert rows[["name", "age", "faction"]].values.tolist() == [
        ["Ann", 40, 1],
        ["Bob", 50, 1],
        ["Cy", 60, 0],
    ]


def test_voter_0_is_not_item_0_and_each_gets_its_own_results():
    table = votes.two_blocs().set_axis(range(12)).set_axis(range(30), axis=1)
    graph = SignedGraph.from_vote_table(table, items=pd.DataFrame({"faction": range(30)}))
    graph.factions.write()
    graph.items.write()
    assert graph.nodes["faction"].tolist() == [1] * 8 + [2] * 4
    assert list(graph.nodes) == ["faction", "subfaction"]
    assert graph.item_table["faction"].tolist() == list(range(30))
    assert graph.item_table["divisiveness"].notna().all()
    rows = graph.infer.stream(opinion_item=0).set_index("node")
    assert rows["opinion"][table[0].notna()].tolist() == table[0].dropna().tolist()
    assert len(graph.ties.stream(node=0)) == 11
    with pytest.raises(DataError, match="Name the right one with voter="):
        SignedGraph.from_votes(graph.edges)


@pytest.fixture
def load_votes(database):
    variables = database.variables | {"NEO4J_USERNAME": None, "NEO4J_DATABASE": None}
    return lambda *flags: invoke("load", "--format", "json", *flags, variables=variables)


def test_the_senate_is_loaded_whole_and_the_printed_query_finds_its_parties(database, load_votes):
    result = load_votes(*senate_flags())
    assert json.loads(result.stdout)["relationshipsCreated"] == 72_285
    rows = database.run(result.stderr[result.stderr.index("CALL signfj") :])
    assert [row["size"] for row in rows] == [55, 48]
    assert database.value("MATCH (v:Voter {id: 49703}) RETURN v.name").startswith("COLLINS")
    assert database.value("MATCH (i:Item {id: 1}) RETURN i.date.year") == 2019
    (ties,) = database.call("ties.stats", weightValues=VOTEVIEW, **VOTED)
    assert ties["tieCount"] == 1488 + 1651


def test_a_second_load_compares_words_and_times(database, load_votes, tmp_path):
    def load(rows, *flags):
        (tmp_path / "votes.csv").write_text("voter,item,vote,time\n" + "\n".join(rows.split()))
        return load_votes("--votes", tmp_path / "votes.csv", *flags)

    def list_stored():
        return database.value(
            "MATCH ()-[r]->() WITH r ORDER BY r.time RETURN collect(r.vote + r.time)"
        )

    assert "timeProperty: 'time'" in load("1,1,yes,1 1,1,no,2 2,1,no,3").stderr
    assert json.loads(load("1,1,yes,1 1,1,no,2 2,1,no,3").stdout)["relationshipsCreated"] == 0
    assert "--add" in load("1,1,yes,1 1,1,no,2 2,1,yes,3").stderr
    load("1,1,yes,4 2,1,no,3", "--add")
    assert list_stored() == ["yes1", "no2", "no3", "yes4"]
    load("1,1,yes,5 2,1,yes,3", "--replace")
    assert list_stored() == ["yes3", "yes5"]


def test_roll_numbers_that_start_again_each_session_raise_a_doubt():
    sessions = (
        votes.two_blocs(seed=year).stack().dropna().rename("vote").reset_index().assign(year=year)
        for year in (1, 2)
    )
    graph = SignedGraph.from_votes(pd.concat(sessions), "level_0", "level_1", time="year")
    with pytest.raises(DataError, match="give each item its own"):
        graph.ties.stats()
    assert "replaces a different one" in graph.ties.stats(aggregation="NONE").warnings[0]


def test_a_table_without_an_index_has_its_ids_in_a_column():
    table = votes.two_blocs().set_axis(range(1, 13)).rename_axis("voter").reset_index()
    assert SignedGraph.from_vote_table(table).positions.stream()["node"].tolist() == list(
        range(1, 13)
    )


def test_plain_words_are_votes_in_any_case_and_under_any_heading(tmp_path):
    table = votes.two_blocs().map({1: "Yes", -1: "No"}.get).rename(columns={"i00": "Budget"})
    table["i01"] = table["i01"].str.lower()
    table.to_csv(path := tmp_path / "bills.csv")
    means = read_rows("items", "--votes", path).set_index("item")["meanVote"]
    assert means.to_dict() == pytest.approx(
        votes.two_blocs().rename(columns={"i00": "Budget"}).mean().to_dict()
    )


def test_the_steps_of_a_likert_scale_and_the_ratings_of_movielens(tmp_path):
    mean = votes.two_blocs().mean().to_numpy()
    path = write_survey(tmp_path / "survey.csv", range(30), {1: "Strongly agree", -1: "Disagree"})
    assert read_rows("items", "--votes", path)["meanVote"].tolist() == pytest.approx(
        0.25 + 0.75 * mean
    )
    cells = votes.two_blocs().set_axis(range(12)).set_axis(range(30), axis=1).stack().dropna()
    path.write_text(
        "".join(f"{a}::{b}::{3 + 2 * v:.0f}::900000000\n" for (a, b), v in cells.items())
    )
    assert read_rows("items", "--votes", path, "--weight-range", 1, 5)[
        "meanVote"
    ].tolist() == pytest.approx(mean)


def test_a_report_does_not_give_away_the_votes_on_its_item():
    graph = SignedGraph.from_vote_table(votes.two_blocs(24).fillna(1))
    hidden, shown = (
        graph.report(opinion_item="i00", k=0, show_internal_opinions=each).html
        for each in (False, True)
    )
    rows = (re.findall(r"<tr>.*?<td>v\d\d(?s:.*?)</tr>", page) for page in (hidden, shown))
    assert [any(re.search(r"[+−]0\.\d", row) for row in each) for each in rows] == [False, True]
