"""Makes, stores and loads the token with which the plugin authenticates to the service."""

import hmac
import os
import re
import secrets
import tempfile
from pathlib import Path

import platformdirs

from signfj_neo4j.errors import SetupError


def write_private(file: Path, text: str) -> None:
    """Replace `file` atomically with one that only its owner has ever been able to read."""
    file.parent.mkdir(parents=True, exist_ok=True)
    handle, name = tempfile.mkstemp(dir=file.parent, prefix=f".{file.name}.")
    with os.fdopen(handle, "w", encoding="utf-8") as stream:
        stream.write(text)
    Path(name).replace(file)


def new_secret() -> str:
    """Generate a random token or password of 48 hexadecimal digits."""
    return secrets.token_hex(24)


def prove_token(token: str, challenge: str) -> str | None:
    """Answer the plugin's challenge, to show that this service has the token without revealing it.

    A challenge is a random text and its signature. One that is not signed with the token gets no
    answer, so that a stranger learns nothing with which to guess it.
    """
    nonce, _, signature = challenge.partition(" ")
    expected, proof = (
        hmac.new(token.encode(), f"{signer} {nonce}".encode(), "sha256").hexdigest()
        for signer in ("plugin", "service")
    )
    return proof if hmac.compare_digest(signature.encode(), expected.encode()) else None


def default_token_file() -> Path:
    """Return the path of the token in the user's configuration folder."""
    return Path(platformdirs.user_config_dir("signfj")) / "token"


def load_token(file: Path | None = None) -> str:
    """Read the token from `file`, else from SIGNFJ_TOKEN, else from the default file.

    A file that does not exist is created with a new token.

    Raises:
        SetupError: If the token is too short, too long, or has a character that is not allowed.
    """
    token, origin = os.environ.get("SIGNFJ_TOKEN"), "SIGNFJ_TOKEN"
    if file or not token:
        file = file or default_token_file()
        if not file.exists():
            write_private(file, new_secret() + "\n")
        token, origin = file.read_text("utf-8-sig", "replace"), str(file)
    if not re.fullmatch(r"[!-\[\]-~]{16,512}", token := token.strip()):
        raise SetupError(
            f"The token in {origin} must be 16 to 512 ASCII characters, with no space or "
            "backslash. Correct it, and give `signfj install` the same one."
        )
    return token
