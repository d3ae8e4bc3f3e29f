"""How much memory a run needs. The figures are fitted to the benchmark's measured peaks."""

from typing import Any

from signfj_neo4j.analyses.config import Engine, GraphConfig
from signfj_neo4j.analyses.selection import Census
from signfj_neo4j.analyses.spec import Spec

_FIXED = 1 << 20
_NODE = 125
_RELATIONSHIP = 34


def needed(spec: Spec[Any], config: GraphConfig, census: Census) -> int:
    """On a cluster, this is the share of the process that leads the run."""
    nodes = census.node_count
    relationships = 0 if config.engine is Engine.DASK else census.relationship_count
    return (
        _FIXED
        + (_NODE + spec.node_bytes) * nodes
        + (_RELATIONSHIP + spec.relationship_bytes) * relationships
        + config.extra_bytes(nodes, relationships)
    )
