"""These tests check that `install` leaves files that Neo4j's own user can read.

They act as other users, which needs root.
"""

import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from functools import partial
from pathlib import Path

import psutil
import pytest

import signfj_neo4j
from signfj_neo4j.common.ports import free_port
from signfj_neo4j.local import town
from signfj_neo4j.local.owner import Owner
from tests.local.test_install import install
from tests.support.processes import TOKEN, Database, Service, environment, eventually

NEO4J = 7474

pytestmark = pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="needs root")


@pytest.fixture
def home():
    """Make a folder that other users can reach, unlike pytest's, and set a umask that bars them."""
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o755)
        Path(name, "plugins").mkdir(0o755)
        Path(name, "token").write_text(TOKEN)
        before = os.umask(0o077)
        yield Path(name)
        os.umask(before)


def run(home, *flags):
    return install(home, "--token-file", home / "token", "--no-start-service", *flags)


def can_read(user, home):
    files = home / "conf" / "signfj.conf", home / "plugins" / "signfj-procedures.jar"
    as_user = {"user": user, "group": user, "extra_groups": []}
    return subprocess.run(["cat", *files], capture_output=True, **as_user).returncode == 0


@pytest.mark.parametrize("owned", ["plugins", "data", "logs"])
def test_the_owner_of_neo4js_folders_gets_the_settings(home, owned):
    (home / owned).mkdir(exist_ok=True)
    os.chown(home / owned, NEO4J, NEO4J)
    assert run(home).exit_code == 0
    assert (can_read(NEO4J, home), can_read(NEO4J + 1, home)) == (True, False)


def test_where_nothing_tells_the_owner_it_says_what_to_pass(home):
    assert "(7474), pass --owner" in run(home).output
    (home / "conf").chmod(0o700)
    assert not can_read(NEO4J, home)
    assert run(home, "--owner", NEO4J).exit_code == run(home).exit_code == 0
    assert can_read(NEO4J, home)


def test_what_it_may_not_change_it_names_with_the_command(home, monkeypatch):
    (home / "conf").mkdir()
    (home / "conf" / "neo4j.conf").touch()
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    result = run(home, "--owner", NEO4J)
    assert (result.exit_code, can_read(NEO4J, home)) == (7, False)
    subprocess.run(result.stderr.split("`")[1].removeprefix("sudo "), shell=True, check=True)
    assert can_read(NEO4J, home)


def test_a_python_that_neo4j_cannot_run_is_named_with_the_way_out(home, monkeypatch):
    (home / "private").mkdir(0o700)
    monkeypatch.setattr(sys, "executable", str(home / "private" / "python"))
    flags = "--token-file", home / "token", "--owner", NEO4J
    refused = install(home, *flags, "--start-service")
    assert (refused.exit_code, list((home / "plugins").iterdir())) == (7, [])
    warned = install(home, *flags)
    assert (warned.exit_code, "run `signfj serve`" in warned.stdout) == (0, True)
    for result in (refused, warned):
        assert f"may not use {home / 'private'}. Install signfj-neo4j into" in result.stderr
    assert "service.command" not in (home / "conf" / "signfj.conf").read_text()


def make_public_environment(folder):
    """Copy this Python environment to where other users can run it, on the system's Python."""
    system = Path("/usr/bin/python{}.{}".format(*sys.version_info))
    if not system.exists():
        pytest.skip(f"needs {system}")
    subprocess.run([system, "-m", "venv", "--without-pip", folder], check=True, umask=0o022)
    (packages,) = folder.glob("lib/*/site-packages")
    ours = Path(signfj_neo4j.__file__).parent
    needed = [
        *(p for p in Path(sysconfig.get_path("purelib")).iterdir() if p.suffix != ".pth"),
        ours,
    ]
    same_disk = ours.stat().st_dev == packages.stat().st_dev
    subprocess.run(["cp", "-al" if same_disk else "-a", *needed, packages], check=True)
    return folder / "bin" / "python"


def check_the_plugin_starts_the_service(database, home):
    """Install as root, and call a Neo4j that runs as another user."""
    python = make_public_environment(home / "python")
    command = [python, "-P", "-m", "signfj_neo4j", "install", "--neo4j-home", home]
    command += ["--start-service", "--service-url", f"http://127.0.0.1:{free_port()}"]
    options = {"env": environment(), "capture_output": True, "text": True}
    (home / "signfj-kernels" / "theirs").mkdir(parents=True)
    os.chown(home / "signfj-kernels", NEO4J, NEO4J)
    assert "may not write the kernels' cache" in subprocess.run(command, **options).stderr
    (home / "signfj-kernels" / "theirs").rmdir()
    done = subprocess.run(command, **options)
    assert done.returncode == 0, done.stderr

    python.rename(python.with_name("gone"))
    assert f"cannot run {python}" in database.signfj("doctor").stderr
    python.with_name("gone").rename(python)
    people, ties = town.town()
    database.run(town.CREATE, people=people, ties=ties)
    for name in ("enrich.write", "leaders.stats", "factions.stats", "rewire.stats"):
        assert database.call(name, relationshipWeightProperty="weight")[0]["nodeCount"] == 36
    assert "Compiling" not in (home / "logs" / "signfj.log").read_text()
    service = psutil.Process(database.value("CALL signfj.status() YIELD processId"))
    assert service.uids().real == NEO4J
    database.kill()
    eventually(lambda: not service.is_running() or service.status() == "zombie", 15)


@pytest.mark.slow
@pytest.mark.release
def test_a_neo4j_that_runs_as_another_user(home, monkeypatch):
    database = Database(home, quick=True)
    (home / "lib").mkdir()
    database._jars = [shutil.copy(jar, home / "lib") for jar in database._jars]
    database.server._configure()
    database._set_password()
    for path in (home, *home.rglob("*")):
        os.chown(path, NEO4J, NEO4J)
    with Service(home) as service, monkeypatch.context() as patched:
        patched.setattr(subprocess, "Popen", partial(subprocess.Popen, user=NEO4J, group=NEO4J))
        with database:
            patched.undo()
            for unreadable in (database.plugin.settings, database.plugin.settings.parent):
                os.chown(unreadable, 0, 0)
                doctor = database.signfj("doctor")
                assert (doctor.returncode, "may not read" in doctor.stderr) == (7, True)
                assert "--owner" in doctor.stderr
            os.chown(home / "conf", NEO4J, NEO4J)
            assert run(home, "--service-url", service.url).exit_code == 0
            assert Owner.of(database.plugin.settings).uid == NEO4J
            assert database.signfj("doctor").returncode == 0
            check_the_plugin_starts_the_service(database, home)
