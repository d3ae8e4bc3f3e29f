"""Finds out how much memory this process may use."""

from contextlib import suppress
from pathlib import Path

import psutil

_CGROUP_LIMITS = "/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"


def total_memory() -> int:
    """Return the bytes of memory that the machine has, or the container's limit if that is less."""
    total: int = psutil.virtual_memory().total
    for file in _CGROUP_LIMITS:
        with suppress(OSError, ValueError):
            total = min(total, int(Path(file).read_text()))
    return total
