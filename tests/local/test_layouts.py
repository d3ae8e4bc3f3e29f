"""These tests run `install` and `uninstall` on made-up trees of each way to install Neo4j."""

import json
import shutil
import subprocess
import sys

import psutil
import pytest
from click.testing import CliRunner

from signfj_neo4j.cli.main import main
from signfj_neo4j.local import layouts, neo4j_memory, self_start
from signfj_neo4j.local.settings_file import read_settings
from tests.support.processes import TOKEN

DESKTOP = [
    "me/Library/Application Support/neo4j-desktop/Application/Data/dbmss/dbms-1",
    "me/Library/Application Support/Neo4j Desktop/Application/relate-data/dbmss/dbms-1",
    "me/.config/neo4j-desktop/Application/Data/dbmss/dbms-1",
    "me/.Neo4jDesktop2/Data/dbmss/dbms-1",
    "me/.Neo4jDesktop/relate-data/dbmss/dbms-1",
]
BREW = "opt/homebrew/Cellar/neo4j/5.26.0/libexec"
# Each row has the home folder, the folder of neo4j.conf, and the folder of the logs.
TREES = {
    "package": ("var/lib/neo4j", "etc/neo4j", "var/log/neo4j"),
    "homebrew": (BREW, f"{BREW}/conf", "opt/homebrew/var/log/neo4j"),
    **{f"desktop{i}": (home, f"{home}/conf", f"{home}/logs") for i, home in enumerate(DESKTOP)},
}


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """Stand in for a machine with nothing running. Another test compiles the kernels for real."""
    monkeypatch.setattr(layouts, "ROOT", tmp_path)
    monkeypatch.setattr(psutil, "process_iter", list)
    monkeypatch.setattr(self_start, "compile_kernels", lambda cache, _: (cache / "k").touch())
    monkeypatch.setenv("HOME", str(tmp_path / "me"))
    return tmp_path


def make_tree(root, home, configuration, logs, settings=""):
    for folder in (f"{home}/plugins", f"{home}/data/databases", configuration, logs):
        (root / folder).mkdir(parents=True)
    (root / home / "plugins" / "other.jar").touch()
    text = f"server.directories.logs={root / logs}\n{settings}"
    (root / configuration / "neo4j.conf").write_text(text)
    if home == BREW:
        (root / "opt/homebrew/opt").mkdir()
        (root / "opt/homebrew/opt/neo4j").symlink_to((root / home).parent)
    return root / home


def run(*arguments, **given):
    unset = (
        "NEO4J_HOME",
        "NEO4J_CONF",
        "XDG_DATA_HOME",
        "XDG_CONFIG_HOME",
        "NEO4J_DESKTOP_DATA_PATH",
    )
    variables = {"SIGNFJ_TOKEN": TOKEN} | dict.fromkeys(unset) | given
    return CliRunner().invoke(main, list(map(str, arguments)), env=variables)


@pytest.mark.parametrize("tree", TREES)
def test_install_finds_the_only_neo4j_and_uninstall_leaves_it_as_it_was(machine, tree):
    home = make_tree(machine, *TREES[tree])
    before = set(machine.rglob("*"))
    assert "Next: restart Neo4j, then check" in run("install").output
    settings = read_settings(home / "conf" / "signfj.conf")
    assert (home / "plugins" / "signfj-procedures.jar").exists()
    assert settings["service.log"] == str(machine / TREES[tree][2] / "signfj.log")
    assert sys.executable in settings["service.command"]
    assert run("uninstall").output.count("Removed") == 3
    assert set(machine.rglob("*")) == before
    assert "is not installed" in run("uninstall").output


def test_it_chooses_only_where_there_is_no_choice(machine):
    assert "--neo4j-home" in run("install").stderr
    homes = [make_tree(machine, *TREES[tree]) for tree in ("package", "desktop0")]
    before, refused = set(machine.rglob("*")), run("install")
    assert (refused.exit_code, set(machine.rglob("*"))) == (7, before)
    assert all(str(home) in refused.stderr for home in homes)
    assert run("install", "--help").exit_code == 0


def test_a_running_server_tells_where_its_folders_are(machine, monkeypatch):
    settings = f"server.directories.plugins={machine}/extra/jars\nserver.memory.pagecache.size=3g"
    home = make_tree(machine, "my server", "my settings", "logs", settings)
    arguments = "org.neo4j.server.Main", f"--home-dir={home}", f"--config-dir={machine}/my settings"
    with subprocess.Popen([sys.executable, "-", *arguments], stdin=subprocess.PIPE) as server:
        monkeypatch.setattr(psutil, "process_iter", lambda: [psutil.Process(server.pid)])
        assert run("install").exit_code == 0
        monkeypatch.setattr(neo4j_memory, "total_memory", lambda: 16 * 2**30)
        assert neo4j_memory.choose_memory_limit(server.pid, 5 * 2**30) == 4 * 2**30
        assert neo4j_memory.choose_memory_limit(server.pid, 15 * 2**30) == 128 * 2**20
        (machine / "my settings" / "neo4j.conf").write_text("")
        assert neo4j_memory.choose_memory_limit(server.pid, 4 * 2**30) == 3 * 2**30
    assert (machine / "extra" / "jars" / "signfj-procedures.jar").exists()
    assert (machine / "extra" / "conf" / "signfj.conf").exists()


