"""These tests use made-up files of Linux's control groups, and a stand-in for `systemctl`."""

import pytest

from signfj_neo4j.common import cgroups
from signfj_neo4j.common.machine import total_memory
from signfj_neo4j.common.ports import free_port
from signfj_neo4j.service.server import ServiceServer
from signfj_neo4j.service.settings import Settings
from tests.local.test_layouts import TREES, machine, make_tree, run
from tests.support.processes import TOKEN

__all__ = ["machine"]

UNIT = "system.slice/neo4j.service"


def write(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(f"{text}\n")


@pytest.mark.parametrize(
    ("groups", "limits"),
    [
        (f"0::/{UNIT}", {f"{UNIT}/memory.max": 2**28, "system.slice/memory.max": "max"}),
        (f"0::/{UNIT}", {f"{UNIT}/memory.max": 2**29, "system.slice/memory.max": 2**28}),
        (f"4:cpu,memory:/{UNIT}\n0::/", {f"memory/{UNIT}/memory.limit_in_bytes": 2**28}),
        ("4:memory:/docker/abc", {"memory/memory.limit_in_bytes": 2**28}),
        ("0::/", {"memory.max": 2**28, f"{UNIT}/memory.max": 2**20}),
    ],
)
def test_the_limit_is_the_least_of_the_processs_groups(tmp_path, monkeypatch, groups, limits):
    monkeypatch.setattr(cgroups, "ROOT", tmp_path)
    write(tmp_path, {"proc/self/cgroup": groups})
    write(tmp_path / "sys/fs/cgroup", limits)
    assert total_memory() == 2**28


@pytest.fixture(params=["stop", "continue"])
def policy(request, tmp_path, monkeypatch):
    write(tmp_path, {"bin/systemctl": f"#!/bin/sh\necho {request.param}"})
    (tmp_path / "bin" / "systemctl").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=":")
    return request.param


def test_install_tells_of_the_policy_unless_it_is_set(machine, policy):
    make_tree(machine, *TREES["package"])
    assert "OOMPolicy" not in run("install").output
    (machine / "run/systemd/system").mkdir(parents=True)
    advice = "`sudo systemctl edit neo4j.service`, add OOMPolicy=continue"
    assert (advice in run("install").output) == (policy == "stop")


def test_doctor_tells_of_the_policy_of_the_services_unit(database, tmp_path, monkeypatch, policy):
    monkeypatch.setattr(cgroups, "ROOT", tmp_path)
    write(tmp_path, {"proc/self/cgroup": "0::/system.slice/graph.service"})
    with ServiceServer(Settings(TOKEN, port=free_port(), installation=tmp_path)) as service:
        service.prepare()
        with database.using(service.url):
            said = database.signfj("doctor", check=True).stdout
    assert ("systemctl edit graph.service" in said) == (policy == "stop")
