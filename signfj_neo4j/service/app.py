"""Defines the service's HTTP routes and turns errors into responses.

The routes under /plugin are private to the plugin and need its token. The others, for monitoring
and for Neo4j Browser, are public.
"""

import asyncio
import hmac
import time
from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

from prometheus_client import CONTENT_TYPE_LATEST
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from signfj_neo4j._version import PROTOCOL, VERSION
from signfj_neo4j.analyses.projection import PROJECT, REFRESH
from signfj_neo4j.calls.estimate import estimate
from signfj_neo4j.calls.overwrites import refuse
from signfj_neo4j.common.notices import Collector
from signfj_neo4j.common.records import Record
from signfj_neo4j.common.systemd import Unit
from signfj_neo4j.common.tokens import prove_token
from signfj_neo4j.errors import CancelledError, SignFJError
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.graph.query_results import QueryProblem
from signfj_neo4j.service import guide, protocol
from signfj_neo4j.service.body import Body
from signfj_neo4j.service.budget import POLL_SECONDS, MemoryBudget
from signfj_neo4j.service.catalog import Catalog
from signfj_neo4j.service.jobs import JobRequest, Jobs, SubmitRequest
from signfj_neo4j.service.monitoring import Monitor, describe_error
from signfj_neo4j.service.runs import Runs, explain_refresh_limit
from signfj_neo4j.service.settings import Settings

PROTOCOL_HEADER = "SignFJ-Protocol"

_Request = TypeVar("_Request", bound=Record)
_Handler = Callable[[Body], Awaitable[Response]]
_NOT_READY = {
    "starting": "The service is still compiling its kernels. Try again in a few seconds.",
    "stopping": "The service is stopping. Try again once it is back.",
}


