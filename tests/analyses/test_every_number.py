"""Every number of every analysis against rational arithmetic, on seeded random calls.

An analysis without a check here fails, and so does one with a column that its check leaves out.
"""

import itertools
import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from signfj_neo4j import ConfigurationError
from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.calls import inferring
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.model.certify.task import Solution
from tests.support.dense import fractions
from tests.support.exact import sign
from tests.support.groupings import list_groupings, separate_loners
from tests.support.trials import Trial

SEEDS = range(200)
NOT_RESULTS = {"errorBound", "errorBounds", "estimatedReduction"}
ESTIMATES = {
    "stability",
    "meanStability",
    "heldOutError",
    "heldOutSignAccuracy",
    "baselineSignAccuracy",
    "expectedBalancedShare",
    "byChance",
}
"""These have no bound, nor has any number of `fit` or votes. Their own tests work them out anew."""
BOUNDED = {
    name: analysis
    for name, analysis in ANALYSES.items()
    if name != "fit" and analysis.folder not in ("votes", "change")
}


def check_distribution(trial, summary, values):
    found, bound, ordered = (
        summary["distribution"],
        summary["errorBounds"]["distribution"],
        sorted(values),
    )
    mean = sum(ordered) / len(ordered)
    truth = {"min": ordered[0], "max": ordered[-1], "mean": mean}
    truth |= {
        f"p{p}": ordered[math.ceil(Fraction(p, 100) * len(ordered)) - 1] for p in range(1, 100)
    }
    for name in found.keys() - {"stdDev"}:
        trial.near("distribution", found[name], truth[name], bound)
    low, high = (Fraction(found["stdDev"]) + direction * Fraction(bound) for direction in (-1, 1))
    assert (
        max(low, 0) ** 2 <= sum((value - mean) ** 2 for value in ordered) / len(ordered) <= high**2
    )


def opinions(trial):
    exact, rows = trial.exact, trial("opinions.stream")[0].rows
    trial.near("internalOpinion", rows["internalOpinion"], exact.opinions, trial.opinion_bound)
    trial.near("expressedOpinion", rows["expressedOpinion"], exact.z, rows["errorBound"])
    assert rows["errorBound"].max() <= trial.tolerance
    _, row = trial("opinions.stats")
    bound = row["errorBounds"]["overallOpinion"]
    trial.near("overallOpinion", row["overallOpinion"], sum(exact.z), bound)
    check_distribution(trial, row, exact.z)


def topics(trial):
    exact, measures = trial.exact, trial.exact.measures()
    rows = trial("topics.stream", opinionProperties=["opinion"])[0].rows
    measures |= {"disagreementWithin": measures["disagreement"], "disagreementAcross": 0}
    measures["meanInternalOpinion"] = sum(exact.opinions) / len(exact.opinions)
    for name in rows.keys() & measures.keys():
        trial.near(name, rows[name], [measures[name]], rows["errorBound"])
    (z,) = trial("topics.write", opinionProperties=["opinion"])[0].properties.values()
    trial.near("nodeErrorBound", z, exact.z, rows["nodeErrorBound"][0])
    assert rows["nodeErrorBound"][0] <= trial.tolerance
    check_groups(trial, "topics.stream", opinionProperties=["opinion"])


def centrality(trial):
    rows = trial("centrality.stream", audienceLabel="Some")[0].rows
    trial.near("centrality", rows["centrality"], trial.exact.h(trial.some), rows["errorBound"])
    assert rows["errorBound"].max() <= trial.tolerance
    check_distribution(trial, trial("centrality.stats")[1], trial.exact.h())


def check_measures(trial, found, bounds, exact, column=None):
    for name, truth in exact.measures().items():
        trial.near(column or name, found[name], truth, bounds[name])


