"""Ties from votes equal dense algebra, and give the published figures on public votes."""

import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import LimitError, SignedGraph
from tests.support import votes
from tests.support.votes import dense_ties, rand_index

pytestmark = pytest.mark.filterwarnings("ignore::signfj_neo4j.SignFJWarning")


@pytest.mark.parametrize("seed", range(30))
def test_the_ties_equal_dense_algebra(seed):
    random = np.random.default_rng(seed)
    size, top_k, least = random.integers(4, 60), seed % 4, 0.51 * (seed % 3)
    table = random.uniform(-1, 1, (size, 40))
    table = table if top_k else table.round()
    table[:, :3] = 1
    table[:, 3:][random.random((size, 37)) < random.choice([0, 0.3, 0.9])] = np.nan
    table[:2, 3] = 1, -1
    weight, evidence, shared = dense_ties(table)
    np.fill_diagonal(evidence, np.nan)
    strength = np.where(np.abs(evidence) > max(least, 1e-9), evidence, 0)
    kept = strength != 0
    if top_k:
        places = [(-side * strength).argsort(axis=1).argsort(axis=1) for side in (1, -1)]
        kept &= np.where(strength > 0, *places) < top_k
    expected = np.argwhere(np.triu((kept | kept.T) & ~np.isnan(weight)))
    graph = SignedGraph.from_vote_table(pd.DataFrame(table))
    keys = {"top_k": top_k, "minimum_votes": 1, "minimum_evidence": least}
    rows = graph.ties.stream(**keys)
    assert rows[["source", "target"]].values.tolist() == expected.tolist()
    for name, values in (("weight", weight), ("evidence", evidence), ("sharedCount", shared)):
        assert rows[name].tolist() == pytest.approx(values[*expected.T].tolist(), abs=1e-9)
    assert graph.ties.stats(**keys).agreement_ratio == pytest.approx(np.nanmean(evidence**2))


def test_pairs_of_senators():
    ties = votes.senate().ties.stream(top_k=0).set_index(["source", "target"])
    found = ties.loc[[(40300, 49703), (29147, 41301), (14858, 14921)]]
    assert found["sharedCount"].tolist() == [671, 294, 720]
    assert found["weight"].tolist() == pytest.approx([0.735267, 0.966924, -0.754657], abs=1e-6)


def from_polis(name):
    return SignedGraph.from_vote_table(votes.polis(name))


@pytest.mark.parametrize(
    ("make", "counts", "ratio", "sizes", "published", "accuracy"),
    [
        (votes.senate, [103, 68282, 1488, 1651], 263.7, [55, 48], 0.958, 0.93),
        (lambda: votes.un_session(40), [158, 22775, 2117, 2718], 23.57, [104, 27, 27], 0.897, 0.98),
        (lambda: votes.un_session(74), [193, 16346, 2950, 3404], 18.75, [139, 54], 0.943, 0.98),
        (lambda: from_polis("brexit"), [189, 5263, 2545, 2650], 1.73, [100, 88], 0.86, 0.83),
        (
            lambda: from_polis("bowling-green"),
            [1579, 224794, 28810, 29498],
            3.29,
            [853, 718],
            0.73,
            0.81,
        ),
    ],
)
def test_public_votes(make, counts, ratio, sizes, published, accuracy):
    graph = make()
    ties = graph.ties.stats()
    hostile = round(ties.tie_count * ties.opponent_share)
    assert [ties.node_count, ties.relationship_count, ties.tie_count - hostile, hostile] == counts
    assert ties.agreement_ratio == pytest.approx(ratio, rel=3e-3)
    assert graph.factions.stats().faction_sizes[: len(sizes)] == pytest.approx(sizes, abs=3)
    assert graph.positions.stats().held_out_accuracy == pytest.approx(accuracy, abs=0.02)
    (name,) = {"nokken_poole_dim1", "idealPoint", "group-id"} & set(graph.nodes)
    if name == "group-id":
        rows = graph.factions.stream(node_properties=[name]).dropna()
        assert rand_index(rows["faction"], rows[name]) == pytest.approx(published, abs=0.02)
    else:
        rows = graph.positions.stream(node_properties=[name])
        assert abs(rows["position"].corr(rows[name])) == pytest.approx(published, abs=0.005)


def test_the_senators_in_the_middle():
    rows = votes.senate().positions.stream(node_properties=["bioname"], positive_node=29147)
    middle = rows.sort_values("position", key=abs)["bioname"].str.split(",").str[0]
    assert set(middle[:5]) == {"MANCHIN", "KELLY", "SINEMA", "JONES", "COLLINS"}
    assert (rows["position"] > 0).sum() == 48


