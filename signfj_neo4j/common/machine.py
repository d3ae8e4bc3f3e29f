"""Finds out how much memory this process may use."""

import psutil

from signfj_neo4j.common.cgroups import list_memory_limits


def total_memory() -> int:
    """Return the bytes that the machine has, or the limit of a container or a systemd unit."""
    return min([int(psutil.virtual_memory().total), *list_memory_limits()])
