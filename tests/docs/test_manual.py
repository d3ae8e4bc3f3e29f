"""The examples, and every Cypher and Python block of the manual, run on a real database."""

import json
import re
import runpy
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from signfj_neo4j import SignFJ
from signfj_neo4j.cli.main import COMMANDS, main
from signfj_neo4j.local import town
from tests.docs.test_recipes import PAGE as RECIPE_PAGE
from tests.docs.test_recipes import SHAPES
from tests.support import data
from tests.support.data import ROOT
from tests.support.dense import Dense
from tests.support.long_runs import finished
from tests.support.processes import Service, eventually

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
_RUNNABLE = {*COMMANDS, "report", "load"}
_RUN_TWICE = "README.md", "tutorial.md", "factions.md", "tension.md"


@pytest.fixture
def variables(database, monkeypatch, tmp_path):
    for name in ("NEO4J_USERNAME", "NEO4J_DATABASE"):
        monkeypatch.delenv(name, raising=False)
    for name, value in database.variables.items():
        monkeypatch.setenv(name, value)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)


def create_community(database):
    """Store Wikipedia's elections, with the ties of one node as its neighbours' stance."""
    edges = data.elections()
    own = edges[(edges["source"] == 1062) | (edges["target"] == 1062)]
    stance = own.set_index(own["source"] + own["target"] - 1062)["weight"]
    edges = edges.drop(own.index)
    nodes = [
        {"handle": f"m{n}", "stance": {1: "for", -1: "against"}.get(stance.get(n))}
        for n in range(7115)
        if n != 1062
    ]
    database.run("CREATE CONSTRAINT handles FOR (m:Member) REQUIRE m.handle IS UNIQUE")
    database.run("UNWIND $nodes AS node CREATE (m:Member) SET m = node", nodes=nodes)
    for kind, sign in (("SUPPORTS", 1), ("OPPOSES", -1)):
        database.run(
            "UNWIND $ties AS tie MATCH (a:Member {handle: 'm' + tie[0]}) "
            f"MATCH (b:Member {{handle: 'm' + tie[1]}}) CREATE (a)-[:{kind}]->(b)",
            ties=edges[edges["weight"] == sign].values.tolist(),
        )


def printed(value):
    return value if isinstance(value, str) else json.dumps(value)


def run_commands(block):
    for words in (shlex.split(line, comments=True) for line in block.splitlines()):
        if words[:1] == ["signfj"] and words[1] in _RUNNABLE and "--scheduler" not in words:
            result = CliRunner().invoke(main, words[1:])
            assert result.exit_code == 0, result.output


@pytest.mark.usefixtures("variables")
@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[pytest.mark.slow] * page.name.startswith("change-"))
        for page in PAGES
    ],
    ids=lambda page: page.name,
)
def test_a_pages_blocks_run_and_its_links_lead_somewhere(page, database, request, monkeypatch):
    text = page.read_text("utf-8")
    people, ties = town.town()
    if page.name == "tutorial.md":
        Path("H114.csv").symlink_to(data.path("us-house-114.csv"))
    elif page.name == "whom-to-approach.md":
        create_community(database)
        request.addfinalizer(lambda: database.run("DROP CONSTRAINT handles"))
    elif page.name not in ("files.md", "votes.md", "change-over-time.md"):
        database.run(SHAPES if page == RECIPE_PAGE else town.CREATE, people=people, ties=ties)
    for name in set(
        re.findall(r"(?:becker-2017|us-house|senate|polis|un-)[\w-]+\.csv(?:\.gz)?(?=[\s\"])", text)
    ):
        Path(name).symlink_to(data.path(name))
    if "Client(" in text:
        cluster = request.getfixturevalue("cluster")
        cluster.resize(2)
        monkeypatch.setenv("DASK_SCHEDULER_ADDRESS", cluster.address)
    names, rows, parameters = {"fj": SignFJ(database.driver)}, [], {}
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    for language, block in blocks * (2 if page.name in _RUN_TWICE else 1):
        if language == "cypher" and "'DASK'" in block:
            flags = "--scheduler", cluster.address
            with (
                Service(cluster.log.parent, *flags, variables=database.variables) as service,
                database.using(service.url),
            ):
                assert finished(database, database.run(block)[0]["jobId"])["status"] == "DONE"
        elif language == "cypher":
            rows = database.run(block, **parameters)
            assert rows
        elif language == "browser":
            name, expression = re.fullmatch(r":param (\w+) => (.*)", block, re.DOTALL).groups()
            parameters[name] = database.value(f"RETURN {expression}")
        elif language == "python":
            exec(block, names)
        elif language == "sh":
            run_commands(block)
        elif language == "text":
            shown = [list(rows[0]), *(list(map(printed, row.values())) for row in rows)]
            assert [re.split(" {2,}", line) for line in block.splitlines()] == shown
    eventually(lambda: database.service.metric("signfj_active_jobs") == 0)
    for name in ("driver", "client"):
        if name in names:
            names[name].close()
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text):
        linked = page.parent / target if target else page
        assert linked.exists()
        assert not anchor or f"# {anchor.replace('-', ' ')}\n" in linked.read_text("utf-8").lower()


_STARS = 3 + 2 * Dense(3, [(0, 1, 6), (2, 0, -3)], [1, -0.5, 0]).z()
SCRIPTS = {
    "friends_and_enemies": [
        "Ann",
        5 / 8,
        3 / 4,
        None,
        "Bob",
        1 / 4,
        1 / 2,
        1,
        "Cy",
        -1 / 8,
        1 / 4,
        None,
    ],
    "ratings": ["Ann", _STARS[0], "Bob", _STARS[1], "Cy", _STARS[2]],
    "persuade": [1, "Ann", 1, 0.6, 2, "Pundit", -1, 0.3],
}


@pytest.mark.parametrize(
    "script", sorted((ROOT / "examples").glob("*.cypher")), ids=lambda f: f.stem
)
def test_the_cypher_examples(script, database):
    queries = [query for query in script.read_text().split(";\n") if query.strip()]
    for _ in range(2):
        *_, last = map(database.run, queries)
        values = [value for row in last for value in row.values()]
        assert values == pytest.approx(SCRIPTS[script.stem])


PRINTS = {
    "over_bolt": ["the overall opinion is 0.750", "Persuade Bob and Cy."],
    "karate_club": ["Polarization: 0.250", "With five members neutral: 0.1"],
}


@pytest.mark.usefixtures("variables")
@pytest.mark.parametrize("script", sorted((ROOT / "examples").glob("*.py")), ids=lambda f: f.stem)
def test_the_python_examples(script, database, capsys):
    for _ in range(2):
        runpy.run_path(str(script), run_name="__main__")
        printed = capsys.readouterr().out
        assert all(words in printed for words in PRINTS[script.stem]), printed
    assert database.snapshot() == []