def check_people(trial, row):
    """Check the figures without ties, and that no count includes a node that is not on its side."""
    exact, s = trial.exact, trial.exact.opinions
    mean = s.sum() / len(s)
    alone = {"overallOpinion": s.sum(), "meanOpinion": mean, "polarization": (s**2).sum() / len(s)}
    for name, truth in (alone | {"variance": ((s - mean) ** 2).sum() / len(s)}).items():
        trial.near(
            "withoutTies", row["withoutTies"][name], truth, row["errorBounds"]["withoutTies"]
        )
    band, slack = Fraction(0.05), Fraction(2 * row["errorBound"] + 1e-15)
    for counts, z in ((row, exact.z), (row["withoutTies"], s)):
        for name, side in (("forCount", z), ("againstCount", -z)):
            assert sum(side > band + slack) <= counts[name] <= sum(side > band)
        assert counts["forCount"] + counts["againstCount"] + counts["undecidedCount"] == len(z)


def measures(trial):
    _, row = trial("measures.stats")
    check_measures(trial, row, row["errorBounds"], trial.exact)
    check_people(trial, row)
    check_groups(trial)


def compute_best_gain(h, s, direction, keys, trial):
    """The most that k changes, or a budget, can move hᵀs."""
    candidates = [n for n in np.flatnonzero(trial.others) if h[n]]
    room = {n: abs(direction * sign(h[n]) - s[n]) for n in candidates}
    if "k" in keys:
        return sum(sorted((abs(h[n]) * room[n] for n in candidates), reverse=True)[: keys["k"]])
    costs, left, gain = fractions(trial.values["cost"].tolist()), Fraction(keys["budget"]), 0
    for n in sorted(candidates, key=lambda n: costs[n] / abs(h[n])):
        move = min(room[n], left / costs[n]) if costs[n] else room[n]
        left, gain = left - move * costs[n], gain + move * abs(h[n])
    return gain


def check_persuasion(trial, name):
    direction, s, h = (
        int(trial.random.choice([1, -1])),
        trial.exact.opinions,
        trial.exact.h(trial.some),
    )
    keys = {
        "goal": "MAX" if direction > 0 else "MIN",
        "audienceLabel": "Some",
        "candidateLabel": "Others",
    }
    strategies = ["OPTIMAL"] * 4 + ["RANDOM", "TRUST", "LOWEST_INTERNAL", "LOWEST_EXPRESSED"]
    if trial.random.random() < 0.4:
        keys |= {"budget": float(trial.random.choice([0.3, 1, 4])), "costProperty": "cost"}
    else:
        keys |= {
            "k": int(trial.random.integers(4)),
            "strategy": str(trial.random.choice(strategies)),
        }
    outcome, row = trial(name, **keys)
    rows, bounds = outcome.rows, row["errorBounds"]
    nodes, new = rows["node"], fractions(rows["newOpinion"])
    assert trial.others[nodes].all()
    trial.near("oldOpinion", rows["oldOpinion"], s[nodes], trial.opinion_bound)
    trial.near("newValue", rows["newValue"], new)
    trial.near("newOpinion", rows["newOpinion"], 0, 1.0)
    moves = h[nodes] * (new - s[nodes])
    trial.near("gain", rows["gain"], direction * moves, rows["errorBound"])
    totals = list(itertools.accumulate([h @ s, *moves]))
    trial.near("overallOpinion", rows["overallOpinion"], totals[1:], rows["errorBound"])
    for column, truth in (("overallOpinionBefore", totals[0]), ("overallOpinionAfter", totals[-1])):
        trial.near(column, row[column], truth, bounds[column])
    trial.compared.add("optimalityGap")
    assert (
        compute_best_gain(h, s, direction, keys, trial) - direction * sum(moves)
        <= row["optimalityGap"]
    )
    return outcome, row


def optimize(trial):
    check_persuasion(trial, "optimize.stats")


def enrich(trial):
    outcome, row = check_persuasion(trial, "enrich.write")
    check_measures(trial, row, row["errorBounds"], trial.exact)
    check_people(trial, row)
    z, h = outcome.properties.values()
    trial.near(
        "written", np.r_[z, h], [*trial.exact.z, *trial.exact.h(trial.some)], row["errorBound"]
    )


