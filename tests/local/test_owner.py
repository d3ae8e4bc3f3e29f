"""These tests check that `install` leaves files that Neo4j's own user can read.

They act as other users, which needs root.
"""

import os
import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import pytest

from signfj_neo4j.local.owner import Owner
from tests.local.test_install import install
from tests.support.processes import TOKEN, Database, Service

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
    return install(home, "--token-file", home / "token", *flags)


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


@pytest.mark.slow
def test_doctor_finds_settings_that_neo4j_cannot_read(home, monkeypatch):
    database = Database(home)
    (home / "lib").mkdir()
    database._jars = [shutil.copy(jar, home / "lib") for jar in database._jars]
    database.server._configure()
    for path in (home, *home.rglob("*")):
        os.chown(path, NEO4J, NEO4J)
    with Service(home) as service, monkeypatch.context() as patched:
        patched.setattr(subprocess, "Popen", partial(subprocess.Popen, user=NEO4J, group=NEO4J))
        patched.setattr("signfj_neo4j.local.process.write_private", write_for_neo4j)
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


def write_for_neo4j(file, text):
    file.write_text(text)
    os.chown(file, NEO4J, NEO4J)
