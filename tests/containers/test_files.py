"""What can be checked of docker/ without an engine."""

import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest
import yaml

from signfj_neo4j.common.ports import SERVICE_PORT
from signfj_neo4j.local.layouts import Layout
from signfj_neo4j.local.releases import LONG_TERM, Release
from signfj_neo4j.local.settings_file import read_settings
from tests.support.data import ROOT
from tests.support.processes import signfj

DOCKERFILE = (ROOT / "docker" / "Dockerfile").read_text().replace("\\\n", " ")
SERVICES = yaml.safe_load((ROOT / "docker" / "compose.yaml").read_text())["services"]


def test_the_images_copy_what_exists_and_the_service_is_not_root():
    for sources in re.findall(r"^COPY (?!--from)(.*) \S+$", DOCKERFILE, re.MULTILINE):
        assert all((ROOT / name).exists() for name in sources.split())
    assert f"NEO4J_VERSION={LONG_TERM}" in DOCKERFILE
    assert re.findall(r"^USER (\d+)", DOCKERFILE.partition(" AS service")[2], re.MULTILINE) == [
        "10001"
    ]


def test_the_build_stage_can_compile_what_has_no_wheel():
    stage = DOCKERFILE.split("\nFROM ")[1].replace("\\\n", "")
    commands = [
        shlex.split(command)
        for line in stage.splitlines()
        if line.startswith("RUN ")
        for command in line.removeprefix("RUN ").split("&&")
    ]
    packages = set()
    for command in commands[: commands.index(["./install-service.sh"])]:
        if command[:2] == ["apt-get", "install"]:
            packages.update(command[2:])
        elif command[:2] in (["apt-get", "purge"], ["apt-get", "remove"]):
            packages.difference_update(command[2:])
    assert "g++" in packages
    script = (ROOT / "docker" / "install-service.sh").read_text().replace("\\\n", "")
    [install] = [shlex.split(line) for line in script.splitlines() if " -m pip " in line]
    assert ".[amg]" in install
    assert not any(word.startswith("--only-binary") for word in install)


@pytest.mark.parametrize("mounted", [False, True])
def test_the_users_plugins_are_loaded_beside_ours_also_after_a_restart(tmp_path, mounted):
    theirs = tmp_path / ("mounted here" if mounted else "plugins")
    for file in (theirs / "apoc.jar", tmp_path / "conf" / "neo4j.conf"):
        file.parent.mkdir()
        file.write_text(f"a=b\nserver.directories.plugins={theirs}" if mounted else "a=b")
    (tmp_path / "own.sh").write_text("echo own script")
    variables = {"NEO4J_HOME": str(tmp_path), "SIGNFJ_USER_SCRIPT": str(tmp_path / "own.sh")}
    for _ in range(2):
        command = ["bash", "-eu", ROOT / "docker" / "add-plugin.sh", "neo4j"]
        assert subprocess.check_output(command, env=os.environ | variables) == b"own script\n"
        settings = read_settings(tmp_path / "conf" / "neo4j.conf")
        folder = Path(settings.pop("server.directories.plugins"))
        assert settings == {"a": "b"}
        assert {link.resolve() for link in folder.iterdir()} == {
            theirs / "apoc.jar",
            ROOT / "docker" / "signfj-procedures.jar",
        }
    assert [file.name for file in theirs.iterdir()] == ["apoc.jar"]


@pytest.mark.parametrize("as_folder", [False, True])
def test_neo4j_conf_is_honoured_and_its_folder_is_not_changed(tmp_path, as_folder):
    key, theirs, mounted = "server.directories.plugins", tmp_path / "theirs", tmp_path / "config"
    file = mounted / "neo4j.conf" / key if as_folder else mounted / "neo4j.conf"
    text = str(theirs) if as_folder else f"{key}={theirs}"
    for each in (file, theirs / "apoc.jar", mounted / "signfj.conf"):
        each.parent.mkdir(parents=True, exist_ok=True)
        each.write_text(text)
    script = f'. {ROOT}/docker/add-plugin.sh; echo "$NEO4J_CONF" "$SIGNFJ_CONF"'
    variables = os.environ | {"NEO4J_HOME": str(tmp_path), "NEO4J_CONF": f"{mounted}/"}
    for _ in range(2):
        said = subprocess.check_output(["bash", "-euc", script], env=variables, text=True).split()
        plugins = Layout(tmp_path, Path(said[0])).locate("plugins")
        assert {link.name for link in plugins.iterdir()} == {"apoc.jar", "signfj-procedures.jar"}
        assert (said[1], file.read_text()) == (str(mounted / "signfj.conf"), text)


def test_compose_has_no_default_secret_and_publishes_on_loopback_only():
    for name, service in SERVICES.items():
        stage = DOCKERFILE.split(f" AS {service['build']['target']}\n")[1].partition("\nFROM")[0]
        assert "HEALTHCHECK" in stage, name
        assert all(port.startswith("127.0.0.1:") for port in service.get("ports", []))
        for key, value in service["environment"].items():
            if re.search("AUTH|PASSWORD|TOKEN", key):
                assert re.search(r"\$\{\w+:\?", value), key


def test_compose_sets_variables_that_are_read():
    plugin = (ROOT / "procedures/src/main/java/signfj/service/Settings.java").read_text()
    database = SERVICES["neo4j"]["environment"]
    assert all(f'"{key}"' in plugin for key in database if key.startswith("SIGNFJ_"))
    assert database["SIGNFJ_SERVICE_URL"] == f"http://service:{SERVICE_PORT}"
    for key, value in Release().privacy_settings.items():
        assert database["NEO4J_" + key.replace("_", "__").replace(".", "_")] == value
    described = signfj("serve", "--help").stdout
    assert SERVICES["service"]["environment"]["SIGNFJ_PRIVATE_NETWORK"] == "true"
    assert all(key in described for key in [*SERVICES["service"]["environment"], "SIGNFJ_HOST"])
