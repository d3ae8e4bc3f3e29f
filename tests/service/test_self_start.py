"""These tests have the plugin start the service, in a Neo4j that is already running."""

import http.server
import os
import re
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import neo4j
import psutil
import pytest

from signfj_neo4j.common.machine import total_memory
from signfj_neo4j.common.ports import free_port
from tests.support import long_runs as runs
from tests.support.processes import PASSWORD, TOKEN, eventually

COMMAND = f'"{sys.executable}" -m signfj_neo4j serve'


@pytest.fixture
def starting(database, tmp_path):
    """Give the plugin a command and further settings, while nothing answers at service.url."""
    if not database.server.process:
        pytest.skip("A container cannot run this machine's Python.")

    @contextmanager
    def starting(command=COMMAND, url=None, **flags):
        settings = {f"serve.{name.replace('_', '-')}": value for name, value in flags.items()}
        settings |= {"service.command": command, "service.log": str(tmp_path / "signfj.log")}
        with database.using(url or f"http://127.0.0.1:{free_port()}", **settings):
            yield

    database.run("CREATE (:User {opinion: 1})-[:RATES {weight: -1}]->(:User {opinion: 0})")
    yield starting
    assert status(database)["startedBy"] == "OPERATOR"
    eventually(lambda: not children(database), 15)


def status(database):
    return database.run("CALL signfj.status()")[0]


def children(database):
    return psutil.Process(database.server.process.pid).children(recursive=True)


def solve(database):
    (row,) = database.call("opinions.stats", relationshipWeightProperty="weight")
    return row["overallOpinion"]


def test_twelve_first_calls_start_one_service_and_a_killed_one_is_replaced(
    database, starting, tmp_path
):
    barrier = threading.Barrier(12)

    def call(_):
        barrier.wait()
        return solve(database)

    with starting(uri=database.server.uri, password=PASSWORD):
        with ThreadPoolExecutor(12) as pool:
            # The opinions are 2/3 and -1/3.
            assert list(pool.map(call, range(12))) == pytest.approx([1 / 3] * 12)
        (child,), found = children(database), status(database)
        assert (found["startedBy"], found["processId"]) == ("PLUGIN", child.pid)
        listening = [each.laddr for each in child.net_connections() if each.status == "LISTEN"]
        assert [f"http://{ip}:{port}" for ip, port in listening] == [found["serviceUrl"]]
        assert listening[0].ip == "127.0.0.1"
        # The tests' Neo4j has a heap of 2 GiB and a page cache of 1 GiB.
        assert found["memoryLimitBytes"] == pytest.approx((total_memory() - 3 * 2**30) / 2, 0.01)
        job = runs.submit(database, "opinions.write", relationshipWeightProperty="weight")
        assert runs.finished(database, job)["status"] == "DONE"
        assert f"plugin started it, as process {child.pid}" in database.signfj("doctor").stdout
        visible = str([child.cmdline(), child.environ(), (tmp_path / "signfj.log").read_text()])
        assert (TOKEN in visible, PASSWORD in visible, "Ready at" in visible) == (
            False,
            False,
            True,
        )
        assert not re.search("[0-9a-f]{48}", (tmp_path / "signfj.log").read_text())
        child.kill()
        assert solve(database) == pytest.approx(1 / 3)
        assert [each.pid for each in children(database)] == [status(database)["processId"]]
        assert status(database)["processId"] != child.pid
        assert status(database)["serviceUrl"] == found["serviceUrl"]
        assert "restarted and lost this job" in runs.finished(database, job)["error"]


@pytest.mark.slow
@pytest.mark.any_neo4j
def test_only_a_service_with_the_token_is_preferred_to_a_child(database, starting):
    heard = []

    class Stranger(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            heard.append(f"{self.requestline} {self.headers}")
            self.send_response(200)
            self.send_header("SignFJ-Proof", self.headers["SignFJ-Challenge"].split()[1])
            self.end_headers()

    with starting(url=database.service.url):
        assert (status(database)["serviceUrl"], children(database)) == (database.service.url, [])
    with http.server.HTTPServer(("127.0.0.1", 0), Stranger) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        with starting(url=f"http://127.0.0.1:{server.server_port}", memory_limit="1GiB"):
            found = status(database)
        server.shutdown()
    assert (found["startedBy"], found["memoryLimitBytes"]) == ("PLUGIN", 2**30)
    assert (len(heard), TOKEN in heard[0]) == (1, False)


@pytest.mark.slow
@pytest.mark.any_neo4j
@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ({"host": "0.0.0.0"}, "only on loopback"),
        ({"memory": "1GB"}, "sets serve.memory, but"),
        ({"run_limit": "0"}, "--run-limit"),
    ],
)
def test_a_setting_that_cannot_be_honoured_is_refused(database, starting, flags, words):
    with starting(**flags), pytest.raises(neo4j.exceptions.ClientError, match=words):
        solve(database)


def test_a_failed_start_names_the_cause_and_repeated_ones_back_off(database, starting, tmp_path):
    with starting("/no/such/python -m signfj_neo4j serve"):
        message = status(database)["message"]
    assert all(part in message for part in ("/no/such/python", "No such file", "signfj install"))
    starts = tmp_path / "starts"
    with starting(f"sh -c 'echo >> {starts}; echo 100% broken >&2; exit 3'"):
        messages = [status(database)["message"] for _ in range(6)]
        assert all("exit status 3" in each and "100% broken" in each for each in messages)
        assert "After 2 failed starts" in messages[2]
        assert len(starts.read_text()) < 4
        eventually(lambda: status(database) and len(starts.read_text()) > 2)


def test_the_log_does_not_grow_without_limit(database, starting, tmp_path):
    with starting("sh -c 'yes | head -c 30000000 >&2; echo the end >&2'"):
        assert "the end" in status(database)["message"]
    sizes = [file.stat().st_size for file in tmp_path.glob("signfj.log*")]
    assert (len(sizes), max(sizes) < 6 * 2**20) == (2, True)


def test_a_caller_who_waits_for_the_start_can_be_cancelled(database, starting, background):
    with starting("sh -c 'cat > /dev/null'"):
        waiting = background(solve, database)
        eventually(lambda: children(database))
        runs.terminate(database, "CALL signfj.opinions")
        with pytest.raises(neo4j.exceptions.Neo4jError, match="terminated"):
            waiting.result(10)


@pytest.mark.parametrize("mode", [0o620, 0o602, None])
def test_no_command_is_taken_from_a_file_that_others_may_write(database, starting, tmp_path, mode):
    file = database.plugin.settings
    if not mode and os.geteuid():
        pytest.skip("Only root can give a file away.")
    with starting(f"touch {tmp_path / 'ran'}"):
        file.chmod(mode) if mode else os.chown(file, 4321, -1)
        message = status(database)["message"]
        os.chown(file, os.geteuid(), -1)
        file.chmod(0o600)
    assert ("chmod 600" if mode else "chown") in message
    assert not (tmp_path / "ran").exists()