def explain(trial):
    exact, rows = trial.exact, trial("explain.stream", node=0, limit=0)[0].rows
    signed, either = exact.influence[0], exact.stopping[0]
    truths = {
        "positive": (either + signed) / 2,
        "negative": (either - signed) / 2,
        "contribution": signed * exact.opinions,
    }
    for column, truth in truths.items():
        errors = abs(fractions(rows[column]) - truth[rows["source"]])
        trial.near(column, 0.0, sum(errors), rows["errorBound"][0])
    running_total = np.cumsum(truths["contribution"][rows["source"]])
    trial.near("runningTotal", rows["runningTotal"], running_total, rows["errorBound"])
    trial.near("expressedOpinion", rows["expressedOpinion"], exact.z[0], rows["errorBound"])
    assert rows["errorBound"][0] <= trial.tolerance
    row = trial("explain.stats", node=0)[1]
    totals = {"positive": sum(truths["positive"]), "negative": sum(truths["negative"])}
    totals |= {"ownContribution": truths["contribution"][0], "expressedOpinion": exact.z[0]}
    for column, truth in (totals | {"internalOpinion": exact.opinions[0]}).items():
        trial.near(column, row[column], truth, row["errorBound"])
    rows, moves = (
        trial("explain.stream", node=0, direction="OUT", limit=0)[0].rows,
        exact.influence[:, 0],
    )
    trial.near("contribution", rows["contribution"], moves[rows["source"]], rows["errorBound"])
    trial.near("totalInfluence", rows["totalInfluence"], sum(moves), rows["errorBound"])
    row = trial("explain.stats", node=0, direction="OUT")[1]
    trial.near(
        "negative", row["negative"], sum(exact.stopping[:, 0] - moves) / 2, row["errorBound"]
    )
    trial.near("unlisted", 0.0, np.delete(moves, rows["source"]), 2 * row["errorBound"])


def what_if(trial):
    exact = trial.exact
    ties = [(0, 1, -exact.stored[0][2]), (trial.size - 1, 0, exact.stored[-1][2])][: trial.size - 1]
    is_pinned = bool(trial.random.random() < 0.5)
    changed = exact.replacing(ties).but(s=[0.25, *exact.s[1:]], pinned=(0,) * is_pinned)
    keys = {
        "opinions": [{"node": 0, "opinion": 0.25, "pinned": is_pinned}],
        "relationships": [{"source": a, "target": b, "weight": w} for a, b, w in ties],
    }
    if changed.influence is None:
        with pytest.raises(FaultError):
            trial("whatIf.stream", **keys)
        return
    rows, row = trial("whatIf.stream", **keys)[0].rows, trial("whatIf.stats", **keys)[1]
    for when, model in (("before", exact), ("after", changed)):
        trial.near(when, rows[when], model.z, rows["errorBound"])
        check_measures(trial, row[when], row["errorBounds"][when], model, when)


def dynamics(trial):
    rows, (heard, own) = trial("dynamics.stream", steps=6)[0].rows, trial.exact.step()
    z = s = trial.exact.opinions
    row, states = trial("dynamics.stats", steps=6)[1], []
    for found, mean in zip(rows["trajectory"].T, row["meanOpinions"], strict=True):
        trial.near("trajectory", found, z, rows["errorBound"])
        trial.near("meanOpinions", mean, sum(z) / len(z), row["errorBound"])
        states, z = [*states, z], heard @ z + own * s
    trial.near(
        "lastChange", row["lastChange"], max(abs(states[-1] - states[-2])), row["errorBound"]
    )


def tension(trial):
    truth, rows = trial.exact.tensions(), trial("tension.stream")[0].rows
    trial.near("tension", rows["tension"], truth[rows["relationship"]], rows["errorBound"])
    outcome, row = trial("tension.write")
    bounds = row["errorBounds"]
    trial.near("tension", outcome.properties["writeProperty"], truth, bounds["tension"])
    trial.near("disagreement", row["disagreement"], sum(truth), bounds["disagreement"])
    check_distribution(trial, trial("tension.stats")[1], truth)


