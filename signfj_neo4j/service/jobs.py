"""Runs background jobs, which read and write over Bolt with the service's account."""

import hashlib
import re
import secrets
import socket
import threading
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import partial
from typing import Any

from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.calls.call import Call
from signfj_neo4j.calls.keys.graph import Engine
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.common.records import Record
from signfj_neo4j.errors import CancelledError, ConfigurationError, LimitError, SetupError
from signfj_neo4j.execution.executing import MemoryAllowance
from signfj_neo4j.execution.runner import on_database, on_kept
from signfj_neo4j.service import parameters
from signfj_neo4j.service.budget import MemoryBudget
from signfj_neo4j.service.catalog import Caller, Catalog
from signfj_neo4j.service.monitoring import Monitor, describe_error
from signfj_neo4j.service.protocol import PlanRequest
from signfj_neo4j.service.settings import Settings
from signfj_neo4j.service.status_rows import JobRow
from signfj_neo4j.stores.bolt.connection import Database, read_database_id
from signfj_neo4j.stores.snapshot import Snapshot

RUNNING_JOBS = 2
MAX_FINISHED_JOBS = 1_000
_ID = re.compile(r"[0-9a-f]{8}-[0-9a-f]{16}")
_PHASES = {"reading": (0.0, 0.4), "computing": (0.4, 0.2), "writing": (0.6, 0.4)}
"""For each phase: the job's progress at its start, and its share of the whole job."""


class SubmitRequest(PlanRequest):
    """This request starts a job."""

    caller: Caller


class JobRequest(Record):
    """This request names one job or, without a `job_id`, all of the caller's."""

    caller: Caller
    job_id: str | None = None


class JobStatus(StrEnum):
    """A job has one of these statuses. Only a job of another service can be UNKNOWN."""

    QUEUED = "QUEUED"
    RUNNING = "RUNNING"
    DONE = "DONE"
    FAILED = "FAILED"
    CANCELLED = "CANCELLED"
    UNKNOWN = "UNKNOWN"


@dataclass
class Job:
    """A job records the state of one background run, and its result or error once it ends."""

    id: str
    name: str | None
    caller: Caller
    """The database that the job runs on, and the only user who may see it."""
    status: JobStatus = JobStatus.QUEUED
    result: dict[str, Any] | None = None
    error: str | None = None
    ended_at: float | None = None
    control: Control = field(default_factory=Control)
    borrowed: ExitStack = field(default_factory=ExitStack)
    """This holds the job's kept graph open from submission until the job ends."""

    @property
    def tag(self) -> str:
        """The mark of the job's transactions, by which only its own user finds them."""
        return f"{self.id} {self.caller.user}"

    def to_row(self) -> dict[str, Any]:
        start, share = _PHASES.get(self.control.phase, (0.0, 0.0))
        done = self.status is JobStatus.DONE
        return JobRow(
            job_id=self.id,
            name=self.name,
            status=self.status,
            phase=None if done or self.name is None else self.control.phase,
            progress=1.0 if done else start + share * self.control.fraction,
            result=self.result,
            error=self.error,
        ).model_dump()