class Service:
    """A service holds the memory budget, kept graphs, runs and jobs that all requests share.

    Its `state` goes from "starting" to "ready" to "stopping". The plugin's requests are answered
    only while it is "ready".
    """

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.state = "starting"
        self._memory, self._monitor = MemoryBudget(settings.memory_limit), Monitor()
        self._catalog = Catalog(self._memory, settings.graph_seconds)
        self._runs = Runs(settings, self._memory, self._monitor, self._catalog)
        self._jobs = Jobs(settings, self._memory, self._monitor, self._catalog)
        add_gauge = self._monitor.add_gauge
        add_gauge(
            "active_calls", "Procedure calls running or waiting.", lambda: len(self._runs.active)
        )
        add_gauge("active_jobs", "Jobs running or waiting.", lambda: len(self._jobs.active))
        add_gauge(
            "memory_reserved_bytes",
            "Held by runs and kept graphs.",
            lambda: self._memory.used_bytes,
        )
        add_gauge("kept_graphs", "Graphs in the catalog.", lambda: len(self._catalog))
        add_gauge(
            "kept_graph_bytes", "Memory held by kept graphs.", lambda: self._memory.kept_bytes
        )
        add_gauge("memory_limit_bytes", "The memory limit.", lambda: self._memory.limit)

    def application(self) -> Starlette:
        """Build the ASGI application that serves all routes."""
        handlers = {
            "status": _wrap_json(Record, self._report_status, lambda _: True),
            "plan": _wrap_json(protocol.PlanRequest, self._plan),
            "admit": _wrap_json(protocol.AdmitRequest, self._admit),
            "estimate": _wrap_json(protocol.EstimateRequest, self._estimate),
            "estimate-commit": _wrap_json(protocol.CommitRequest, protocol.CommitRequest.answer),
            "run": _wrap_binary(self._runs.run),
            "describe-query-problem": _wrap_json(
                QueryProblem, lambda problem: str(problem.error())
            ),
            "graph/run": _wrap_binary(self._runs.run_kept),
            "graph/judge": self._judge_differences,
            "graph/plan-refresh": _wrap_json(protocol.RefreshRequest, self._plan_refresh),
            "graph/list": _wrap_json(protocol.CatalogRequest, self._list_graphs),
            "graph/drop": _wrap_json(protocol.CatalogRequest, self._drop_graph),
            "describe-fault": _wrap_json(
                protocol.FaultRequest, lambda request: str(request.fault.error(request.facts))
            ),
            "refuse": _wrap_json(
                protocol.RefusalRequest, lambda request: refuse(request.conflicts, request.doubts)
            ),
            "jobs/submit": _wrap_json(SubmitRequest, self._jobs.submit),
            "jobs/list": _wrap_json(JobRequest, self._jobs.find, self._jobs.is_foreign),
            "jobs/cancel": _wrap_json(JobRequest, self._jobs.cancel, self._jobs.is_foreign),
        }
        return Starlette(
            routes=[
                Route("/health", self._serve_health),
                Route("/ready", self._serve_readiness),
                Route("/metrics", self._serve_metrics),
                *guide.make_routes(),
                *(
                    Route(f"/plugin/{path}", self._guard(handler), methods=["POST"])
                    for path, handler in handlers.items()
                ),
            ]
        )

    async def drain(self) -> None:
        """Accept no more work, wait up to `grace_seconds` for running work, then cancel it."""
        self.state = "stopping"
        deadline = time.monotonic() + self.settings.grace_seconds
        while (self._runs.active or self._jobs.active) and time.monotonic() < deadline:
            await asyncio.sleep(POLL_SECONDS)
        for control in [*self._runs.active, *self._jobs.active]:
            control.cancel()
        await asyncio.to_thread(self._jobs.close)
        await asyncio.to_thread(self._runs.close)
        self._catalog.close()

    async def _serve_health(self, request: Request) -> Response:
        proof = prove_token(self.settings.token, request.headers.get("SignFJ-Challenge", ""))
        return JSONResponse({"status": "alive"}, headers={"SignFJ-Proof": proof} if proof else None)

    async def _serve_readiness(self, _: Request) -> Response:
        return JSONResponse({"status": self.state}, 200 if self.state == "ready" else 503)

    async def _serve_metrics(self, _: Request) -> Response:
        return Response(self._monitor.render_metrics(), media_type=CONTENT_TYPE_LATEST)

    def _report_status(self, _: Record) -> dict[str, Any]:
        unit = Unit.of_process() if self.settings.installation else None
        risk = unit.describe_risk() if unit else None
        return {
            "warnings": [risk] if risk else [],
            "serviceVersion": VERSION,
            "jobsEnabled": self.settings.account is not None,
            "memoryLimitBytes": self._memory.limit,
        }

    def _plan(self, request: protocol.PlanRequest) -> dict[str, Any]:
        if request.name == PROJECT and request.caller:
            request.caller.check_outside_query(PROJECT)
        call = request.parse_call(kept := request.find_kept_graph(self._catalog))
        if kept:
            # The plugin must fingerprint the named nodes by the same properties as at projection.
            wanted = {"references": call.selection.references}
            return kept.columns.selection.model_copy(update=wanted).model_dump()
        if call.name == PROJECT:
            assert request.caller
            self._catalog.check_name_is_free(request.caller, call.config.graph_name)
        counts_items = request.name == "estimate" and call.config.on_votes
        return call.selection.model_copy(update={"counts_items": counts_items}).model_dump()

    def _plan_refresh(self, request: protocol.RefreshRequest) -> dict[str, Any]:
        request.caller.check_outside_query(REFRESH)
        config = self._catalog.find(request.caller, request.graph_name).config
        keys = config.plan_refresh(request.configuration)
        old = self._catalog.get_parameters(request.caller, request.graph_name)
        changed = request.configuration.get("parameters") or {}
        parameters = {name: value for name, value in old.items() if name not in changed}
        return {"keys": keys | {"parameters": None}, "parameters": parameters}

    def _admit(self, request: protocol.AdmitRequest) -> dict[str, Any]:
        call, statistics = request.parse_call(), request.statistics
        call.admit(statistics)
        call.check_commit(statistics, as_procedure=True)
        with explain_refresh_limit(call):
            self._memory.check(call.estimate_memory(call.drop_unknown_counts(statistics)))
        self._runs.check_queue()
        return call.plan_read(statistics, self._memory.bytes_for_runs).model_dump()

    def _estimate(self, request: protocol.EstimateRequest) -> dict[str, Any]:
        kept = request.find_kept_graph(self._catalog)
        statistics = kept.statistics if kept else request.statistics
        assert statistics
        return estimate(
            request.parse_call(kept), statistics, self._memory.bytes_for_runs
        ).model_dump()

    def _list_graphs(self, request: protocol.CatalogRequest) -> list[dict[str, Any]]:
        return self._catalog.list_rows(request.caller, request.graph_name)

    def _drop_graph(self, request: protocol.CatalogRequest) -> list[dict[str, Any]]:
        request.caller.check_outside_query("graph.drop")
        name, must_exist = request.graph_name, request.fail_if_missing
        return self._catalog.drop(request.caller, name, must_exist=must_exist)

    async def _judge_differences(self, body: Body) -> Response:
        """Reply with the doubts and notices about how the database differs from a kept graph."""
        header = await body.read_header()
        request = protocol.decode(protocol.ComparisonRequest, header.message)
        gone = header.view_arrays(await body.read(body.remaining))["position"]
        kept, collected = request.find_kept_graph(self._catalog), Collector()
        assert kept
        # A refresh may have replaced the graph by a smaller one since the call ran on it.
        gone = gone[gone < kept.count(on_relationships=request.differences.on_relationships)]
        collected.add(*kept.judge(request.parse_call(kept), request.differences, gone))
        return JSONResponse(protocol.encode_notices(collected))

    def _guard(self, handler: _Handler) -> Callable[[Request], Awaitable[Response]]:
        """Wrap a handler so that it runs only for requests that pass `_check_request`."""

        async def endpoint(request: Request) -> Response:
            response = self._check_request(request) or await self._answer(handler, request)
            response.headers[PROTOCOL_HEADER] = str(PROTOCOL)
            return response

        return endpoint

    def _check_request(self, request: Request) -> Response | None:
        """Return an error response if the token, the protocol or the service's state is wrong."""
        authorization = request.headers.get("authorization", "").encode("latin-1")
        if not hmac.compare_digest(authorization, f"Bearer {self.settings.token}".encode()):
            return _make_error(
                "The service does not accept the plugin's token. Give `signfj serve` and "
                "`signfj install` the same one; `signfj doctor` checks it.",
                401,
            )
        if request.headers.get(PROTOCOL_HEADER) != str(PROTOCOL):
            return _make_error(
                f"The plugin does not speak protocol version {PROTOCOL} of this `signfj serve` "
                f"({VERSION}). Run its `signfj install`, restart Neo4j, then `signfj doctor`.",
                409,
            )
        return None if self.state == "ready" else _make_error(_NOT_READY[self.state], 503)

    async def _answer(self, handler: _Handler, request: Request) -> Response:
        try:
            return await handler(Body(request))
        except FaultError as error:
            return JSONResponse({"fault": error.fault.model_dump()}, 422)
        except Exception as error:
            if isinstance(error, CancelledError) and self.state == "stopping":
                return _make_error(_NOT_READY[self.state], 503)
            return _make_error(
                describe_error(error), 400 if isinstance(error, SignFJError) else 500
            )


def _wrap_json(
    request_type: type[_Request],
    answer: Callable[[_Request], object],
    is_blocking: Callable[[_Request], bool] = lambda _: False,
) -> _Handler:
    """Make a handler that decodes a JSON request and sends the result of `answer` as JSON.

    If `is_blocking` holds for a request, `answer` runs on a thread, so as not to stall the event
    loop.
    """

    async def handler(body: Body) -> Response:
        request = protocol.decode(request_type, await body.read_json())
        return JSONResponse(
            await asyncio.to_thread(answer, request) if is_blocking(request) else answer(request)
        )

    return handler


def _wrap_binary(answer: Callable[[Body], Awaitable[bytes]]) -> _Handler:
    async def handler(body: Body) -> Response:
        return Response(await answer(body), media_type="application/octet-stream")

    return handler


def _make_error(message: str, status: int) -> Response:
    return JSONResponse({"error": message}, status)