def moderate(trial):
    name = str(trial.random.choice(["polarization", "disagreement", "internalConflict"]))
    outcome, row = trial("moderate.stream", k=2, measure=name, candidateLabel="Others")
    rows, s = outcome.rows, trial.exact.opinions
    moderated = np.where(np.isin(np.arange(trial.size), rows["node"]), 0, s)
    truths = {
        "before": trial.exact.measures()[name],
        "after": trial.exact.measures(moderated)[name],
    }
    for when, truth in truths.items():
        trial.near(when, rows[when], truth, rows["errorBound"])
        trial.near(when, row[when], truth, row["errorBounds"][when])
    trial.near("oldOpinion", rows["oldOpinion"], s[rows["node"]], trial.opinion_bound)
    trial.near("newValue", rows["newValue"], 0)
    if len(rows["node"]):
        assert truths["after"] < truths["before"]
        return
    # Nobody may be chosen only if no candidate would bring a gain that the bounds can show.
    slack = truths["before"] / 1000 + 100 * Fraction(row["errorBounds"]["before"])
    for node in np.flatnonzero(trial.others):
        alone = trial.exact.measures(np.where(np.arange(trial.size) == node, 0, s))[name]
        assert truths["before"] - alone <= slack


def view(trial):
    picture, exact = trial("view.stream")[0].picture, trial.exact
    for shown in picture["nodes"]:
        found, node = shown["added"], shown["position"]
        truth = [exact.opinions[node], exact.z[node], exact.h()[node]]
        trial.near("nodes", [found[name] for name in "szh"], truth, picture["errorBound"])
    trial.near("scale", picture["scale"], 1)


def check_groups(trial, procedure="measures.stream", **keys):
    exact, trial.values["group"] = trial.exact, trial.random.choice([1, 2.5, np.nan], trial.size)
    rows = trial(procedure, groupProperty="group", **keys)[0].rows
    for number, group in enumerate(rows["group"]):
        values = trial.values["group"]
        inside = np.isnan(values) if group is None else values == group
        z, s = exact.z[inside], exact.opinions[inside]
        strain = [0, 0, 0]
        for (a, b, _), term in zip(exact.stored, exact.tensions(), strict=True):
            strain[inside[[a, b]].sum()] += term
        truth = {
            "nodeCount": len(z),
            "meanInternalOpinion": s.sum() / len(z),
            "meanOpinion": z.sum() / len(z),
            "polarization": (z**2).sum() / len(z),
            "variance": ((z - z.sum() / len(z)) ** 2).sum() / len(z),
            "internalConflict": ((z - s) ** 2).sum(),
            "disagreementWithin": strain[2],
            "disagreementAcross": strain[1],
        }
        for name, value in truth.items():
            trial.near(name, float(rows[name][number]), value, rows["errorBound"][number])
    assert rows["nodeCount"].sum() == trial.size


def camps(trial):
    outcome, row = trial("camps.stream")
    edges = trial.exact.but(opponent_factor=1).edges
    ties, sides = [(a, b, w) for a, b, w in edges if a != b and w], outcome.rows["side"]

    def frustration(x):
        return sum(abs(w) for a, b, w in ties if sign(w) * x[a] * x[b] < 0)

    ours, bounds = frustration(sides), row["errorBounds"]
    least = min(frustration((1, *x)) for x in itertools.product((1, -1), repeat=trial.size - 1))
    trial.near("frustration", row["frustration"], ours, bounds["frustration"])
    total = sum(abs(w) for _, _, w in ties)
    trial.near("balance", row["balance"], 1 - 2 * ours / (total or 1), bounds["balance"])
    trial.compared.add("frustrationLowerBound")
    assert row["frustrationLowerBound"] <= least == ours
    for node in range(trial.size):
        own = [w * int(sides[a] * sides[b]) for a, b, w in ties if node in (a, b)]
        loyalty = sum(own) / (sum(map(abs, own)) or 1)
        trial.near("loyalty", outcome.rows["loyalty"][node], loyalty, bounds["loyalty"])
        assert bool(sides[node]) == bool(own)


