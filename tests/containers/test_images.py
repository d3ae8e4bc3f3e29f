"""These tests build the images on stand-ins for their bases, and run them with podman.

`make test-containers` runs them, as root. Each container is on a network of its own, and publishes
its ports on loopback only.
"""

import json
import os
import secrets
import shutil
import subprocess
import sys
import zipfile
from contextlib import contextmanager

import neo4j
import psutil
import pytest

from signfj_neo4j.common.ports import free_port
from tests.containers.podman import build, configure, podman, run, serve_docker_api, succeeds
from tests.containers.stand_ins import PYTHON, make_stand_ins
from tests.support.data import ROOT
from tests.support.processes import PASSWORD, RELEASE, TOKEN, eventually

pytestmark = [pytest.mark.containers, pytest.mark.timeout(2400)]

CREATE = "CREATE (:User {id: 1, opinion: 1})-[:RATES {weight: -1}]->(:User {id: 2, opinion: 0})"
KEYS = "{relationshipWeightProperty: 'weight'}"
READ = "MATCH (n:User) WITH n ORDER BY n.id RETURN collect(n.expressedOpinion)"


@pytest.fixture(scope="module", autouse=True)
def images():
    configure()
    make_stand_ins(RELEASE)
    for target in ("all-in-one", "neo4j", "service"):
        flags = f"--target={target}", f"--build-arg=NEO4J_VERSION={RELEASE.version}"
        build(f"docker.io/library/signfj-{target}", ROOT, "-f", ROOT / "docker/Dockerfile", *flags)


def ask(port, query):
    account = f"bolt://127.0.0.1:{port}", ("neo4j", PASSWORD)
    with neo4j.GraphDatabase.driver(account[0], auth=account[1], telemetry_disabled=True) as driver:
        records = driver.execute_query(query).records
    return records[0][0] if records else None


def wait_until_healthy(container):
    """With no systemd, podman runs a health check only when asked to."""

    def is_healthy():
        assert inspect(container)["State"]["Running"], run("podman", "logs", container)
        return succeeds("healthcheck", "run", container)

    eventually(is_healthy, 180)


def inspect(name):
    return json.loads(podman("inspect", name))[0]


def list_users(container):
    """List the uid of each process, except for the init process of Neo4j's image."""
    first = psutil.Process(inspect(container)["State"]["Pid"])
    processes = [first, *first.children(recursive=True)]
    return {each.name(): each.uids().real for each in processes if each.name() != "tini"}


def check_analyses_and_jobs(port):
    ask(port, CREATE)
    assert ask(port, f"CALL signfj.opinions.write({KEYS}) YIELD nodeCount RETURN nodeCount") == 2
    assert ask(port, READ) == pytest.approx([2 / 3, -1 / 3])
    for solver in ("CHOLESKY", "AMG"):
        keys = f"{{relationshipWeightProperty: 'weight', solver: '{solver}'}}"
        total = ask(port, f"CALL signfj.opinions.stats({keys}) YIELD overallOpinion")
        assert total == pytest.approx(1 / 3)
    job = ask(port, f"CALL signfj.jobs.submit('factions.write', {KEYS}) YIELD jobId")
    eventually(lambda: ask(port, f"CALL signfj.jobs.list('{job}') YIELD status") == "DONE", 60)


def check_clean_stop(container):
    podman("stop", "--time=60", container)
    assert inspect(container)["State"]["ExitCode"] in (0, 143)
    logs = subprocess.run(["podman", "logs", container], capture_output=True, text=True)
    assert any(word in (logs.stdout + logs.stderr)[-300:] for word in ("Stopped.", "Stopping."))


@contextmanager
def all_in_one(*flags):
    name, port = f"signfj-test-{secrets.token_hex(4)}", free_port()
    variables = {
        "NEO4J_AUTH": f"neo4j/{PASSWORD}",
        "SIGNFJ_URI": "bolt://localhost:7687",
        "SIGNFJ_PASSWORD": PASSWORD,
    }
    flags += tuple(f"--env={key}={value}" for key, value in variables.items())
    podman("network", "create", name)
    try:
        network = f"--network={name}", f"--publish=127.0.0.1:{port}:7687"
        podman("run", "--detach", f"--name={name}", *network, *flags, "signfj-all-in-one")
        assert not succeeds("healthcheck", "run", name)
        wait_until_healthy(name)
        yield name, port
    finally:
        succeeds("rm", "--force", "--volumes", name)
        podman("network", "rm", name)


