"""This test drives Neo4j Browser as a user would: log in, paste two lines, follow the guide."""

import json
import os
import re

import numpy as np
import pytest
from playwright.sync_api import expect

from signfj_neo4j.common.cypher import spell_for_cypher
from signfj_neo4j.local import town
from signfj_neo4j.service.guide import list_browser_commands
from tests.support import data
from tests.support.browser import open_page
from tests.support.dense import Dense
from tests.support.processes import PASSWORD
from tests.support.votes import VOTED, VOTEVIEW

pytestmark = pytest.mark.slow

FILLS = {
    "StronglyAgainst": "#A64B00",
    "Against": "#FDB863",
    "Neutral": "#F0F0F0",
    "For": "#92C5DE",
    "StronglyFor": "#2166AC",
}
CAMPS = {"CampA": "#7FC97F", "CampB": "#762A83"}
FACTIONS = {"Faction1": "#0072B2", "Faction2": "#E69F00", "Loner": "#F0F0F0"}
RINGS = {"Focus": "#E7298A", "Chosen": "#000000"}
_READ_DRAWN_NODES = """nodes => nodes.map(node => {
    const circle = node.querySelector('circle.b-outline');
    return [node.textContent.trim(), circle.getAttribute('fill'), circle.getAttribute('stroke')];
})"""
_READ_PLACES = """nodes => nodes.map(node => {
    const {e, f} = node.transform.baseVal.consolidate().matrix;
    return [node.textContent.trim(), e, f];
})"""


def enter(page, command):
    page.locator("#monaco-main-editor").click()
    page.keyboard.insert_text(command)
    page.keyboard.press("Control+Enter")


def log_in(page, database):
    page.goto(f"{database.server.browser}?connectURL={database.server.uri}")
    page.get_by_test_id("username").fill("neo4j")
    page.get_by_test_id("password").fill(PASSWORD)
    page.get_by_test_id("connect").click()
    expect(page.get_by_text("You are connected as user")).to_be_visible()


def check_picture(frame, database, query):
    (picture,) = database.run(query)
    fills = CAMPS if "CAMP" in query else FACTIONS if "FACTION" in query else FILLS
    expect(frame.locator("svg g.node")).to_have_count(len(picture["nodes"]))
    drawn = {
        name: rest for name, *rest in frame.locator("svg g.node").evaluate_all(_READ_DRAWN_NODES)
    }
    for node in picture["nodes"]:
        fill, stroke = drawn["★ " * ("Chosen" in min(node.labels)) + node["name"]]
        (own,) = node.labels
        assert fill == fills[re.sub("Chosen|Focus", "", own)]
        rings = [ring for label, ring in RINGS.items() if label in own]
        assert [stroke] == rings[:1] if rings else stroke not in RINGS.values()
    assert "node:" in query or {fill for fill, _ in drawn.values()} == set(fills.values())
    assert frame.locator('g.relationship path.b-outline[fill="#1A1A1A"]').count() == sum(
        tie.type == "OPPONENT" for tie in picture["relationships"]
    )
    if (file := os.environ.get("SIGNFJ_SCREENSHOT")) and "AUTO" in query:
        frame.get_by_title("Fullscreen").click()
        frame.page.wait_for_timeout(3000)
        frame.get_by_label("zoom-to-fit").click()
        frame.page.wait_for_timeout(1000)
        frame.page.screenshot(path=file)
        frame.get_by_title("Close fullscreen").click()


def test_the_guide_draws_the_camps(database):
    people, ties = town.town()
    database.run(town.CREATE, people=people, ties=ties)
    names = [person["name"] for person in people]
    edges = [(names.index(t["source"]), names.index(t["target"]), t["weight"]) for t in ties]
    most_central = names[abs(Dense(36, edges, [0] * 36).h()).argmax()]
    style, play = list_browser_commands(database.service.url)
    expect.set_options(timeout=30_000)
    with open_page() as page:
        log_in(page, database)
        frames = page.get_by_test_id("frame")
        enter(page, style)
        expect(frames.first).to_contain_text("StronglyAgainst")
        enter(page, play)
        guide, queries = frames.filter(has_text="guide.html"), 0
        for slide in range(11):
            if slide:
                guide.get_by_test_id("nextSlide").click()
            expect(guide.locator("pre.runnable").first).to_be_visible()
            for query in guide.locator("pre.runnable").all():
                name = re.search(r"signfj\.[\w.]+", query.inner_text())[0]
                query.click()
                page.keyboard.press("Control+Enter")
                expect(frames.first.get_by_test_id("frameCommand")).to_contain_text(name)
                if name == "signfj.view.stream":
                    check_picture(frames.first, database, query.inner_text())
                else:
                    expect(frames.first).to_contain_text("Started streaming")
                if name == "signfj.centrality.stream":
                    expect(frames.first.locator("tbody tr").first).to_contain_text(most_central)
                queries += 1
        enter(page, asked := "CALL signfj.view.stream({negativeTypes: [], node: 'Rex', k: 36})")
        expect(frames.first.get_by_test_id("frameCommand")).to_contain_text("Rex")
        check_picture(frames.first, database, asked)
    assert queries == 14
    assert database.value("MATCH (n) RETURN count(n.chosenRank)") == 3


def test_the_senate_settles_into_its_two_factions(database):
    files = "--votes", data.path("senate-116-votes.csv.gz"), "--weight-values", json.dumps(VOTEVIEW)
    database.signfj("load", *files, check=True)
    faction = {
        str(row["node"]["id"]): row["faction"] for row in database.call("factions.stream", **VOTED)
    }
    expect.set_options(timeout=30_000)
    with open_page() as page:
        log_in(page, database)
        enter(page, list_browser_commands(database.service.url)[0])
        expect(page.get_by_test_id("frame").first).to_contain_text("StronglyAgainst")
        enter(page, f"CALL signfj.view.stream({{{spell_for_cypher(VOTED)}}})")
        nodes = page.get_by_test_id("frame").first.locator("svg g.node")
        expect(nodes).to_have_count(100)
        page.wait_for_timeout(4000)
        places = nodes.evaluate_all(_READ_PLACES)
    place = np.array([complex(x, y) for _, x, y in places])
    is_first = np.array([faction[name] == 1 for name, _, _ in places])
    is_nearer = abs(place - place[is_first].mean()) < abs(place - place[~is_first].mean())
    assert np.count_nonzero(is_nearer == is_first) >= 95