def factions(trial):
    outcome, row = trial("factions.stream")
    edges, faction = trial.exact.but(opponent_factor=1).edges, outcome.rows["faction"]
    ties, bounds = [(a, b, w) for a, b, w in edges if a != b and w], row["errorBounds"]

    def frustration(group):
        return sum(abs(w) for a, b, w in ties if (group[a] == group[b]) != (w > 0))

    group, groupings = separate_loners(faction), list_groupings(trial.size)
    rough = sum(
        (((groupings[:, a] == groupings[:, b]) != (w > 0)) * abs(float(w)) for a, b, w in ties),
        np.zeros(len(groupings)),
    )
    trial.near("frustration", row["frustration"], frustration(group), bounds["frustration"])
    trial.compared.add("frustrationLowerBound")
    assert row["frustrationLowerBound"] <= frustration(groupings[rough.argmin()])
    for node in range(trial.size):
        own = [w if group[a] == group[b] else -w for a, b, w in ties if node in (a, b)]
        loyalty = sum(own) / (sum(map(abs, own)) or 1)
        trial.near("loyalty", outcome.rows["loyalty"][node], loyalty, bounds["loyalty"])
    for each in row["relations"]:
        pair = {each["faction"], each["otherFaction"]}
        between = [w for a, b, w in ties if {faction[a], faction[b]} == pair]
        for key, side in (("friendlyWeight", 1), ("hostileWeight", -1)):
            total = sum(abs(w) for w in between if sign(w) == side)
            trial.near("relations", each[key], total, bounds["relations"])


def triads(trial):
    row, sums = trial("triads.stats")[1], Counter()
    for a, b, w in trial.exact.but(opponent_factor=1).edges:
        sums[frozenset((a, b))] += w
    products = [
        math.prod(sign(sums[frozenset(pair)]) for pair in itertools.combinations(corners, 2))
        for corners in itertools.combinations(range(trial.size), 3)
    ]
    balanced, unbalanced = products.count(1), products.count(-1)
    assert (row["balancedTriadCount"], row["unbalancedTriadCount"]) == (balanced, unbalanced)
    if balanced + unbalanced:
        share = Fraction(balanced, balanced + unbalanced)
        trial.near("balancedShare", row["balancedShare"], share, 2**-53)


def infer(trial):
    exact, known = trial.exact, trial.random.random(trial.size) < 0.4
    trial.values["few"] = np.where(known, exact.s, np.nan)
    rows = trial("infer.stream", opinionProperty="few")[0].rows
    following = exact.but(s=(exact.s * known).tolist(), firmness=1.0 - known, susceptible=True)
    reached = (following.stopping[:, known] > 0).any(axis=1)
    z = following.but(pinned=tuple(np.flatnonzero(~reached))).z[reached]
    assert (rows["known"].tolist(), np.isnan(rows["opinion"]).tolist()) == (
        list(known),
        list(~reached),
    )
    if known.any():
        for column in ("opinion", "newValue"):
            trial.near(column, rows[column][reached], z, rows["errorBound"][0])
        check_distribution(trial, trial("infer.stats", opinionProperty="few")[1], z)


