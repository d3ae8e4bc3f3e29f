"""A name in the current release's reference is still there, or the changelog gives it."""

import re
import subprocess

from tests.support.data import ROOT
from tests.support.releases import CURRENT


def find_names(text):
    """Find the names that a page sets as code, and the parts of those that have dots."""
    return {name for code in re.findall(r"`([\w.]+)`", text) for name in (code, *code.split("."))}


def test_no_released_name_goes_without_a_word():
    command = ["git", "show", f"{CURRENT}:docs/reference.md"]
    released = find_names(subprocess.check_output(command, cwd=ROOT, encoding="utf-8"))
    pages = (ROOT / "docs/reference.md", ROOT / "CHANGELOG.md")
    known = find_names(" ".join(page.read_text("utf-8") for page in pages))
    assert {"signfj.opinions.write", "nodeLabels", "errorBound"} <= released
    assert released - known == set()