class Jobs:
    """This class queues, runs, lists and cancels jobs, which live in memory only.

    A job's id starts with a hash of its service's machine and its port or installation, followed by
    a random id of the process. So a job that this service lost in a restart can be told from one
    that belongs to the service of another member of a Neo4j cluster.
    """

    def __init__(
        self, settings: Settings, memory: MemoryBudget, monitor: Monitor, catalog: Catalog
    ) -> None:
        self._catalog = catalog
        self._settings, self._memory, self._monitor = settings, memory, monitor
        place = settings.port or settings.installation or uuid.uuid4()
        address = socket.gethostname(), uuid.getnode(), settings.host, place
        self._service_id = hashlib.sha256(repr(address).encode()).hexdigest()[:8]
        self._process_id = f"{self._service_id}-{secrets.token_hex(4)}"
        self._jobs: dict[str, Job] = {}
        self._lock = threading.RLock()
        self._threads = ThreadPoolExecutor(RUNNING_JOBS, "signfj-job")

    @property
    def active(self) -> list[Control]:
        """The controls of the jobs that are running or waiting."""
        with self._lock:
            return [job.control for job in self._jobs.values() if job.ended_at is None]

    def submit(self, request: SubmitRequest) -> list[dict[str, Any]]:
        """Check a call and queue it as a job. Return the job's row, alone in a list."""
        request.caller.check_outside_query("jobs.submit")
        self._check_enabled()
        with ExitStack() as borrowed:
            kept, caller = None, request.caller
            if (name := request.graph_name) is not None:
                kept = borrowed.enter_context(self._catalog.borrow(caller, name))
            call = (kept.parse_call if kept else parse_call)(request.name, request.configuration)
            self._check_runnable(call)
            job = Job(f"{self._process_id}{secrets.token_hex(4)}", call.name, caller)
            job.borrowed = borrowed.pop_all()
        with self._lock:
            self._forget_old()
            self._jobs[job.id] = job
            self._threads.submit(self._run, job, call, kept)
            return [job.to_row()]

    def _check_runnable(self, call: Call) -> None:
        call.config.check_read_is_serial("A job")
        if call.mode == "stream":
            raise ConfigurationError(
                "A job returns one row, so it can run only `stats`, `write` and `mutate`. To get "
                f"all the rows, call signfj.{call.name} directly."
            )
        if call.config.engine is Engine.DASK and not self._settings.scheduler:
            raise ConfigurationError(
                "engine: 'DASK' needs a cluster. Start `signfj serve` with --scheduler ADDRESS."
            )
        call.check_write_is_atomic()
        if len(self.active) >= RUNNING_JOBS + self._settings.queue_limit:
            raise LimitError(
                f"{len(self.active)} jobs are running or waiting, which is the limit. Wait, cancel "
                "some, or raise `signfj serve --queue-limit`."
            )

    def find(self, request: JobRequest) -> list[dict[str, Any]]:
        """Return the rows of the jobs that the request names."""
        if self.is_foreign(request):
            return [self._find_foreign(request, cancel=False).to_row()]
        with self._lock:
            return [job.to_row() for job in self._find_matching(request)]

    def cancel(self, request: JobRequest) -> list[dict[str, Any]]:
        """Ask a job to stop, and return its row. A running job may take a moment to end."""
        request.caller.check_outside_query("jobs.cancel")
        if not request.job_id:
            raise ConfigurationError("Pass the jobId to cancel. signfj.jobs.list() shows them.")
        if self.is_foreign(request):
            return [self._find_foreign(request, cancel=True).to_row()]
        with self._lock:
            (job,) = self._find_matching(request)
            job.control.cancel()
            if job.status is JobStatus.QUEUED:
                self._end(
                    job, JobStatus.CANCELLED, error="The job was cancelled before it started."
                )
            return [job.to_row()]

    def close(self) -> None:
        self._threads.shutdown()

    def _check_enabled(self) -> None:
        if self._settings.account is None:
            raise SetupError(
                "Background jobs are off until the service has a database account. Start "
                "`signfj serve` with NEO4J_URI, NEO4J_USERNAME and NEO4J_PASSWORD or, if the "
                "plugin starts it, set serve.uri, serve.username and serve.password in signfj.conf."
            )

    def _find_matching(self, request: JobRequest) -> list[Job]:
        self._check_enabled()
        self._forget_old()
        owner = request.caller.database_id, request.caller.user
        own = [j for j in self._jobs.values() if (j.caller.database_id, j.caller.user) == owner]
        if not request.job_id:
            return own
        if found := [job for job in own if job.id == request.job_id]:
            return found
        if _ID.fullmatch(request.job_id) and not request.job_id.startswith(self._process_id):
            lost = (
                "The service restarted and lost this job, so its outcome is unknown. "
                "It is safe to submit it again."
            )
            return [Job(request.job_id, None, request.caller, JobStatus.FAILED, error=lost)]
        raise ConfigurationError(
            f"You have no job {format_value(request.job_id)} on this database. Finished jobs "
            f"expire after {self._settings.job_seconds:,g} s; signfj.jobs.list() shows the others."
        )

    def is_foreign(self, request: JobRequest) -> bool:
        """Tell whether the job belongs to another service, so the database has to be asked."""
        self._check_enabled()
        job_id = request.job_id or ""
        return bool(_ID.fullmatch(job_id)) and not job_id.startswith(self._service_id)

    def _find_foreign(self, request: JobRequest, *, cancel: bool) -> Job:
        """Find or cancel a job of another service, by looking for its open transactions.

        A job that writes holds a transaction open on the cluster's leader.
        """
        assert self._settings.account
        assert request.job_id
        job = Job(request.job_id, None, request.caller)
        with self._settings.account.connect() as driver:
            running = Database(driver, request.caller.database).find_transactions(
                "job", job.tag, terminate=cancel
            )
        if running and cancel:
            message = "Another service ran this job. It was stopped, but what it committed stays."
            return replace(job, status=JobStatus.CANCELLED, error=message)
        if running:
            return replace(job, status=JobStatus.RUNNING)
        message = (
            f"Another service took this job{', and nothing was cancelled' if cancel else ''}. It "
            "may be waiting there, or have ended. Ask over a bolt:// connection to the member that "
            "it was submitted on, before you submit it again."
        )
        return replace(job, status=JobStatus.UNKNOWN, error=message)

    def _forget_old(self) -> None:
        oldest = time.monotonic() - self._settings.job_seconds
        jobs = self._jobs.values()
        finished = sorted((job.ended_at, job.id) for job in jobs if job.ended_at is not None)
        for number, (ended_at, job_id) in enumerate(finished):
            if ended_at < oldest or number < len(finished) - MAX_FINISHED_JOBS:
                del self._jobs[job_id]

    def _run(self, job: Job, call: Call, kept: Snapshot | None) -> None:
        with self._lock:
            if job.ended_at is not None:
                return
            job.status = JobStatus.RUNNING
        try:
            with self._monitor.record_run(call.name, "job") as summary:
                summary.update(self._execute(job, call, kept))
        except Exception as error:
            status = JobStatus.CANCELLED if isinstance(error, CancelledError) else JobStatus.FAILED
            message = describe_error(error)
            if "NEO4J_PASSWORD" in message:
                message += " If the plugin starts the service, check serve.password in signfj.conf."
            self._end(job, status, error=message)
        else:
            self._end(job, JobStatus.DONE, result=summary)

    def _execute(self, job: Job, call: Call, kept: Snapshot | None) -> dict[str, Any]:
        account, control, caller = self._settings.account, job.control, job.caller
        assert account
        control.check()
        # Each job has its own driver, so that it inherits no connection that a restart broke.
        with account.connected() as driver:
            database = Database(driver, caller.database, job=job.tag).catch_up()
            with database.transaction(control, writing=False) as tx:
                database_id = read_database_id(tx)
            if database_id != caller.database_id:
                raise SetupError(
                    "The service's NEO4J_URI leads to another database than the one that "
                    "submitted this job. Point it at this server."
                )
            memory = MemoryAllowance(
                self._memory.bytes_for_runs, partial(self._memory.reserve, control)
            )
            if kept:
                return on_kept(kept, database).run(call, control, memory=memory).summary
            if call.config.queries and caller.user not in ("", account.username):
                database = database.as_user(caller.user)
            call = parameters.restore_types(call, database, control)
            settings = self._settings
            runner = on_database(
                database, settings.scheduler, account, private_network=settings.private_network
            )
            return runner.run(call, control, memory=memory).summary

    def _end(
        self,
        job: Job,
        status: JobStatus,
        result: dict[str, Any] | None = None,
        error: str | None = None,
    ) -> None:
        job.borrowed.close()
        with self._lock:
            job.status, job.result, job.error, job.ended_at = (
                status,
                result,
                error,
                time.monotonic(),
            )
