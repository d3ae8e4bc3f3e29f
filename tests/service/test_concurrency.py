"""This test has many clients call the service at once."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

from tests.analyses.cases import WEIGHTED
from tests.support import long_runs as runs
from tests.support.dense import Dense, random_model
from tests.support.routes import BoltRoute, ProcedureRoute

pytestmark = [pytest.mark.slow, pytest.mark.any_neo4j]

MODEL = random_model(7, 120, density=6)


def check_random_call(database, number):
    random = np.random.default_rng(number)
    sign_only, directed = (random.random(2) < 0.5).tolist()
    stubbornness = float(random.uniform(0.5, 2))
    edges = [(a, b, np.sign(w) if sign_only else w) for a, b, w in MODEL.edges]
    truth = Dense(MODEL.size, edges, MODEL.s, np.full(MODEL.size, stubbornness), directed)
    keys = WEIGHTED | {
        "signOnly": sign_only,
        "orientation": "NATURAL" if directed else "UNDIRECTED",
        "defaultStubbornness": stubbornness,
        "solver": "AUTO" if directed else str(random.choice(["AUTO", "CHOLESKY", "AMG", "EXACT"])),
        "concurrency": int(random.integers(1, 3)),
    }
    route = (BoltRoute if number % 5 == 0 else ProcedureRoute)(database)
    k = int(random.integers(1, 40))
    match int(random.integers(5)):
        case 0:
            rows = sorted(route("opinions.stream", **keys), key=lambda row: row["node"])
            found, expected = [row["expressedOpinion"] for row in rows], truth.z()
        case 1:
            name = f"h{number}"
            route("centrality.write", writeProperty=name, **keys)
            rows = database.run("MATCH (n) RETURN n[$name] AS h ORDER BY n.id", name=name)
            found, expected = [row["h"] for row in rows], truth.h()
        case 2:
            (row,) = route("optimize.write", k=k, **keys)
            found = row["overallOpinionAfter"] - row["overallOpinionBefore"]
            expected = np.sort(abs(truth.h()) - truth.h() * truth.s)[-k:].sum()
        case 3:
            found = route("enrich.write", k=k, **keys)[0]["disagreement"]
            expected = truth.measures()["disagreement"]
        case _:
            job = runs.finished(database, runs.submit(database, "opinions.write", **keys))
            found, expected = job["result"]["overallOpinion"], truth.z().sum()
    assert found == pytest.approx(expected, abs=1e-5)


@pytest.mark.release
def test_sixteen_clients_and_five_hundred_mixed_calls(database):
    edges = pd.DataFrame(MODEL.edges, columns=["source", "target", "weight"])
    database.load(edges, pd.Series(MODEL.s))
    service, usage = database.service.process, []
    with ThreadPoolExecutor(16) as clients:
        for numbers in (range(150), range(150, 500)):
            list(clients.map(lambda number: check_random_call(database, number), numbers))
            usage.append((service.memory_info().rss, service.num_threads(), service.num_fds()))
    (memory, threads, files), after = usage
    assert after[0] <= memory + 15e6
    assert after[1] <= threads + 2
    assert after[2] <= files + 16
    for gauge in ("active_calls", "active_jobs", "memory_reserved_bytes"):
        assert database.service.metric(f"signfj_{gauge}") == 0
