"""Works out how much memory a service may take beside the Neo4j that started it."""

import re
from contextlib import suppress
from pathlib import Path

import psutil

from signfj_neo4j.common.machine import total_memory
from signfj_neo4j.local.layouts import Layout

LEAST_LIMIT = 128 * 2**20
_UNITS = {"": 1, "k": 2**10, "m": 2**20, "g": 2**30, "t": 2**40}


def choose_memory_limit(neo4j_process_id: int, heap_bytes: int) -> int:
    """Choose half of the memory that Neo4j's heap and page cache leave, or at least 128 MiB."""
    # The service runs in the folder of signfj.conf, which is usually Neo4j's conf/.
    layout, setting = Layout.of_home(Path.cwd().parent), None
    with suppress(OSError, psutil.Error):
        layout = Layout.of_process(psutil.Process(neo4j_process_id)) or layout
        setting = layout.read_setting("server.memory.pagecache.size")
    beside_heap = total_memory() - heap_bytes
    if size := re.fullmatch(r"([\d.]+)\s*([kmgt]?)i?b?", (setting or "").lower()):
        page_cache = int(float(size[1]) * _UNITS[size[2]])
    else:
        # Without a setting, Neo4j takes at most this much.
        page_cache = beside_heap // 2
    return max((beside_heap - page_cache) // 2, LEAST_LIMIT)
