"""The rows in which the service reports on itself and on its jobs."""

from typing import Any

from signfj_neo4j.common.records import Record, column


class ServiceStatus(Record):
    """The row of `signfj.status`. The plugin fills it in, with what the service tells it."""

    reachable: bool = column("Whether the service answers, and accepts the plugin.")
    message: str = column("If not, why.")
    plugin_version: str = column("The plugin's version.")
    service_version: str | None = column("The service's version.")
    protocol_version: int = column("The version of what the plugin says to the service.")
    jobs_enabled: bool | None = column("Whether the service has an account for jobs.")
    memory_limit_bytes: int | None = column("The service's memory limit.")


class JobRow(Record):
    """The row of `signfj.jobs.submit`, `.list` and `.cancel`."""

    job_id: str = column("What to pass to `list` and `cancel`.")
    name: str | None = column("The analysis and its mode.")
    status: str = column("QUEUED, RUNNING, DONE, FAILED, CANCELLED or UNKNOWN.")
    phase: str | None = column("What it is doing, or was doing when it stopped.")
    progress: float = column("From 0 to 1.")
    result: dict[str, Any] | None = column("Once DONE, the row of its `stats` or `write`.")
    error: str | None = column("Why it did not finish.")