def test_the_order_of_the_rows_changes_nothing():
    rows = votes.read("polis-brexit-votes.csv.gz")
    first, second = (
        SignedGraph.from_votes(each, "voter-id", "comment-id", time="timestamp")
        for each in (rows, rows.sample(frac=1, random_state=1))
    )
    for name, keys in (("ties", ["source", "target"]), ("factions", "node"), ("positions", "node")):
        a, b = (getattr(g, name).stream().set_index(keys).sort_index() for g in (first, second))
        pd.testing.assert_frame_equal(a, b)


def test_what_unites_and_divides_the_groups_of_polis():
    graph = from_polis("brexit")
    rows = graph.items.stream(group_property="group-id").set_index("item")
    for name, highest in {
        "commonSupport": {"19": 0.9041, "14": 0.9, "46": 0.8947, "1": 0.8831},
        "commonOpposition": {"27": 0.9184, "3": 0.8987, "0": 0.8889},
        "divisiveness": {"8": 0.7291, "7": 0.6268, "41": 0.5357},
    }.items():
        assert rows[name].nlargest(len(highest)).to_dict() == pytest.approx(highest, abs=1e-4)
    assert graph.items.stats(group_property="group-id").group_sizes == {"0": 103, "1": 86}
    own = graph.items.stream().set_index("item")
    assert set(own["commonSupport"].nlargest(2).index) == {"14", "19"}
    assert own["divisiveness"].nlargest(2).index.tolist() == ["8", "7"]


def test_where_a_voter_broke_with_the_group():
    table = votes.two_blocs()
    rows = SignedGraph.from_vote_table(table).items.stream(node="v00").set_index("item")
    dissent = (table.loc["v00"] - table.iloc[1:8].mean()).abs()
    assert rows["dissent"].to_dict() == pytest.approx(dissent.to_dict(), nan_ok=True)


def test_coin_tosses_and_shuffled_votes_have_no_groups():
    tosses = (np.random.default_rng(seed).choice([-1, 1], (200, 50)) for seed in range(20))
    graphs = [SignedGraph.from_vote_table(pd.DataFrame(each)) for each in tosses]
    assert sum(graph.factions.stats().faction_count == 0 for graph in graphs) >= 19
    for name in ("camps", "centrality", "triads", "positions", "items"):
        assert "no more alike than chance" in " ".join(getattr(graphs[0], name).stats().warnings)
    assert graphs[0].camps.stats(shuffles=3).verdict == "NO_EVIDENCE"
    assert "no more alike than chance" in graphs[0].report().html
    rows = votes.senate().edges.dropna(subset="vote")
    dealt = rows.groupby("rollnumber")["vote"].transform(np.random.default_rng(0).permutation)
    shuffled = SignedGraph.from_votes(rows.assign(vote=dealt), "icpsr", "rollnumber")
    assert shuffled.factions.stats().faction_count == 0


@pytest.mark.parametrize(("factor", "expected"), [(None, 0.73), (1, 0.68)])
def test_a_fifth_of_a_vote_predicts_the_rest(factor, expected):
    table, random, shares = votes.polis("brexit").iloc[:, 5:], np.random.default_rng(0), []
    table = table[table.count(axis=1) >= 7]
    for item, cast in [*table.items()] * 4:
        if cast.count() >= 50 and 0.1 <= (cast > 0).sum() / (cast.abs() == 1).sum() <= 0.9:
            known = cast.where(random.random(len(cast)) < 0.2)
            graph = SignedGraph.from_vote_table(table.assign(**{item: known}))
            rows = graph.infer.stream(opinion_item=item, opponent_factor=factor).set_index("node")
            tested = cast[known.isna() & (cast.abs() == 1)]
            shares.append((np.sign(rows["opinion"]).reindex(tested.index) == tested).mean())
    assert np.mean(shares) == pytest.approx(expected, abs=0.03)


def test_the_default_model_hardly_depends_on_the_number_of_ties():
    graph = from_polis("brexit")
    keys = {"opinion_item": "8", "default_opinion": 0}
    summaries = [graph.measures.stats(top_k=k, **keys) for k in (10, 20, 40)]
    kept = [each.polarization / each.without_ties["polarization"] for each in summaries]
    assert min(kept) > 0.25
    assert max(kept) < 1.2 * min(kept)
    assert "not who influences whom" in " ".join(summaries[0].warnings)


def test_very_popular_items_are_refused_at_once_and_can_be_sampled():
    table = np.random.default_rng(0).choice([-1, 1], (120_000, 8))
    graph = SignedGraph.from_vote_table(pd.DataFrame(table))
    estimate = graph.estimate("ties.stats")
    assert (estimate.vote_work, estimate.fits) == (8 * 120_000**2, False)
    with pytest.raises(LimitError, match="pass maxItemVotes: 10000"):
        graph.ties.stats()
    assert "only a sample of 50 voters" in graph.ties.stats(max_item_votes=50).warnings[0]
