"""Real processes for the tests and the benchmarks: Neo4j with the plugin, and the service."""

import os
import shutil
import signal
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import neo4j
import numpy as np
import psutil

from signfj_neo4j.common.ports import free_port
from signfj_neo4j.local.jars import find_cache_folder
from signfj_neo4j.local.plugin import Installation
from signfj_neo4j.local.process import Neo4jServer
from signfj_neo4j.local.releases import LONG_TERM, Release

PASSWORD = "test-password"
TOKEN = "test-token-0123456789"
RELEASE = Release(os.environ.get("SIGNFJ_TEST_NEO4J", LONG_TERM))
CYPHER = os.environ.get("SIGNFJ_TEST_CYPHER")
SIGNFJ = [sys.executable, "-m", "signfj_neo4j"]
QUICK_JAVA = "-XX:TieredStopAtLevel=1"
"""This flag leaves out Java's optimizing compiler, which a short-lived process would not repay."""
_QUICK_SERVER = (
    QUICK_JAVA,
    # That flag also shrinks the cache of compiled code, and Neo4j would keep compiling anew.
    "-XX:ReservedCodeCacheSize=256m",
    # With both cores busy, the simplest garbage collector costs the least.
    *("-XX:-UseG1GC", "-XX:+UseSerialGC", "-Xmn256m"),
)


def environment(**variables):
    """This process's environment, without what would point a child at the developer's database."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("NEO4J_", "SIGNFJ_"))
        or name in ("SIGNFJ_CACHE", "SIGNFJ_MAVEN_REPOSITORY")
    }
    return kept | {"JAVA_TOOL_OPTIONS": QUICK_JAVA} | variables


def eventually(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"not within {seconds} s"
        time.sleep(0.01)
    return result


class Database:
    """A Neo4j with the plugin."""

    def __init__(
        self,
        home,
        settings=(),
        heap="2g",
        kind=Neo4jServer,
        extra_jars=(),
        patches=(),
        warm=False,
        quick=False,
    ):
        """Configure the server.

        `warm` takes the whole heap at the start, as Neo4j's own scripts do in production. The
        classes in the jars `patches` replace Neo4j's own.
        """
        java = [f"-Xmx{heap}", *([f"-Xms{heap}", "-XX:+AlwaysPreTouch"] if warm else [])]
        java += _QUICK_SERVER * quick
        settings = {"server.memory.pagecache.size": "1g", **dict(settings)}
        if CYPHER:
            settings["db.query.default_language"] = f"CYPHER_{CYPHER}"
        self.server = kind(home, free_port(), free_port(), RELEASE, settings, java)
        self.plugin = Installation(home / "plugins")
        self.plugin.install({"token": TOKEN})
        self._jars = [*patches, *RELEASE.fetch(), *extra_jars]
        self.driver = None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.driver.close()
        self.kill()

    def kill(self):
        self.server.kill()

    def start(self):
        self._set_password()
        self.server.launch(self._jars)
        try:
            self.server.wait_until_started()
        except BaseException:
            self.server.stop()
            raise
        if self.driver:
            self.driver.close()
        self.driver = neo4j.GraphDatabase.driver(
            self.server.uri,
            auth=("neo4j", PASSWORD),
            notifications_min_severity="OFF",
            telemetry_disabled=True,
        )

    def _set_password(self):
        """Copy the file that Neo4j's tool made for an earlier server, as the tool is slow."""
        file = self.server.home / "data" / "dbms" / "auth.ini"
        saved = find_cache_folder() / f"test-auth-{RELEASE.version}-{PASSWORD}.ini"
        if saved.exists():
            file.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(saved, file)
            return
        self.server.set_initial_password(self._jars, PASSWORD)
        Path(shutil.copyfile(file, f"{saved}.{os.getpid()}")).replace(saved)

    @property
    def variables(self):
        return {"NEO4J_URI": self.server.uri, "NEO4J_PASSWORD": PASSWORD}

    def run(self, query, /, **parameters):
        with self.driver.session(database="neo4j") as session:
            return [dict(record) for record in session.run(query, parameters)]

    def value(self, query, /, **parameters):
        (row,) = self.run(query, **parameters)
        return next(iter(row.values()))

    def call(self, name, /, **keys):
        return self.run(f"CALL signfj.{name}($keys)", keys=keys)

    def clear(self):
        self.run("MATCH ()-[r]->() CALL (r) { DELETE r } IN TRANSACTIONS")
        self.run("MATCH (n) CALL (n) { DELETE n } IN TRANSACTIONS")
        for row in self.run("SHOW RANGE INDEXES YIELD * WHERE owningConstraint IS NULL"):
            self.run("DROP INDEX $name", name=row["name"])

    def load(self, edges, opinions, label="User", kind="RATES"):
        """Store a frame of edges and a Series of opinions by id."""
        ids = []
        for start in range(0, len(opinions), 10_000):
            part = opinions.iloc[start : start + 10_000]
            ids += self.value(
                f"UNWIND $rows AS row CREATE (n:{label} {{id: row[0], opinion: row[1]}}) "
                "RETURN collect(id(n))",
                rows=list(zip(part.index.tolist(), part.tolist(), strict=True)),
            )
        ends = [np.array(ids)[opinions.index.get_indexer(edges[e])] for e in ("source", "target")]
        for start in range(0, len(edges), 10_000):
            columns = (
                np.asarray(c)[start : start + 10_000].tolist() for c in (*ends, edges["weight"])
            )
            self.run(
                "UNWIND $rows AS row MATCH (a) WHERE id(a) = row[0] MATCH (b) WHERE id(b) = row[1] "
                f"CREATE (a)-[:{kind} {{weight: row[2]}}]->(b)",
                rows=list(zip(*columns, strict=True)),
            )

    def snapshot(self):
        return self.run(
            "MATCH (n) RETURN elementId(n) AS id, properties(n) AS properties UNION ALL "
            "MATCH ()-[r]->() RETURN elementId(r) AS id, properties(r) AS properties"
        )

    @contextmanager
    def using(self, url, **settings):
        """Point the plugin elsewhere for a while."""
        before = self.plugin.settings.read_text()
        self.plugin.install({"service.url": url, **settings})
        try:
            yield
        finally:
            self.plugin.settings.write_text(before)

    def signfj(self, *arguments, **options):
        return signfj(*arguments, variables=self.variables, **options)


