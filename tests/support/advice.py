"""Follows the advice in a message, so that a test can check where it leads."""

import ast
import re
import shlex

from signfj_neo4j.cli.options import format_flag


def advised_keys(message):
    """The keys that a message says to pass, with the first value that it gives for each."""
    found = re.findall(r"pass (\w+): (\[[^\]]*\]|-?\d+(?:\.\d+)?)", message)
    assert found, message
    return {key: ast.literal_eval(value) for key, value in reversed(found)}


def as_flags(keys):
    flags = []
    for key, value in keys.items():
        if key.endswith("Range"):
            flags += [format_flag(key), *map(str, value)]
        else:
            flags += [format_flag(key), str(value).replace("'", '"')]
    return flags


def advised_flag(message):
    """The first flag that a message says to pass, with its value if that is a number."""
    found = re.search(r"[Pp]ass (--[a-z-]+(?: -?\d+)?)", message)
    assert found, message
    return shlex.split(found[1])
