"""Logs one line for each run, and collects Prometheus metrics.

Neither holds any of a user's data.
"""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from prometheus_client import (
    CollectorRegistry,
    Counter,
    Gauge,
    Histogram,
    ProcessCollector,
    generate_latest,
)

from signfj_neo4j.errors import CancelledError, SignFJError
from signfj_neo4j.graph.faults import FaultError

log = logging.getLogger("signfj")

_LOGGED = ("nodeCount", "relationshipCount", "solver", "iterations", "errorBound")


def describe_error(error: Exception) -> str:
    """Return the message that the caller sees. An unexpected error is logged with its trace."""
    if isinstance(error, SignFJError):
        return str(error)
    if isinstance(error, MemoryError):
        return "The service ran out of memory. Lower `signfj serve --memory-limit`, or select less."
    log.error("unexpected error", exc_info=error)
    return "The service met an unexpected error. Its log has the details; please report them."


class Monitor:
    """A monitor counts, times and logs the runs of one service."""

    def __init__(self) -> None:
        self._registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        labels = ["name", "route", "outcome"]
        self._runs = Counter("signfj_runs", "Finished runs.", labels, registry=registry)
        self._seconds = Histogram(
            "signfj_run_seconds",
            "Duration of finished runs.",
            ["name"],
            buckets=(0.01, 0.1, 1, 10, 100, 1000),
            registry=registry,
        )

    def add_gauge(self, name: str, description: str, read: Callable[[], float]) -> None:
        """Add the gauge `signfj_<name>`, whose value `read` supplies at each scrape."""
        Gauge(f"signfj_{name}", description, registry=self._registry).set_function(read)

    def render_metrics(self) -> bytes:
        return generate_latest(self._registry)

    @contextmanager
    def record_run(self, name: str, route: str) -> Iterator[dict[str, Any]]:
        """Time a `with` block as one run, and log and count its outcome.

        Args:
            name: The analysis and its mode, such as "opinions.write".
            route: Either "procedure" or "job".

        Yields:
            An empty dict for the run's summary. The log line takes its counts from there.
        """
        started, outcome = time.perf_counter(), "failed"
        summary: dict[str, Any] = {}
        try:
            yield summary
            outcome = "done"
        except CancelledError:
            outcome = "cancelled"
            raise
        except (SignFJError, FaultError) as error:
            outcome = type(error).__name__.replace("Fault", "Data")
            raise
        finally:
            seconds = time.perf_counter() - started
            self._runs.labels(name, route, outcome).inc()
            self._seconds.labels(name).observe(seconds)
            details = "".join(f" {key}={summary[key]}" for key in _LOGGED if key in summary)
            log.info(
                "run=%s route=%s outcome=%s seconds=%.3f%s", name, route, outcome, seconds, details
            )
