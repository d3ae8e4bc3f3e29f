"""Compile the kernels and fetch both lines of Neo4j once, so that no test process repeats it."""

from signfj_neo4j.local.releases import CURRENT, LONG_TERM, Release
from signfj_neo4j.model.warm_up import warm_up

if __name__ == "__main__":
    warm_up()
    for version in (LONG_TERM, CURRENT):
        Release(version).fetch()
