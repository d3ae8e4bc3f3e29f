"""These tests run the service without Neo4j, as a process with a cap on its memory."""

import http.client
import json
import time

import pytest
import trustme

from signfj_neo4j import SetupError
from signfj_neo4j._version import PROTOCOL
from signfj_neo4j.common.tokens import load_token
from signfj_neo4j.service import server, wire
from signfj_neo4j.service.settings import Settings
from tests.service.test_wire import ARRAYS, MESSAGE
from tests.support.processes import TOKEN, Service, signfj

HEADERS = {"Authorization": f"Bearer {TOKEN}", "SignFJ-Protocol": str(PROTOCOL)}


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    cap = "sh", "-c", 'ulimit -d 1500000; exec "$@"', "sh"
    # Each thread's stack counts against the cap, so their number must not depend on the machine.
    threads = {"NUMBA_NUM_THREADS": "2", "OPENBLAS_NUM_THREADS": "2"}
    folder = tmp_path_factory.mktemp("service")
    with Service(folder, "--memory-limit", "200MB", prefix=cap, variables=threads) as running:
        yield running


def post(service, route, body, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", service.port, timeout=10)
    try:
        connection.request("POST", f"/plugin/{route}", body, HEADERS | headers)
        response = connection.getresponse()
        return response.status, response.read()
    finally:
        connection.close()


def test_it_listens_on_loopback_and_answers_its_probes(service):
    listening = [c.laddr.ip for c in service.process.net_connections() if c.status == "LISTEN"]
    assert listening == ["127.0.0.1"]
    assert json.loads(service.get("/health")) == {"status": "alive"}
    assert json.loads(service.get("/ready")) == {"status": "ready"}


def test_a_run_leaves_one_log_line_and_one_count(service):
    lines, count = service.log.read_text().count("\n"), service.metric("signfj_runs_total")
    assert post(service, "run", wire.encode(MESSAGE, ARRAYS))[0] == 200
    (line,) = service.log.read_text().splitlines()[lines:]
    assert "run=opinions.stream route=procedure outcome=done" in line
    assert service.metric("signfj_runs_total") == count + 1


@pytest.mark.parametrize("route", ["status", "plan", "run", "jobs/submit", "jobs/list"])
@pytest.mark.parametrize("shown", ["", "Bearer ", f"Bearer {TOKEN}x", TOKEN, "Bearer é"])
def test_every_plugin_route_needs_the_token(service, route, shown):
    status, body = post(service, route, "{}", Authorization=shown)
    assert status == 401
    assert TOKEN not in body.decode() + service.log.read_text() + service.get("/metrics")


@pytest.mark.slow
def test_it_starts_where_no_cache_can_be_written(tmp_path):
    # The only place that numba may then use lies below a file, where even root makes no folder.
    (tmp_path / "file").touch()
    variables = {
        "NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator",
        "NUMBA_CACHE_DIR": str(tmp_path / "file" / "cache"),
        "NUMBA_OPT": "0",
    }
    with Service(tmp_path, variables=variables) as service:
        assert "ready" in service.get("/ready")


def test_another_protocol_is_refused(service):
    status, body = post(service, "status", "{}", **{"SignFJ-Protocol": str(PROTOCOL - 1)})
    assert (status, b"signfj install" in body) == (409, True)


def _announce_enormous_graph():
    count, header, end = 2 * 10**9, {}, 0
    statistics = MESSAGE["statistics"] | {"nodeCount": count, "relationshipCount": count}
    for name, array in ARRAYS.items():
        dtype = {8: "F64", 4: "I32", 1: "U8"}[array.itemsize]
        offsets = [end, end := end + count * array.itemsize]
        header[name] = {"dtype": dtype, "shape": [count], "data_offsets": offsets}
    header["__metadata__"] = {"json": json.dumps(MESSAGE | {"statistics": statistics})}
    text = json.dumps(header).encode()
    return len(text).to_bytes(8, "little") + text, 8 + len(text) + end


def _make_plan_request(value):
    return f'{{"name": "opinions.stats", "configuration": {{"nodeLabels": {value}}}}}'


@pytest.mark.parametrize(
    ("route", "body", "length", "words"),
    [
        ("run", *_announce_enormous_graph(), "--memory-limit"),
        ("run", (10**10).to_bytes(8, "little"), 10**11, "32 MiB at most"),
        ("run", wire.encode(MESSAGE, ARRAYS), 10**11, "not as long as"),
        ("plan", "{", 10**11, "32 MiB at most"),
        ("plan", _make_plan_request("[" * 20 + "]" * 20), None, "8 deep"),
        ("plan", _make_plan_request("[" * 500_000 + "]" * 500_000), None, "recursion limit"),
        ("plan", _make_plan_request([0] * 200_000), None, "100,000 values"),
        ("plan", _make_plan_request(json.dumps(["a"] * 1000)), None, "up to 200 names"),
    ],
    ids=["graph", "header", "length", "body", "nesting", "deep nesting", "values", "names"],
)
def test_oversized_requests_are_refused_at_once(service, route, body, length, words):
    started = time.monotonic()
    status, reply = post(service, route, body, **{"Content-Length": str(length or len(body))})
    assert time.monotonic() - started < 2
    assert status == 400
    assert words in json.loads(reply)["error"]
    assert post(service, "run", wire.encode(MESSAGE, ARRAYS))[0] == 200


def test_it_is_not_ready_before_its_kernels_are():
    with server.ServiceServer(Settings(TOKEN, port=0)) as running:
        running.port = int(running.url.rpartition(":")[2])
        assert post(running, "status", "{}")[0] == 503
        running.prepare()
        assert post(running, "status", "{}")[0] == 200


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "192.0.2.1"])
def test_leaving_loopback_needs_tls_or_a_private_network(monkeypatch, tmp_path, host):
    class Unbound:
        def getsockname(self):
            return host, 7690

    opened = []
    monkeypatch.setattr(server, "listen", lambda *_: opened.append(host) or Unbound())
    with pytest.raises(SetupError, match=r"--tls-certificate.*--private-network"):
        server.ServiceServer(Settings(TOKEN, host=host))
    assert opened == []
    pem = tmp_path / "service.pem"
    trustme.CA().issue_cert("localhost").private_key_and_cert_chain_pem.write_to_path(pem)
    server.ServiceServer(Settings(TOKEN, host=host, tls_certificate=pem, tls_key=pem))
    server.ServiceServer(Settings(TOKEN, host=host, private_network=True))
    assert opened == [host, host]


def test_a_generated_token_is_private_and_lasts(tmp_path):
    token = load_token(tmp_path / "token")
    assert (tmp_path / "token").stat().st_mode & 0o777 == 0o600
    assert load_token(tmp_path / "token") == token != load_token(tmp_path / "other")
    assert token not in repr(Settings(token))
    (tmp_path / "token").write_text("short")
    with pytest.raises(SetupError, match="16 to 512"):
        load_token(tmp_path / "token")


def test_a_taken_port_is_named(service):
    run = signfj("serve", "--port", service.port, variables={"SIGNFJ_TOKEN": TOKEN})
    assert (run.returncode, f"Port {service.port} is taken" in run.stderr) == (7, True)