@pytest.mark.parametrize("flags", [["--no-start-service"], ["--service-url", "http://other:1"]])
def test_an_install_without_a_command_gets_one_only_when_asked(machine, flags):
    file = make_tree(machine, *TREES["package"]) / "conf" / "signfj.conf"
    assert "run `signfj serve`" in run("install", *flags).output
    without = file.read_text()
    run("install")
    assert (file.read_text(), "service.command" in without) == (without, False)
    run("install", "--start-service")
    file.write_text("\ufeff" + (edited := file.read_text() + "serve.password=a\\\\b\n"))
    run("install")
    assert (file.read_text(), "service.command" in edited) == (edited, True)
    run("install", "--no-start-service")
    assert "service.command" not in file.read_text()


def test_an_allowlist_that_would_hide_the_procedures_is_pointed_out(machine):
    make_tree(machine, *TREES["package"], "dbms.security.procedures.allowlist=apoc.*, gds.*")
    assert "add signfj.* to" in run("install").output


@pytest.mark.parametrize("as_folder", [False, True])
def test_neo4j_conf_takes_precedence_over_the_homes_conf(machine, as_folder):
    home, other = make_tree(machine, "neo4j", "neo4j/conf", "logs"), machine / "config"
    key, plugins = "server.directories.plugins", machine / "more" / "jars"
    file = other / "neo4j.conf" / key if as_folder else other / "neo4j.conf"
    file.parent.mkdir(parents=True)
    file.write_text(str(plugins) if as_folder else f"{key}={plugins}")
    (other / "signfj.conf").write_text("stall.seconds=5")
    assert run("install", "--neo4j-home", home, NEO4J_CONF=str(other)).exit_code == 0
    assert (plugins / "signfj-procedures.jar").exists()
    assert read_settings(other / "signfj.conf").keys() > {"token", "stall.seconds"}
    assert (
        run("uninstall", "--neo4j-home", home, NEO4J_CONF=str(other)).output.count("Removed") == 2
    )


@pytest.mark.parametrize(
    ("version", "status"), [("4.4.44", 7), ("5.9.0", 7), ("5.26.0", 0), ("2025.01.0", 0)]
)
def test_a_version_that_the_jar_cannot_run_on_is_refused(machine, version, status):
    lib = machine / "usr/share/neo4j/lib"
    home = make_tree(machine, *TREES["package"], f"dbms.directories.lib={lib}")
    lib.mkdir(parents=True)
    for name in (f"neo4j-kernel-{version}", "neo4j-java-driver-4.4.1"):
        (lib / f"{name}.jar").touch()
    result = run("install")
    assert (result.exit_code, (home / "conf").exists()) == (status, not status)
    assert (f"Neo4j is {version}" in result.stderr) == bool(status)


def test_desktops_instances_are_found_by_its_variables_and_listed_by_name(machine):
    folders = {"Votes": "data/neo4j-relate", "Städte": "chosen/Application/Data"}
    for name, folder in folders.items():
        home = f"{folder}/dbmss/dbms-1"
        manifest = make_tree(machine, home, f"{home}/conf", f"{home}/logs") / "relate.dbms.json"
        manifest.write_text(json.dumps({"name": name}))
    said = run(
        "install", XDG_DATA_HOME=f"{machine}/data", NEO4J_DESKTOP_DATA_PATH=f"{machine}/chosen"
    )
    for name, folder in folders.items():
        assert f"{folder}/dbmss/dbms-1 ('{name}' in Neo4j Desktop)" in said.stderr


def test_a_windows_service_is_found_by_its_program(machine):
    settings = f"server.directories.plugins={machine}/jars\nserver.memory.pagecache.size=3g"
    home = make_tree(machine, "neo4j", "neo4j/conf", "logs", settings)
    arguments = [home / "bin" / "tools" / "prunsrv-amd64.exe", "-s", "//RS//neo4j"]
    with subprocess.Popen(
        arguments, executable=shutil.which("sh"), stdin=subprocess.PIPE, env={}
    ) as server:
        layout = layouts.Layout.of_process(psutil.Process(server.pid))
    assert layout.read_setting("server.memory.pagecache.size") == "3g"


def test_a_folder_for_a_container_gets_advice_on_what_to_mount(machine):
    (machine / "staging" / "plugins").mkdir(parents=True)
    said = run("install", "--neo4j-home", machine / "staging", "--no-start-service").output
    assert f"{machine}/staging/conf as /signfj, and set SIGNFJ_CONF=/signfj/signfj.conf" in said
