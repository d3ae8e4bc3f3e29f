"""Starts and stops one Neo4j process, run from its jars."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import neo4j

from signfj_neo4j.common.ports import LOOPBACK, listen
from signfj_neo4j.common.processes import OWN_PROCESS_GROUP
from signfj_neo4j.common.tokens import write_private
from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.java import find_java
from signfj_neo4j.local.releases import Release
from signfj_neo4j.local.settings_file import merge_settings, read_settings
from signfj_neo4j.stores.bolt.connection import Account

USER = "neo4j"
_ADMIN = "org.neo4j.cli.AdminTool"
_IMPORT = "server.directories.import"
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
    """A server is a Neo4j that stores its files in `home` and listens only on loopback."""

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
        """Raise `SetupError` if the Bolt port or the HTTP port is taken."""
        with (
            listen(LOOPBACK, self.bolt_port, "--bolt-port"),
            listen(LOOPBACK, self.http_port, "--http-port"),
        ):
            pass

    def set_initial_password(self, jars: Sequence[Path], password: str) -> None:
        """Set a new database's password. A password that is already set does not change.

        Call this before the start, so that the factory password never works.
        """
        self._configure()
        escaped = password.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
        # Other users can see a process's arguments, so the password goes in a private file.
        arguments = self.home.resolve() / "conf" / "arguments"
        write_private(arguments, f'"--"\n"{escaped}"\n')
        try:
            done = subprocess.run(
                [
                    *self._make_java_command(jars),
                    _ADMIN,
                    "dbms",
                    "set-initial-password",
                    f"@{arguments}",
                ],
                env=self._make_environment() | {"NEO4J_HOME": str(arguments.parent.parent)},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                **OWN_PROCESS_GROUP,
            )
        finally:
            arguments.unlink()
        if done.returncode:
            lines = done.stderr.decode(errors="replace").replace(password, "…").splitlines()
            reason = next((line for line in lines if not line.startswith("WARNING")), "")
            raise SetupError(
                f"Neo4j would not set its password ({reason[:300]}). Check NEO4J_PASSWORD, and "
                f"{arguments.with_name('neo4j.conf')}."
            )

    def launch(self, jars: Sequence[Path]) -> None:
        """Start the process, without waiting for it."""
        self._configure()
        home = self.home.resolve()
        command = [
            *self._make_java_command([home / "plugins" / "*", *jars]),
            *self.java_options,
            self.release.main_class,
            *(f"--home-dir={home}", f"--config-dir={home / 'conf'}", "--console-mode"),
        ]
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                env=self._make_environment(),
                # Ctrl-C must reach only this process, which then stops everything in order.
                **OWN_PROCESS_GROUP,
            )

    def wait_until_started(self, check: Callable[[], None] = lambda: None) -> None:
        """Wait until both ports accept connections. `check` may raise to end the wait."""
        deadline = time.monotonic() + _START_SECONDS
        while not (self._is_listening(self.bolt_port) and self._is_listening(self.http_port)):
            check()
            self.check_running()
            if time.monotonic() > deadline:
                raise SetupError(f"Neo4j did not start in {_START_SECONDS} s. See {self.log}.")
            time.sleep(0.1)

    def check_running(self) -> None:
        """Raise `SetupError`, with the last error in Neo4j's log, if the process has ended."""
        if self.process is None or self.process.poll() is not None:
            lines = self.log.read_text(errors="replace").splitlines()
            causes = [line for line in lines if "ERROR" in line or line.startswith("Caused by")]
            cause = f" It said: {causes[-1][:300]}" if causes else ""
            raise SetupError(f"Neo4j stopped.{cause} Its log is {self.log}.")

    def accepts(self, password: str) -> bool | None:
        """Tell whether Neo4j accepts the password.

        Returns:
            None if Neo4j will not say, because someone else's failed logins have locked the user.
        """
        try:
            with self._log_in(password) as driver:
                driver.verify_connectivity()
        except neo4j.exceptions.AuthError:
            return False
        except neo4j.exceptions.ClientError as error:
            if "AuthenticationRateLimit" not in str(error.code):
                raise
            return None
        return True

    def change_password(self, old: str, new: str) -> None:
        with self._log_in(old) as driver, driver.session(database="system") as session:
            change = "ALTER CURRENT USER SET PASSWORD FROM $old TO $new"
            session.run(change, old=old, new=new).consume()

    def stop(self) -> None:
        """Ask the process to end, and kill it if that takes too long.

        Windows can only kill it. Neo4j then recovers from its transaction log at the next start.
        """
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

    def _log_in(self, password: str) -> neo4j.Driver:
        return Account(self.uri, USER, password).connect()

    def _make_java_command(self, class_path: Sequence[Path]) -> list[str]:
        if sys.platform == "win32":
            # The paths of all the jars could exceed Windows's limit on a command's length.
            class_path = list(dict.fromkeys(jar.with_name("*") for jar in class_path))
        return [
            str(find_java(self.release.oldest_java)),
            *("-cp", os.pathsep.join(map(str, class_path))),
            *(f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in _OPENS),
            *_JVM_FLAGS,
        ]

    def _make_environment(self) -> dict[str, str]:
        """Copy the environment without the variables that would override this folder's settings."""
        return {k: v for k, v in os.environ.items() if not k.startswith(("SIGNFJ_", "NEO4J_"))}

    def _configure(self) -> None:
        """Write our settings into neo4j.conf, and keep any others that the user put there."""
        for folder in ("conf", "import", "plugins", "logs", "web"):
            (self.home / folder).mkdir(parents=True, exist_ok=True)
        file = self.home / "conf" / "neo4j.conf"
        ours = {
            # Without this setting, LOAD CSV may read every file of the user's.
            _IMPORT: read_settings(file).get(_IMPORT) or "import",
            "server.default_listen_address": LOOPBACK,
            "server.default_advertised_address": LOOPBACK,
            "server.bolt.listen_address": f"{LOOPBACK}:{self.bolt_port}",
            "server.bolt.advertised_address": f"{LOOPBACK}:{self.bolt_port}",
            "server.http.listen_address": f"{LOOPBACK}:{self.http_port}",
            "server.http.advertised_address": f"{LOOPBACK}:{self.http_port}",
            "dbms.security.auth_enabled": "true",
            **self.release.privacy_settings,
            **self.settings,
        }
        file.write_text(merge_settings(file, ours), "utf-8")

    @staticmethod
    def _is_listening(port: int) -> bool:
        with socket.socket() as probe:
            return probe.connect_ex((LOOPBACK, port)) == 0
