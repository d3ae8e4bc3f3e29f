"""These benchmarks time many topics at once, and writes to a graph that has changed a little."""

from functools import partial

import numpy as np

from benchmarks import graphs
from benchmarks.database import (
    KEYS,
    describe_timings,
    load_epinions,
    overwrite_results,
    project_and_rank,
    start_server,
)
from benchmarks.measure import print_heading, print_ratio, time_in_turns
from signfj_neo4j import generators
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.common.control import Control
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships
from signfj_neo4j.graph.selection import Statistics
from signfj_neo4j.model.certify.solver import Solver
from signfj_neo4j.model.certify.task import Accuracy, Task
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix import threads
from signfj_neo4j.model.measures import MeasureSolve
from tests.support.processes import Database

_ROUNDS = 11


def time_topics() -> None:
    edges = graphs.load_epinions()
    values = {f"t{i}": generators.random_opinions(edges.size, seed=i) for i in range(16)}
    keys = {"relationshipWeightProperty": "weight", "opinionProperties": list(values)}
    call, system = parse_call("topics.stats", keys | {"concurrency": 1}), graphs.assemble(edges)
    counts = {"node_count": edges.size, "relationship_count": len(edges.weight)}
    statistics = Statistics(labels=[], types=[], properties=[], type_counts={}, **counts)
    ties = Relationships(edges.source, edges.target, edges.weight)
    columns = Columns(call.selection, Nodes(edges.size, values, {}), ties, {})

    def solve_each(measured: bool) -> None:
        with threads.limit(1):
            for s in values.values():
                task = MeasureSolve(system, s).task if measured else Task(s)
                Solver(SolverName.AUTO, Accuracy(), Control()).solve(system, task)

    times = time_in_turns(
        {
            "topics": lambda: call.run(statistics, columns, Control()),
            "solves": partial(solve_each, measured=False),
            "measures": partial(solve_each, measured=True),
        },
        rounds=15,
    )
    print_heading("16 topics on Epinions, from arrays to answers on one thread")
    print_ratio("Against 16 solves on a prepared graph", times["topics"], times["solves"], 0.5)
    print_ratio("Against the same with their measures", times["topics"], times["measures"], 0.5)


def _time_topics_procedure(database: Database) -> None:
    topics = [f"t{i}" for i in range(12)]
    setters = ", ".join(f"n.{name} = sin({i + 1} * n.id)" for i, name in enumerate(topics))
    database.run(f"MATCH (n:User) CALL (n) {{ SET {setters} }} IN TRANSACTIONS OF 10000 ROWS")
    times = time_in_turns(
        {
            "topics": lambda: database.call("topics.stats", **KEYS, opinionProperties=topics),
            "each": lambda: [
                database.call("measures.stats", **KEYS, opinionProperty=t) for t in topics
            ],
        }
    )
    title = "`topics.stats` of 12 topics, against 12 calls of `measures.stats`"
    print_ratio(title, times["topics"], times["each"], 0.2)


def time_changes() -> None:
    with start_server() as database:
        load_epinions(database)
        ids = database.value("MATCH (n:User) RETURN collect(id(n))")
        random, rows = np.random.default_rng(0), []

        def write(**keys: float) -> None:
            rows.extend(database.call("opinions.write", **KEYS, **keys))

        def change_100_opinions() -> None:
            """Bring the results up to date, and then change the graph. GDS must write anew too."""
            write()
            database.run(
                "UNWIND $ids AS wanted MATCH (n) WHERE id(n) = wanted "
                "SET n.opinion = 2 * rand() - 1",
                ids=random.choice(ids, 100, replace=False).tolist(),
            )
            overwrite_results(database, "rank")

        gds = partial(project_and_rank, database)
        fresh = time_in_turns(
            {"parallel": partial(write, readConcurrency=2), "gds": gds},
            _ROUNDS,
            warm_up=3,
            reset=partial(overwrite_results, database, "expressedOpinion", "rank"),
        )
        changed = time_in_turns(
            {
                "all": partial(write),
                "tolerant": partial(write, writeTolerance=1e-4),
                "both": partial(write, writeTolerance=1e-4, readConcurrency=2),
                "gds": gds,
            },
            _ROUNDS,
            reset=change_100_opinions,
        )
        print_heading("A graph that changes, on Epinions")
        print_ratio("`readConcurrency: 2`, against GDS", fresh["parallel"], fresh["gds"], 0.9)
        print_ratio("`writeTolerance`, against none", changed["tolerant"], changed["all"], 0.75)
        print_ratio("Both keys, against GDS", changed["both"], changed["gds"], 0.6)
        _time_topics_procedure(database)
    tolerant = [row for row in rows if row["configuration"]["writeTolerance"]]
    for name, own in (("tolerant", tolerant[::2]), ("both", tolerant[1::2])):
        count = np.median([row["nodePropertiesWritten"] for row in own])
        print(f"\n{name}: {describe_timings(own, changed[name])}, with {count:,.0f} set.")
