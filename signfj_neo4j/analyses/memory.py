"""How much memory a run needs. The figures are fitted to the benchmark's measured peaks."""

from typing import Any

from signfj_neo4j.analyses.config import Engine, GraphConfig, SolveConfig
from signfj_neo4j.analyses.selection import Census
from signfj_neo4j.analyses.spec import Spec
from signfj_neo4j.model.choices import Aggregation, SolverName
from signfj_neo4j.model.solvers.method import preconditioner_bytes

_FIXED = 1 << 20
_NODE = 125
_RELATIONSHIP = 34
_MERGING = 45
_EXACT_FILL = 3
"""Bytes for each pair of nodes: a quarter of a factor that fills in completely."""


def needed(spec: Spec[Any], config: GraphConfig, census: Census) -> int:
    nodes, relationships = census.node_count, census.relationship_count
    if config.engine is Engine.DASK:
        relationships = 0
    per_relationship = _RELATIONSHIP + spec.relationship_bytes
    if config.aggregation is not Aggregation.NONE:
        per_relationship += _MERGING
    total = _FIXED + (_NODE + spec.node_bytes) * nodes + per_relationship * relationships
    solver = config.solver if isinstance(config, SolveConfig) else SolverName.AUTO
    if solver in (SolverName.CHOLESKY, SolverName.AMG):
        total += preconditioner_bytes(nodes, relationships)
    if solver is SolverName.EXACT:
        total += _EXACT_FILL * nodes**2
    return total
