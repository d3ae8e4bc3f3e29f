"""What a release offered is still offered, unchanged."""

import json

import pytest

from tests.release import surface

RELEASES = pytest.mark.parametrize(
    "release", sorted(surface.FOLDER.glob("*.json")), ids=lambda file: file.stem
)


def check(release, part, *arguments):
    released, current = json.loads(release.read_text())[part.__name__], part(*arguments)
    assert released
    assert {name: current.get(name) for name in surface.broken(released, current)} == {}


@RELEASES
@pytest.mark.parametrize("part", [surface.keys, surface.command_line, surface.python])
def test_keys_flags_and_python_names(release, part):
    check(release, part)


@RELEASES
@pytest.mark.parametrize("part", [surface.procedures, surface.routes])
def test_procedures_and_routes(release, part, database):
    check(release, part, database)
