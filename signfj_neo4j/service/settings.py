"""Holds the operator's settings, none of which can be reached from Cypher."""

from dataclasses import dataclass, field
from pathlib import Path

from signfj_neo4j.common.machine import total_memory
from signfj_neo4j.common.ports import LOOPBACK, SERVICE_PORT
from signfj_neo4j.stores.bolt.connection import Account


@dataclass(frozen=True)
class Settings:
    """These settings configure one service. The flags of `signfj serve` describe each."""

    token: str = field(repr=False)
    host: str = LOOPBACK
    port: int = SERVICE_PORT
    memory_limit: int = field(default_factory=lambda: total_memory() // 2)
    run_limit: int = 4
    queue_limit: int = 64
    grace_seconds: float = 10
    tls_certificate: Path | None = None
    tls_key: Path | None = None
    private_network: bool = False
    """Whether secrets and graphs may cross the network unencrypted."""
    account: Account | None = None
    """The account that background jobs log in with. Without it, jobs are off."""
    job_seconds: float = 24 * 3600
    graph_seconds: float = 24 * 3600
    scheduler: str | None = None
    installation: Path | None = None
    """The folder of signfj.conf, if the plugin started this service."""
