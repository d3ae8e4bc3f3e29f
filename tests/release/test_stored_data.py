"""A folder of `signfj up` that a release made opens whole."""

import subprocess
import sys

import neo4j
import pytest

from tests.local.test_up import announcement, up
from tests.support.data import ROOT
from tests.support.processes import RELEASE, environment
from tests.support.releases import CURRENT, unpack

pytestmark = pytest.mark.slow

PROTOCOLS = {"b787eac": 1, "08109b9": 2, "9ee3566": 3}
"""Each release, with the protocol version by which its running plugin is recognised."""
OWN = """
CREATE (:Film:`Öld one` {title: 'Heat', at: date('1995-12-15'), cast: ['x', 'y']})
  -[:SEQUEL {odd: true}]->(:Film {id: 1152921504606846977})
"""
WEIGHTED = "{nodeLabels: 'User', relationshipWeightProperty: 'weight'}"


def ask(shown, *queries):
    with neo4j.GraphDatabase.driver(shown["Bolt"], auth=("neo4j", shown["Password"])) as driver:
        return [[row.values() for row in driver.execute_query(q).records] for q in queries]


def everything(shown):
    return ask(
        shown,
        "MATCH (n) RETURN elementId(n) AS id, labels(n), properties(n) ORDER BY id",
        "MATCH (a)-[r]->(b) RETURN elementId(r) AS id, elementId(a), type(r), elementId(b), "
        "properties(r) ORDER BY id",
    )


@pytest.mark.parametrize(
    "commit", [pytest.param(c, marks=[pytest.mark.release] * (c != CURRENT)) for c in PROTOCOLS]
)
def test_every_node_relationship_and_property_is_found(tmp_path, commit):
    source, folder = tmp_path / "source", tmp_path / "folder"
    unpack(commit, source)
    RELEASE.fetch()
    # Its kernels solve only a tiny graph, so optimizing them would take longer than it saves.
    with up(folder, "--neo4j-version", RELEASE.version, cwd=source, NUMBA_OPT="0") as process:
        old = announcement(process)
        files = "examples/data/edges.csv", "--opinions", "examples/data/opinions.csv"
        login = environment(NEO4J_URI=old["Bolt"], NEO4J_PASSWORD=old["Password"])
        command = [sys.executable, "-m", "signfj_neo4j", "load", *files]
        subprocess.run(command, cwd=source, env=login, check=True)
        writes = (
            f"CALL signfj.{name}.write({WEIGHTED})" for name in ("enrich", "tension", "moderate")
        )
        ask(old, OWN, *writes)
        assert ask(old, "CALL signfj.status() YIELD protocolVersion") == [[[PROTOCOLS[commit]]]]
        before = everything(old)
    for name, line in (("neo4j", "db.transaction.timeout=7m"), ("signfj", "stall.seconds=77")):
        with (folder / "conf" / f"{name}.conf").open("a") as settings:
            settings.write(line + "\n")

    with up(folder) as process:
        new = announcement(process)
        assert (new["Password"], [len(rows) for rows in before]) == (old["Password"], [9, 11])
        assert everything(new) == before
        assert "stall.seconds=77" in (folder / "conf" / "signfj.conf").read_text()
        assert "db.transaction.timeout=7m" in (folder / "conf" / "neo4j.conf").read_text()
        assert folder.stat().st_mode & 0o777 == 0o700
        ask(new, *(f"CALL signfj.{name}.write({WEIGHTED})" for name in ("enrich", "moderate")))
        login = environment(NEO4J_URI=new["Bolt"], NEO4J_PASSWORD=new["Password"])
        subprocess.run(command, cwd=ROOT, env=login, check=True)
        assert [len(rows) for rows in everything(new)] == [9, 11]
        ask(new, f"CALL signfj.optimize.write({WEIGHTED[:-1]}, k: 1}})")
        assert ask(new, "MATCH (n) RETURN count(n.chosenRank)") == [[[1]]]
