"""The routes. Those under /plugin are private to the plugin, and need its token."""

import asyncio
import hmac
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any, TypeVar

from prometheus_client import CONTENT_TYPE_LATEST
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from signfj_neo4j._version import PROTOCOL, VERSION
from signfj_neo4j.analyses.projection import PROJECT, Projection
from signfj_neo4j.calls.estimate import estimate
from signfj_neo4j.calls.input_warnings import warn_of_passed_over
from signfj_neo4j.common.records import Record
from signfj_neo4j.errors import CancelledError, ConfigurationError, SignFJError
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.graph.query_results import QueryProblem
from signfj_neo4j.service import guide, protocol
from signfj_neo4j.service.body import Body
from signfj_neo4j.service.budget import POLL_SECONDS, MemoryBudget
from signfj_neo4j.service.catalog import Catalog
from signfj_neo4j.service.jobs import Find, Jobs, Submit
from signfj_neo4j.service.monitoring import Monitor, message_for
from signfj_neo4j.service.runs import Runs
from signfj_neo4j.service.settings import Settings

PROTOCOL_HEADER = "SignFJ-Protocol"

_Request = TypeVar("_Request", bound=Record)
_Handler = Callable[[Body], Awaitable[Response]]
_NOT_READY = {
    "starting": "The service is still compiling its kernels. Try again in a few seconds.",
    "stopping": "The service is stopping. Try again once `signfj serve` is back.",
}


