"""These tests run `signfj up` and `signfj demo` as processes."""

import json
import re
import signal
import socket
import subprocess
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import neo4j
import psutil
import pytest

from signfj_neo4j import SetupError
from signfj_neo4j.common.ports import free_port
from signfj_neo4j.local.folder import Folder
from signfj_neo4j.local.releases import CURRENT, LONG_TERM
from tests.support.processes import SIGNFJ, environment, eventually, signfj


def place(folder):
    """Return the flags that put a local Neo4j in `folder`, on free ports."""
    ports = "--bolt-port", str(free_port()), "--http-port", str(free_port())
    return "--dir", str(folder), *ports


@contextmanager
def up(folder, *flags, cwd=None, **variables):
    process = psutil.Popen(
        [*SIGNFJ, "up", *place(folder), *map(str, flags)],
        cwd=cwd,
        env=environment(**variables),
        stdout=subprocess.PIPE,
        text=True,
    )
    try:
        yield process
    finally:
        if process.poll() is None:
            process.terminate()
        process.communicate(timeout=90)


def announcement(process):
    """Read the output of `signfj up` until it is ready, and return its `key: value` lines."""
    shown = {}
    while not (line := process.stdout.readline()).startswith("Ready"):
        assert line, "signfj up ended"
        key, _, value = line.partition(":")
        shown[key] = value.strip()
    if shown["Password"].startswith("in "):
        shown["Password file"] = Path(shown["Password"].removeprefix("in "))
        shown["Password"] = shown["Password file"].read_text().strip()
    return shown


def query(uri, password, text):
    with neo4j.GraphDatabase.driver(uri, auth=("neo4j", password)) as driver:
        return driver.execute_query(text).records[0][0]


@pytest.mark.slow
def test_the_demo_tells_its_story_and_up_reopens_its_folder(tmp_path):
    demo = signfj("demo", *place(tmp_path))
    assert demo.returncode == 0, demo.stderr
    assert re.search(r"Harbour +14 +0\.\d+ +0\.\d+\nHill +14 +-0\.\d+ +-0\.\d+", demo.stdout)
    assert "Rex has a centrality of -" in demo.stdout
    told = re.findall(r"^(\w+) +\S.*\d", demo.stdout.partition("More to ask")[2], re.MULTILINE)
    assert told[:5] == ["camps", "infer", "measures", "leaders", "rewire"]
    assert json.loads((tmp_path / "signfj.json").read_text()) == {
        "format": 1,
        "neo4jVersion": LONG_TERM,
    }
    for secret in ("password", "conf/signfj.conf"):
        assert (tmp_path / secret).stat().st_mode & 0o077 == 0

    again = signfj("demo", *place(tmp_path))
    assert (again.returncode, again.stdout) == (0, demo.stdout)
    saved = (tmp_path / "password").read_text()
    stranger = signfj("up", *place(tmp_path), variables={"NEO4J_PASSWORD": "for-another-server"})
    assert (stranger.returncode, "--change-password" in stranger.stderr) == (7, True)
    assert (tmp_path / "password").read_text() == saved

    tmp_path.chmod(0o755)
    with up(tmp_path) as process:
        shown = announcement(process)
        uri, password = shown["Bolt"], shown["Password"]
        assert shown["Password file"] == tmp_path / "password"
        assert tmp_path.stat().st_mode & 0o777 == 0o700
        (tmp_path / "import" / "mine.csv").write_text("imported\n")
        read = "LOAD CSV FROM 'file://{}' AS row RETURN row[0]"
        assert query(uri, password, read.format("/mine.csv")) == "imported"
        for outside in (tmp_path / "password", "/../password"):
            with pytest.raises(neo4j.exceptions.ClientError):
                query(uri, password, read.format(outside))
        assert query(uri, password, "MATCH (n) RETURN count(n.expressedOpinion)") == 36
        assert query(
            uri,
            password,
            "CALL signfj.status() YIELD reachable, jobsEnabled RETURN reachable AND jobsEnabled",
        )
        with pytest.raises(neo4j.exceptions.AuthError):
            query(uri, "neo4j", "RETURN 1")
        with urllib.request.urlopen(shown["Browser"]) as page:
            assert b"Neo4j Browser" in page.read()
        started = [process, *process.children(recursive=True)]
        sockets = [each for member in started for each in member.net_connections()]
        assert sum(each.status == "LISTEN" for each in sockets) == 3
        assert {each.laddr.ip.removeprefix("::ffff:") for each in sockets} == {"127.0.0.1"}
        second = signfj("up", *place(tmp_path))
        assert (second.returncode, "Another signfj" in second.stderr) == (7, True)
        process.send_signal(signal.SIGINT)
        assert process.wait(90) == 0
    assert not any(member.is_running() for member in started)