def test_one_image_is_the_whole_installation():
    with all_in_one() as (name, port):
        check_analyses_and_jobs(port)
        assert list_users(name) == {"java": 7474, "signfj": 7474}
        assert "Compiling" not in podman("exec", name, "cat", "/logs/signfj.log")
        check_clean_stop(name)
        podman("start", name)
        wait_until_healthy(name)
        assert ask(port, READ) == pytest.approx([2 / 3, -1 / 3])
        assert ask(port, "CALL signfj.status() YIELD startedBy") == "PLUGIN"


@pytest.mark.parametrize("user", [[], ["--user=4321:4321"]])
def test_mounted_plugins_and_settings_hide_nothing(tmp_path, user):
    for folder in ("plugins", "conf"):
        (tmp_path / folder).mkdir()
    with zipfile.ZipFile(tmp_path / "plugins" / "theirs.jar", "w") as jar:
        jar.writestr("theirs.txt", "")
    (tmp_path / "conf" / "neo4j.conf").write_text("server.memory.pagecache.size=200m\n")
    (tmp_path / "conf" / "signfj.conf").write_text("serve.memory-limit=1GiB")
    mounts = [f"--volume={tmp_path / folder}:/{folder}:ro" for folder in ("plugins", "conf")]
    with all_in_one(*mounts, *user) as (name, port):
        check_analyses_and_jobs(port)
        assert ask(port, "CALL signfj.status() YIELD memoryLimitBytes") == 2**30
        assert "200" in ask(port, "SHOW SETTINGS 'server.memory.pagecache.size' YIELD value")
        open_files = podman(
            "exec", *(user or ["--user=7474"]), name, "sh", "-c", "ls -l /proc/*/fd || true"
        )
        assert "/plugins/theirs.jar" in open_files


def test_a_conf_with_only_our_file_keeps_the_images_own_and_an_edit_needs_no_restart(tmp_path):
    (tmp_path / "signfj.conf").write_text("serve.memory-limit=1GiB")
    tmp_path.chmod(0o755)
    with all_in_one(f"--volume={tmp_path}:/conf:ro") as (_, port):
        assert ask(port, "SHOW SETTINGS 'server.directories.import' YIELD value").endswith(
            "/import"
        )
        assert ask(port, "CALL signfj.status() YIELD memoryLimitBytes") == 2**30
        (tmp_path / "signfj.conf").write_text("serve.memory-limit=2GiB")
        assert ask(port, "CALL signfj.status() YIELD memoryLimitBytes") == 2**31


def test_the_compose_file(tmp_path):
    project, port = f"signfj-test-{secrets.token_hex(4)}", free_port()
    variables = {"NEO4J_PASSWORD": PASSWORD, "SIGNFJ_TOKEN": TOKEN}
    variables |= {"BOLT_PORT": str(port), "HTTP_PORT": str(free_port())}
    database, service = f"{project}-neo4j-1", f"{project}-service-1"
    command = shutil.which("docker-compose"), "-p", project, "-f", ROOT / "docker/compose.yaml"

    def up():
        with subprocess.Popen(
            [*command, "up", "--detach", "--no-build"], env=variables
        ) as starting:
            eventually(lambda: succeeds("healthcheck", "run", database) or starting.poll(), 180)
        assert starting.returncode == 0
        wait_until_healthy(service)

    with serve_docker_api(tmp_path) as host:
        variables = os.environ | variables | {"DOCKER_HOST": host}
        try:
            up()
            check_analyses_and_jobs(port)
            assert ask(port, "CALL signfj.status() YIELD serviceUrl") == "http://service:7690"
            assert (list_users(database), list_users(service)) == (
                {"java": 7474},
                {"signfj": 10001},
            )
            assert not any(inspect(service)["HostConfig"]["PortBindings"].values())
            check_clean_stop(service)
            check_clean_stop(database)
            run(*command, "down", env=variables)
            up()
            assert ask(port, READ) == pytest.approx([2 / 3, -1 / 3])
        finally:
            run(*command, "down", "--volumes", env=variables)


def test_the_service_adds_less_than_450_mb_to_its_base():
    assert inspect("signfj-service")["Size"] - inspect(PYTHON)["Size"] < 450e6


def test_the_database_tests_pass_through_testcontainers(tmp_path):
    with serve_docker_api(tmp_path) as host:
        # Ryuk, which removes containers that are left over, would listen on every interface.
        variables = {"DOCKER_HOST": host, "TESTCONTAINERS_RYUK_DISABLED": "true"}
        variables["SIGNFJ_TEST_DOCKER"] = "1"
        tests = "-n", "2", "--dist=loadgroup", "-m", "database and not slow"
        print(
            run(sys.executable, "-m", "pytest", *tests, env=os.environ | variables, cwd=ROOT)[-300:]
        )
