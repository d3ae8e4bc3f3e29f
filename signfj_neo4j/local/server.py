"""One Neo4j process on loopback, run from its jars."""

import os
import socket
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import neo4j

from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.java import find_java
from signfj_neo4j.local.plugin import with_settings
from signfj_neo4j.local.releases import Release
from signfj_neo4j.network import LOOPBACK, listen

USER = "neo4j"
_FACTORY_PASSWORD = "neo4j"
_OPENS = ("java.nio", "java.io", "sun.nio.ch", "java.util.concurrent")
_JVM_FLAGS = (
    "-Dfile.encoding=UTF-8",
    "-XX:+UseG1GC",
    "-XX:+UnlockExperimentalVMOptions",
    "-XX:+TrustFinalNonStaticFields",
    "-Dio.netty.tryReflectionSetAccessible=true",
)
_START_SECONDS = 300
_STOP_SECONDS = 60


@dataclass
class Neo4jServer:
    home: Path
    bolt_port: int
    http_port: int
    release: Release = field(default_factory=Release)
    settings: Mapping[str, str] = field(default_factory=dict)
    java_options: Sequence[str] = ()
    process: subprocess.Popen[bytes] | None = None

    @property
    def uri(self) -> str:
        return f"bolt://{LOOPBACK}:{self.bolt_port}"

    @property
    def browser(self) -> str:
        return f"http://{LOOPBACK}:{self.http_port}/browser/"

    @property
    def log(self) -> Path:
        return self.home / "logs" / "console.log"

    def check_ports(self) -> None:
        with (
            listen(LOOPBACK, self.bolt_port, "--bolt-port"),
            listen(LOOPBACK, self.http_port, "--http-port"),
        ):
            pass

    def launch(self, jars: Sequence[Path]) -> None:
        """Start the process, without waiting for it."""
        java = find_java(self.release.oldest_java)
        home = self.home.resolve()
        for folder in ("conf", "plugins", "logs", "web"):
            (home / folder).mkdir(parents=True, exist_ok=True)
        self._configure()
        command = [
            str(java),
            *("-cp", os.pathsep.join(map(str, [home / "plugins" / "*", *jars]))),
            *(f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in _OPENS),
            *_JVM_FLAGS,
            *self.java_options,
            self.release.main_class,
            *(f"--home-dir={home}", f"--config-dir={home / 'conf'}", "--console-mode"),
        ]
        # SIGNFJ_ variables would override the plugin's settings in this folder.
        environment = {k: v for k, v in os.environ.items() if not k.startswith("SIGNFJ_")}
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                env=environment,
                # Ctrl-C goes to us, and we stop things in order.
                start_new_session=True,
            )

    def wait_until_started(self, check: Callable[[], None] = lambda: None) -> None:
        deadline = time.monotonic() + _START_SECONDS
        while not (self._answers(self.bolt_port) and self._answers(self.http_port)):
            check()
            self.check_running()
            if time.monotonic() > deadline:
                raise SetupError(f"Neo4j did not start in {_START_SECONDS} s. See {self.log}.")
            time.sleep(0.1)

    def check_running(self) -> None:
        if self.process is None or self.process.poll() is not None:
            lines = self.log.read_text(errors="replace").splitlines()
            causes = [line for line in lines if "ERROR" in line or line.startswith("Caused by")]
            cause = f" It said: {causes[-1][:300]}" if causes else ""
            raise SetupError(f"Neo4j stopped.{cause} Its log is {self.log}.")

    def set_password(self, password: str, previous: str | None = None) -> None:
        """Make `password` the one that works, whether the database is new or has `previous`."""
        for attempt in dict.fromkeys([password, previous or _FACTORY_PASSWORD, _FACTORY_PASSWORD]):
            try:
                with (
                    neo4j.GraphDatabase.driver(self.uri, auth=(USER, attempt)) as driver,
                    driver.session(database="system") as session,
                ):
                    if attempt == password:
                        driver.verify_connectivity()
                    else:
                        change = "ALTER CURRENT USER SET PASSWORD FROM $old TO $new"
                        session.run(change, old=attempt, new=password).consume()
                return
            except neo4j.exceptions.AuthError:
                continue
        raise SetupError(
            f"The database in {self.home} has another password. Set NEO4J_PASSWORD to it, "
            "or pass another --dir."
        )

    def stop(self) -> None:
        if self.process is None:
            return
        self.process.terminate()
        try:
            self.process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self.kill()

    def kill(self) -> None:
        if self.process:
            self.process.kill()
            self.process.wait()

    def _configure(self) -> None:
        """Write our settings into neo4j.conf, and keep any others that the user put there."""
        ours = {
            "server.default_listen_address": LOOPBACK,
            "server.default_advertised_address": LOOPBACK,
            "server.bolt.listen_address": f"{LOOPBACK}:{self.bolt_port}",
            "server.bolt.advertised_address": f"{LOOPBACK}:{self.bolt_port}",
            "server.http.listen_address": f"{LOOPBACK}:{self.http_port}",
            "server.http.advertised_address": f"{LOOPBACK}:{self.http_port}",
            "dbms.security.auth_enabled": "true",
            **self.release.privacy,
            **self.settings,
        }
        file = self.home / "conf" / "neo4j.conf"
        file.write_text(with_settings(file, ours), "utf-8")

    @staticmethod
    def _answers(port: int) -> bool:
        with socket.socket() as probe:
            return probe.connect_ex((LOOPBACK, port)) == 0