class Service:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.state = "starting"
        self._memory, self._monitor = MemoryBudget(settings.memory_limit), Monitor()
        self._catalog = Catalog(self._memory, settings.graph_seconds)
        self._runs = Runs(settings, self._memory, self._monitor, self._catalog)
        self._jobs = Jobs(settings, self._memory, self._monitor, self._catalog)
        gauge = self._monitor.gauge
        gauge("active_calls", "Procedure calls running or waiting.", lambda: len(self._runs.active))
        gauge("active_jobs", "Jobs running or waiting.", lambda: len(self._jobs.active))
        gauge("memory_reserved_bytes", "Held by runs and kept graphs.", lambda: self._memory.used)
        gauge("kept_graphs", "Graphs in the catalog.", lambda: len(self._catalog))
        gauge("kept_graph_bytes", "Memory held by kept graphs.", lambda: self._memory.kept)
        gauge("memory_limit_bytes", "The memory limit.", lambda: self._memory.limit)

    def application(self) -> Starlette:
        handlers = {
            "status": _json(Record, self._status),
            "plan": _json(protocol.Plan, self._plan),
            "admit": _json(protocol.Admit, self._admit),
            "estimate": _json(protocol.Estimate, self._estimate),
            "run": _binary(self._runs.run),
            "describe-query-problem": _json(QueryProblem, lambda problem: str(problem.error())),
            "graph/run": _binary(self._runs.run_kept),
            "graph/passed-over": self._passed_over,
            "graph/list": _json(protocol.Named, self._list),
            "graph/drop": _json(protocol.Named, self._drop),
            "describe-fault": _json(
                protocol.DescribeFault, lambda word: str(word.fault.error(word.facts))
            ),
            "jobs/submit": _json(Submit, self._jobs.submit),
            "jobs/list": _json(Find, self._jobs.find, self._jobs.is_foreign),
            "jobs/cancel": _json(Find, self._jobs.cancel, self._jobs.is_foreign),
        }
        return Starlette(
            routes=[
                Route("/health", self._health),
                Route("/ready", self._ready),
                Route("/metrics", self._metrics),
                *guide.routes(),
                *(
                    Route(f"/plugin/{path}", self._guarded(handler), methods=["POST"])
                    for path, handler in handlers.items()
                ),
            ]
        )

    async def drain(self) -> None:
        """Take no more work, give what is running time to end, then cancel it."""
        self.state = "stopping"
        deadline = time.monotonic() + self.settings.grace_seconds
        while (self._runs.active or self._jobs.active) and time.monotonic() < deadline:
            await asyncio.sleep(POLL_SECONDS)
        for control in [*self._runs.active, *self._jobs.active]:
            control.cancel()
        await asyncio.to_thread(self._jobs.close)
        await asyncio.to_thread(self._runs.close)
        self._catalog.close()

    async def _health(self, _: Request) -> Response:
        return JSONResponse({"status": "alive"})

    async def _ready(self, _: Request) -> Response:
        return JSONResponse({"status": self.state}, 200 if self.state == "ready" else 503)

    async def _metrics(self, _: Request) -> Response:
        return Response(self._monitor.metrics(), media_type=CONTENT_TYPE_LATEST)

    def _status(self, _: Record) -> dict[str, Any]:
        return {
            "serviceVersion": VERSION,
            "jobsEnabled": self.settings.account is not None,
            "memoryLimitBytes": self._memory.limit,
        }

    def _plan(self, request: protocol.Plan) -> dict[str, Any]:
        if request.name == PROJECT and request.caller:
            request.caller.check_outside_query(PROJECT)
        call = request.call(kept := request.kept(self._catalog))
        if kept:
            # Fingerprints for the nodes that the call names are taken as the projection's were.
            wanted = {"references": call.selection.references}
            return kept.columns.selection.model_copy(update=wanted).model_dump()
        if isinstance(call, Projection):
            assert request.caller
            self._catalog.check_free(request.caller, call.config.graph_name)
        return call.selection.model_dump()

    def _admit(self, request: protocol.Admit) -> dict[str, Any]:
        call, statistics = request.call(), request.statistics
        call.admit(statistics)
        self._memory.check(call.estimate_memory(call.drop_unknown_counts(statistics)))
        self._runs.check_room()
        return call.plan_read(statistics, self._memory.for_runs).model_dump()

    def _estimate(self, request: protocol.Estimate) -> dict[str, Any]:
        kept = request.kept(self._catalog)
        statistics = kept.statistics if kept else request.statistics
        assert statistics
        return estimate(request.call(kept), statistics, self._memory.for_runs).model_dump()

    def _list(self, request: protocol.Named) -> list[dict[str, Any]]:
        return self._catalog.rows(request.caller, request.graph_name)

    def _drop(self, request: protocol.Named) -> list[dict[str, Any]]:
        request.caller.check_outside_query("graph.drop")
        name, must_exist = request.graph_name, request.fail_if_missing
        return self._catalog.drop(request.caller, name, must_exist=must_exist)

    async def _passed_over(self, body: Body) -> Response:
        header = await body.header()
        request = protocol.decode(protocol.PassedOver, header.message)
        positions = header.arrays(await body.read(body.remaining))["position"]
        # The graph may have been dropped, or replaced, since the call took it.
        with suppress(ConfigurationError, IndexError):
            kept = request.kept(self._catalog)
            assert kept
            kept.pass_over(positions, on_relationships=request.on_relationships)
        counts, mode = (len(positions), request.total), request.name.rpartition(".")[2]
        return JSONResponse(
            warn_of_passed_over(*counts, mode, on_relationships=request.on_relationships)
        )

    def _guarded(self, handler: _Handler) -> Callable[[Request], Awaitable[Response]]:
        async def endpoint(request: Request) -> Response:
            response = self._refusal(request) or await self._answer(handler, request)
            response.headers[PROTOCOL_HEADER] = str(PROTOCOL)
            return response

        return endpoint

    def _refusal(self, request: Request) -> Response | None:
        shown = request.headers.get("authorization", "").encode("latin-1")
        if not hmac.compare_digest(shown, f"Bearer {self.settings.token}".encode()):
            return _error(
                "The service does not accept the plugin's token. Give `signfj serve` and "
                "`signfj install` the same one; `signfj doctor` checks it.",
                401,
            )
        if request.headers.get(PROTOCOL_HEADER) != str(PROTOCOL):
            return _error(
                f"The plugin does not speak protocol version {PROTOCOL} of this `signfj serve` "
                f"({VERSION}). Run its `signfj install`, restart Neo4j, then `signfj doctor`.",
                409,
            )
        return None if self.state == "ready" else _error(_NOT_READY[self.state], 503)

    async def _answer(self, handler: _Handler, request: Request) -> Response:
        try:
            return await handler(Body(request))
        except FaultError as found:
            return JSONResponse({"fault": found.fault.model_dump()}, 422)
        except Exception as error:
            if isinstance(error, CancelledError) and self.state == "stopping":
                return _error(_NOT_READY[self.state], 503)
            return _error(message_for(error), 400 if isinstance(error, SignFJError) else 500)


def _json(
    request: type[_Request],
    answer: Callable[[_Request], object],
    blocks: Callable[[_Request], bool] = lambda _: False,
) -> _Handler:
    async def handler(body: Body) -> Response:
        asked = protocol.decode(request, await body.message())
        return JSONResponse(
            await asyncio.to_thread(answer, asked) if blocks(asked) else answer(asked)
        )

    return handler


def _binary(answer: Callable[[Body], Awaitable[bytes]]) -> _Handler:
    async def handler(body: Body) -> Response:
        return Response(await answer(body), media_type="application/octet-stream")

    return handler


def _error(message: str, status: int) -> Response:
    return JSONResponse({"error": message}, status)
