"""Each recipe of the manual is one read-only call, and equals a dense solve."""

import re

import neo4j
import pytest

from tests.support.data import ROOT
from tests.support.dense import Dense

PAGE = ROOT / "docs" / "your-graph.md"
SHAPES = (ROOT / "examples" / "data" / "shapes.cypher").read_text("utf-8")
OPINIONS = {"Ann": 1, "Bob": -0.5, "Cy": 0, "Di": 0.5}
PARTIES = {"Ann": 1, "Bob": -1, "Cy": -1, "Di": 0}
RECIPES = {
    "year": ("Ann Bob Cy", [(0, 1, 2), (1, 2, -3)]),
    "posts": ("Ann Bob Di", [(1, 0, 2), (2, 0, -1)]),
    "types": ("Ann Bob Cy Di", [(0, 2, 0.5), (2, 3, -2)]),
    "stars": ("Ann Bob Cy Di", [(0, 1, 1), (1, 2, -0.5), (2, 3, 0.5)]),
    "parties": ("Ann Bob Cy Di", [(0, 3, 4), (0, 1, 2), (1, 2, -3)]),
}


@pytest.mark.parametrize("recipe", RECIPES)
def test_a_recipe_equals_a_dense_solve(database, recipe):
    blocks = re.findall(r"^```cypher\n(.*?)^```", PAGE.read_text("utf-8"), re.DOTALL | re.MULTILINE)
    names, edges = RECIPES[recipe][0].split(), RECIPES[recipe][1]
    s = [(PARTIES if recipe == "parties" else OPINIONS)[name] for name in names]
    z = Dense(len(names), edges, s, directed=recipe == "posts").z()
    database.run(SHAPES)
    with database.driver.session(default_access_mode=neo4j.READ_ACCESS) as session:
        found = dict(session.run(blocks[list(RECIPES).index(recipe)]).values())
    assert found == pytest.approx(dict(zip(names, z, strict=True)), abs=1e-8)