def wait_by_logging_in(process, port, password):
    """Log in until it works, and return the codes of the errors met on the way."""
    refusals = []

    def logged_in():
        assert process.poll() is None
        try:
            return query(f"bolt://127.0.0.1:{port}", password, "RETURN true")
        except neo4j.exceptions.Neo4jError as error:
            refusals.append(error.code)
        except (neo4j.exceptions.DriverError, OSError):
            return False

    eventually(lambda: is_listening(port) and logged_in(), 180)
    return refusals


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.mark.slow
@pytest.mark.parametrize("folder", ["new", "generated"])
def test_a_client_may_wait_by_logging_in(tmp_path, folder):
    bolt, service, password = free_port(), free_port(), '@-a "long" \\n paßword'
    if folder == "generated":
        with up(tmp_path) as process:
            announcement(process)
    flags = "--bolt-port", bolt, "--service-port", service, "--change-password"
    with up(tmp_path, *flags, NEO4J_PASSWORD=password) as process:
        assert wait_by_logging_in(process, bolt, password) == []
        announcement(process)
        with urllib.request.urlopen(f"http://127.0.0.1:{service}/ready") as ready:
            assert ready.status == 200
    assert not (tmp_path / "password").exists()


@pytest.mark.slow
def test_the_factory_password_never_works_and_trying_it_does_no_harm(tmp_path):
    bolt, codes = free_port(), set()
    with up(tmp_path, "--bolt-port", bolt) as process, ThreadPoolExecutor(1) as pool:
        announced = pool.submit(announcement, process)
        eventually(lambda: is_listening(bolt), 180)
        while not announced.done() or len(codes) < 2:
            with pytest.raises(neo4j.exceptions.ClientError) as refused:
                query(f"bolt://127.0.0.1:{bolt}", "neo4j", "RETURN 1")
            codes.add(refused.value.code.rpartition(".")[2])
        assert announced.result()["Password"]
    assert codes == {"Unauthorized", "AuthenticationRateLimit"}


def test_sigterm_during_the_start_stops_neo4j(tmp_path):
    with up(tmp_path, NEO4J_PASSWORD="long-enough") as process:
        eventually((tmp_path / "logs" / "console.log").exists)
        started = eventually(process.children)
        process.terminate()
        assert process.wait(90) == 0
    assert not any(member.is_running() for member in started)


@pytest.mark.parametrize("which", ["bolt", "http", "service"])
def test_a_taken_port_is_named(tmp_path, which):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        run = signfj("up", *place(tmp_path), f"--{which}-port", port)
    expected = f"Port {port} is taken by another program. Stop it, or pass another --{which}-port."
    assert (run.returncode, run.stderr) == (7, f"Error: {expected}\n")


def test_a_folder_keeps_its_version(tmp_path):
    (tmp_path / "signfj.json").write_text(json.dumps({"format": 1, "neo4jVersion": CURRENT}))
    assert Folder(tmp_path).choose_release(None).version == CURRENT
    with pytest.raises(SetupError, match="has used"):
        Folder(tmp_path).choose_release(LONG_TERM)


def test_someone_elses_neo4j_is_left_alone(tmp_path):
    (tmp_path / "conf").mkdir()
    (tmp_path / "conf" / "neo4j.conf").write_text("server.bolt.listen_address=:1\n")
    assert "signfj install" in signfj("up", *place(tmp_path)).stderr
    assert [file.name for file in tmp_path.rglob("*.*")] == ["neo4j.conf"]


@pytest.mark.parametrize("command", ["up", "demo"])
def test_a_folder_that_holds_other_things_is_left_alone(tmp_path, command):
    (tmp_path / "password").write_text("my own\n")
    tmp_path.chmod(0o755)
    run = signfj(command, *place(tmp_path), variables={"NEO4J_PASSWORD": "long-enough"}, timeout=60)
    assert (run.returncode, "holds other things" in run.stderr) == (7, True)
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"password": "my own\n"}
    assert tmp_path.stat().st_mode & 0o777 == 0o755
