"""Puts the plugin's jar and its settings into a Neo4j, and takes them out again."""

import shlex
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from signfj_neo4j.common.tokens import write_private
from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.layouts import Layout
from signfj_neo4j.local.owner import Owner
from signfj_neo4j.local.settings_file import merge_settings, read_settings

JAR = Path(__file__).with_name("signfj-procedures.jar")


@dataclass(frozen=True)
class Installation:
    """An installation locates the plugin's files within one Neo4j."""

    plugins: Path
    owner: Owner | None = None
    """The user whom Neo4j runs as, if the operator named one."""
    layout: Layout | None = None

    @classmethod
    def within(cls, layout: Layout, owner: Owner | None = None) -> "Installation":
        """Locate the plugin's files in the Neo4j with this layout."""
        return cls(layout.locate("plugins").resolve(), owner, layout)

    @property
    def cache(self) -> Path:
        """The folder of the compiled kernels, for a service that the plugin starts."""
        return (self.layout.home if self.layout else self.plugins.parent) / "signfj-kernels"

    @property
    def jar(self) -> Path:
        return self.plugins / JAR.name

    @property
    def settings(self) -> Path:
        """The path of signfj.conf, which is in a conf/ beside the plugins' folder.

        The plugin prefers one in the folder that NEO4J_CONF names, if there is one.
        """
        layout, beside = self.layout, self.plugins.parent / "conf" / "signfj.conf"
        if layout and layout.configuration != layout.home / "conf":
            with suppress(PermissionError):
                if (preferred := layout.configuration / beside.name).exists():
                    return preferred
        return beside

    def find_user(self) -> Owner | None:
        """Find the user whom Neo4j runs as: `owner`, or else the owner of its folders.

        Packages and images leave files that belong to root, so any other owner is preferred.
        """
        data, logs = map(self.layout.locate, ("data", "logs")) if self.layout else (None, None)
        written = (data / "databases", data, logs) if data and logs else ()
        places = *written, self.settings, self.plugins, self.settings.parent
        owners = [owner for owner in map(Owner.of, places) if owner]
        return self.owner or next((o for o in owners if o.uid != 0), next(iter(owners), None))

    def install(self, settings: Mapping[str, str | None]) -> bool:
        """Copy the jar into place, and merge `settings` into signfj.conf.

        Returns:
            Whether the jar changed, in which case Neo4j needs a restart.
        """
        if not JAR.exists():
            raise SetupError("This copy of signfj was built without its plugin. Install it again.")
        user = self.find_user()
        for folder in (self.plugins, self.settings.parent):
            if not folder.exists():
                folder.mkdir(parents=True)
                # The caller's umask must not shut Neo4j out.
                folder.chmod(0o755)
        changed = not self.jar.exists() or self.jar.read_bytes() != JAR.read_bytes()
        if changed:
            # A running server has the old jar open, so it is replaced and not overwritten.
            fresh = shutil.copyfile(JAR, self.jar.with_suffix(".new"))
            fresh.chmod(0o644)
            try:
                with self._explain_locked_jar():
                    fresh.replace(self.jar)
            finally:
                fresh.unlink(missing_ok=True)
        write_private(self.settings, merge_settings(self.settings, settings))
        if user and user.can_be_assumed:
            user.become_owner_of(self.settings)
            if list(self.settings.parent.iterdir()) == [self.settings]:
                # The folder holds only our file, so opening it up exposes nothing else.
                self.settings.parent.chmod(0o755)
        return changed

    def uninstall(self) -> list[Path]:
        """Remove the jar, the settings and the compiled kernels, and list what was there."""
        settings = self.settings
        found = [path for path in (self.jar, settings, self.cache) if path.exists()]
        with self._explain_locked_jar():
            self.jar.unlink(missing_ok=True)
        settings.unlink(missing_ok=True)
        if self.cache.is_symlink():
            self.cache.unlink()
        elif self.cache.exists():
            shutil.rmtree(self.cache)
        if settings in found and not (self.layout and self.layout.configuration == settings.parent):
            # Where Neo4j's configuration is elsewhere, `install` made this folder for one file.
            with suppress(OSError):
                settings.parent.rmdir()
        return found

    @contextmanager
    def _explain_locked_jar(self) -> Iterator[None]:
        try:
            yield
        except PermissionError:
            raise SetupError(
                f"{self.jar} cannot be changed. Run this as a user who may write that folder. "
                "On Windows, also stop Neo4j first, because it locks the file."
            ) from None

    def check_readable(self, user: Owner) -> None:
        """Raise `SetupError`, with the command that mends it, if `user` cannot read the files."""
        settings = read_settings(self.settings)
        certificate = settings.get("service.certificate")
        files = [self.jar, self.settings, *[self.settings.parent / c for c in [certificate] if c]]
        unreadable = [
            path for file in files for path in (file.parent, file) if not user.may_read(path)
        ]
        if not user.can_be_assumed and "service.command" in settings:
            # The plugin takes a command only from a file of its own user, who must write the cache.
            unreadable += [self.settings, *self.cache.glob("**/")]
        if unreadable:
            paths = shlex.join(map(str, dict.fromkeys(unreadable)))
            raise SetupError(
                f"The files are in place, but Neo4j's user ({user}) may not use them. Finish "
                f"with `sudo chown {user.uid} {paths}` or, if it runs as another, pass --owner."
            )
