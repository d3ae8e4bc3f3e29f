"""These tests run the plugin on a real Neo4j that is set up as others set up theirs."""

import re
import shutil
import sys
import zipfile
from pathlib import Path

import neo4j
import pytest

from signfj_neo4j.local import process
from signfj_neo4j.local.java import find_java
from tests.support.processes import RELEASE, Database
from tests.support.routes import create

pytestmark = pytest.mark.database

_CONFIG = "org/neo4j/procedure/impl/ProcedureConfig.class"


def switch_reloading_on(folder):
    """Make a jar with Neo4j's ProcedureConfig, in which the one boolean getter returns true."""
    (source,) = (jar for jar in RELEASE.fetch() if re.match(r"neo4j-procedure-\d", jar.name))
    with zipfile.ZipFile(source) as original, zipfile.ZipFile(folder / "on.jar", "w") as patched:
        code, count = re.subn(rb"\x2a\xb4..\xac", b"\x04\0\0\0\xac", original.read(_CONFIG))
        assert count == 1
        patched.writestr(_CONFIG, code)
    return folder / "on.jar"


def copy_java(folder):
    """Copy the programs of the Java runtime, and link to its other files."""
    home = find_java(RELEASE.oldest_java).resolve().parents[1]
    own = {"java", "libjli.so", "libjvm.so", "jspawnhelper"}

    def copy(source, target):
        return (
            shutil.copy(source, target)
            if Path(source).name in own
            else Path(target).symlink_to(source)
        )

    return shutil.copytree(home, folder / "java", copy_function=copy, ignore_dangling_symlinks=True)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """A Neo4j with the reloadable class loader, a Java of its own, and NEO4J_CONF."""
    if sys.platform != "linux":
        pytest.skip("It copies a Java runtime for Linux.")
    folder = tmp_path_factory.mktemp("other")
    database = Database(folder / "neo4j", patches=[switch_reloading_on(folder)], quick=True)
    database.java, database.settings = copy_java(folder), folder / "etc" / "signfj.conf"
    database.settings.parent.mkdir()
    with pytest.MonkeyPatch.context() as patch:
        variables = database.server._make_environment() | {"NEO4J_CONF": str(folder / "etc")}
        patch.setattr(database.server, "_make_environment", lambda: variables)
        patch.setattr(process, "find_java", lambda _: database.java / "bin" / "java")
        with database:
            patch.undo()
            yield database


def set_command(server, command):
    server.settings.write_text(f"service.command={command}")
    server.settings.chmod(0o600)


def test_the_jar_works_under_the_reloadable_loader_with_the_settings_of_neo4j_conf(server):
    set_command(server, f"'{sys.executable}' -m signfj_neo4j serve")
    create(server, "a -1 b", "1 0")
    (row,) = server.call("opinions.write", relationshipWeightProperty="weight")
    assert row["overallOpinion"] == pytest.approx(1 / 3)
    assert server.run("CALL signfj.status()")[0]["startedBy"] == "PLUGIN"


def test_after_an_upgrade_of_java_the_error_says_to_restart_neo4j(server):
    # The helper of another version of Java ends like this.
    shutil.copy(shutil.which("false"), server.java / "lib" / "jspawnhelper")
    set_command(server, "true")
    with pytest.raises(neo4j.exceptions.ClientError, match=r"upgraded.*Restart Neo4j"):
        server.call("opinions.stats", negativeTypes=[])
