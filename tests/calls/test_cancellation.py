"""Each way to cancel has the caller back within a second, stops the work, and writes nothing."""

import signal
import subprocess
import threading
import time

import neo4j
import pytest

from signfj_neo4j import CancelledError
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.common.control import Control
from tests.support import long_runs as runs
from tests.support.long_runs import QUICK, SLOW
from tests.support.processes import SIGNFJ, environment, eventually
from tests.support.proxy import Proxy


def check_terminated(database, call):
    runs.terminate(database, "CALL signfj.")
    assert "terminated" in call.exception(timeout=1).message


def test_terminating_a_solve(path, background):
    call = background(path.call, "opinions.write", **SLOW)
    runs.wait_for_solving(path.service)
    check_terminated(path, call)
    runs.check_idle(path.service)
    runs.check_next_call_works(path)
    assert "run=opinions.write route=procedure outcome=cancelled" in path.service.log.read_text()


def test_terminating_while_the_service_is_stalled(path, background):
    path.service.process.suspend()
    try:
        call = background(path.call, "opinions.write", **QUICK)
        time.sleep(1)
        check_terminated(path, call)
    finally:
        path.service.process.resume()
    runs.check_next_call_works(path)


def test_terminating_a_read(epinions, background):
    admitted, uploads = threading.Event(), []

    def on_reply(request, _):
        if "/admit" in request:
            admitted.set()
        if "/run" in request:
            uploads.append(request)

    with Proxy(epinions.service.port, on_reply) as proxy, epinions.using(proxy.url):
        # Planned in advance, the two queries take much less time than the read.
        runs.terminate(epinions, "CALL signfj.")
        call = background(epinions.call, "opinions.stats", **QUICK)
        admitted.wait(30)
        check_terminated(epinions, call)
    assert not uploads


def test_terminating_a_write(path, background):
    with runs.last_node_locked(path):
        call = background(path.call, "opinions.write", **QUICK)
        eventually(lambda: runs.blocked(path))
        check_terminated(path, call)
    runs.check_next_call_works(path)


def test_a_transaction_timeout(path):
    started = time.monotonic()
    with (
        path.driver.session() as session,
        pytest.raises(neo4j.exceptions.ClientError, match="timeout"),
    ):
        session.run(neo4j.Query("CALL signfj.opinions.write($k)", timeout=1), k=SLOW).consume()
    assert time.monotonic() - started < 2
    runs.check_idle(path.service)
    runs.check_next_call_works(path)


@pytest.mark.parametrize("phase", ["computing", "writing"])
def test_cancelling_a_job(path, phase):
    with runs.last_node_locked(path):
        job = runs.submit(path, "opinions.write", **SLOW if phase == "computing" else QUICK)
        eventually(lambda: runs.job(path, job)["phase"] == phase)
        eventually(lambda: phase == "computing" or runs.blocked(path))
        assert 0.4 <= runs.job(path, job)["progress"] < 1
        path.run("CALL signfj.jobs.cancel($id)", id=job)
        assert runs.finished(path, job, seconds=1)["status"] == "CANCELLED"
    runs.check_idle(path.service)
    runs.check_next_call_works(path)


def test_cancelling_a_read_over_bolt(epinions, background):
    control, call = Control(), parse_call("opinions.stats", QUICK)
    run = background(runs.over_bolt, call, epinions.driver, control)
    eventually(lambda: control.phase == "reading" and control.fraction > 0)
    control.cancel()
    assert isinstance(run.exception(timeout=1), CancelledError)
    assert control.phase == "reading"


def test_ctrl_c_in_a_batched_write_says_what_was_committed(path):
    flags = "--write --sign-only --relationship-weight-property weight --batch-size 15000"
    with runs.last_node_locked(path):
        command = subprocess.Popen(
            [*SIGNFJ, "opinions", *flags.split(), "--negative-types", "[]"],
            env=environment(**path.variables),
            stderr=subprocess.PIPE,
            text=True,
        )
        eventually(lambda: runs.blocked(path), 60)
        command.send_signal(signal.SIGINT)
        started = time.monotonic()
        message = command.stderr.readline()
        assert time.monotonic() - started < 1
        assert (command.communicate()[1], command.returncode) == ("", 130)
        assert runs.blocked(path) == 0
    assert "30,000 properties were committed" in message
    assert runs.written(path) == 30_000
