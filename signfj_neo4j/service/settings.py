"""The operator's settings. None of them can be reached from Cypher."""

from dataclasses import dataclass, field
from pathlib import Path

from signfj_neo4j.common.machine import total_memory
from signfj_neo4j.common.ports import LOOPBACK, SERVICE_PORT
from signfj_neo4j.stores.bolt.connection import Account


@dataclass(frozen=True)
class Settings:
    token: str = field(repr=False)
    host: str = LOOPBACK
    port: int = SERVICE_PORT
    memory_limit: int = field(default_factory=lambda: total_memory() // 2)
    running: int = 4
    queue: int = 64
    grace_seconds: float = 10
    tls_certificate: Path | None = None
    tls_key: Path | None = None
    account: Account | None = None
    """What background jobs log in with. Without it there are none."""
    job_seconds: float = 24 * 3600
    graph_seconds: float = 24 * 3600
    scheduler: str | None = None
