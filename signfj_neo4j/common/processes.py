"""Holds what differs between operating systems in starting a child process."""

import subprocess
import sys
from typing import Any

OWN_PROCESS_GROUP: dict[str, Any] = {"start_new_session": True}
"""These arguments of `subprocess.Popen` keep Ctrl-C in the terminal from reaching the child."""
if sys.platform == "win32":
    OWN_PROCESS_GROUP = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
