"""Declares the rows in which the service reports on itself and on its jobs."""

from typing import Any

from signfj_neo4j.common.records import Record, column


class ServiceStatus(Record):
    """`signfj.status` returns this row, which the plugin fills in with the service's answer."""

    reachable: bool = column("Whether the service answers, and accepts the plugin.")
    message: str = column("Why the service is not reachable, or else `Ready.`")
    plugin_version: str = column("The plugin's version.")
    service_version: str | None = column("The service's version.")
    protocol_version: int = column("The version of the protocol that the plugin speaks.")
    jobs_enabled: bool | None = column("Whether the service has an account for jobs.")
    memory_limit_bytes: int | None = column("The service's memory limit.")
    service_url: str | None = column("The address of the service that is in use.")
    started_by: str | None = column("Who started that service: PLUGIN or OPERATOR.")
    process_id: int | None = column("The service's process id, if the plugin started it.")
    log_file: str | None = column("The path of the service's log, if the plugin started it.")
    warnings: list[str] | None = column("What the operator should change about the service.")


class JobRow(Record):
    """`signfj.jobs.submit`, `.list` and `.cancel` return this row for each job."""

    job_id: str = column("The job's id, to pass to `list` and `cancel`.")
    name: str | None = column("The analysis and its mode.")
    status: str = column("QUEUED, RUNNING, DONE, FAILED, CANCELLED or UNKNOWN.")
    phase: str | None = column("What the job is doing, or was doing when it stopped.")
    progress: float = column("How much of the job is done, from 0 to 1.")
    result: dict[str, Any] | None = column("The `stats` or `write` row, once the job is DONE.")
    error: str | None = column("Why the job did not finish.")