def leaders(trial):
    direction = int(trial.random.choice([1, -1]))
    keys = {
        "goal": "MAX" if direction > 0 else "MIN",
        "audienceLabel": "Some",
        "candidateLabel": "Others",
    }
    (outcome, row), exact = trial("leaders.stream", k=2, **keys), trial.exact
    rows, totals = outcome.rows, [exact.z[trial.some].sum()]
    for node, opinion in zip(rows["node"], rows["opinion"], strict=True):
        assert trial.others[node]
        s = [opinion if n == node else own for n, own in enumerate(exact.s)]
        exact = exact.but(s=s, pinned=(*exact.pinned, node))
        totals.append(exact.z[trial.some].sum())
        assert direction * (totals[-1] - totals[-2]) > 0
    trial.near("opinion", abs(rows["opinion"]), 1)
    trial.near("newValue", rows["newValue"], fractions(rows["opinion"]))
    trial.near("gain", rows["gain"], direction * np.diff(totals), rows["errorBound"])
    trial.near("overallOpinion", rows["overallOpinion"], totals[1:], rows["errorBound"])
    for column, truth in (("overallOpinionBefore", totals[0]), ("overallOpinionAfter", totals[-1])):
        trial.near(column, row[column], truth, row["errorBounds"][column])


def rewire(trial):
    exact = trial.exact
    if exact.susceptible or exact.orientation != "UNDIRECTED":
        with pytest.raises(ConfigurationError, match=r"undirected graph|under a susceptibility"):
            trial("rewire.stream")
        return
    name = str(
        trial.random.choice(["polarization", "disagreement", "internalConflict", "overallOpinion"])
    )
    keys = {
        "actions": ["ADD", "REMOVE", "BEFRIEND"],
        "weight": max(abs(e[2]) for e in exact.stored) or 1,
    }
    outcome, row = trial("rewire.stream", k=2, measure=name, candidateLabel="Others", **keys)
    rows, totals = outcome.rows, [exact.measures()[name]]
    for tie in zip(*(rows[c].tolist() for c in ("source", "target", "weight")), strict=True):
        assert trial.others[list(tie[:2])].all()
        exact = exact.replacing([tie])
        totals.append(exact.measures()[name])
        assert (totals[-1] > totals[-2]) if name == "overallOpinion" else (totals[-1] < totals[-2])
    trial.compared.add("weight")
    trial.near("value", rows["value"], totals[1:], rows["errorBound"])
    for when, truth in (("before", totals[0]), ("after", totals[-1])):
        trial.near(when, row[when], truth, row["errorBounds"][when])


def number_columns(spec):
    return {
        field.alias
        for record in (spec.row, spec.stats, spec.written)
        for field in record.model_fields.values()
        if "float" in str(field.annotation)
    }


def run_trials(analysis, trials):
    """Check an analysis in each trial, and return the columns that were compared."""
    check, compared = globals()[analysis.module], set()
    for seed, trial in trials:
        try:
            needs_equilibrium = check not in (dynamics, camps, factions, triads, infer)
            if trial.exact.influence is None and needs_equilibrium:
                with pytest.raises(FaultError):
                    trial("opinions.stats")
            else:
                check(trial)
        except Exception as error:
            error.add_note(f"Trial({seed}): {trial.accuracy} on {trial.exact}")
            raise
        compared |= trial.compared
    return compared


@pytest.mark.parametrize("analysis", BOUNDED.values(), ids=list(BOUNDED))
def test_every_number_is_within_its_bound(analysis):
    compared = run_trials(analysis, ((seed, Trial(seed)) for seed in SEEDS))
    assert number_columns(analysis.spec) - NOT_RESULTS - ESTIMATES - compared == set()


@pytest.mark.parametrize(
    "name", sorted(BOUNDED.keys() - {"centrality", "camps", "factions", "triads", "infer"})
)
def test_the_bounds_cover_the_inference(name, monkeypatch):
    infer_well = inferring.infer

    def infer_barely(matrix, opinions, solver, aim):
        """Be as far off as is allowed, since small graphs are solved almost exactly."""
        found = infer_well(matrix, opinions, solver, aim)
        values = np.clip(found.values + aim * np.isnan(opinions), -1, 1)
        return Solution(values, replace(found.bounds, node=found.bounds.node + aim + 2**-52))

    def make_trials():
        for seed in range(1000, 1060):
            monkeypatch.setattr(inferring, "infer", infer_barely if seed % 3 else infer_well)
            (trial := Trial(seed)).hide_opinions()
            yield seed, trial

    assert run_trials(BOUNDED[name], make_trials())