def signfj(*arguments, variables=(), **options):
    return subprocess.run(
        [*SIGNFJ, *map(str, arguments)],
        env=environment(**dict(variables)),
        capture_output=True,
        text=True,
        **options,
    )


class Service:
    """`signfj serve`."""

    def __init__(self, folder, *flags, variables=(), tls=None, prefix=()):
        self.port = free_port()
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.port}"
        self.log = folder / f"service-{self.port}.log"
        self._command = [*prefix, *SIGNFJ, "serve", "--port", str(self.port), *map(str, flags)]
        self._variables = {"SIGNFJ_TOKEN": TOKEN, **dict(variables)}
        self._tls = tls
        self.process = None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.kill()

    def start(self):
        with self.log.open("ab") as log:
            self.process = psutil.Popen(
                self._command, env=environment(**self._variables), stdout=log, stderr=log
            )
        eventually(self._ready, 180)

    def kill(self):
        if self.process.poll() is None:
            self.process.send_signal(signal.SIGKILL)
        self.process.wait()

    def get(self, route):
        with urllib.request.urlopen(self.url + route, timeout=10, context=self._tls) as response:
            return response.read().decode()

    def metric(self, name):
        lines = self.get("/metrics").splitlines()
        return sum(float(line.split()[-1]) for line in lines if line.startswith(name))

    def _ready(self):
        assert self.process.poll() is None, self.log.read_text()
        try:
            return self.get("/ready")
        except urllib.error.URLError:
            return False
