"""Defines the flags that commands share, and makes flags from configuration keys."""

import json
import re
import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click
from pydantic.alias_generators import to_snake
from pydantic.fields import FieldInfo

from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.parsing import get_local_fields
from signfj_neo4j.calls.keys.types import expectation, get_key_type
from signfj_neo4j.cli.output import FORMATS
from signfj_neo4j.common.notices import spelling_doubts
from signfj_neo4j.errors import SignFJError

if TYPE_CHECKING:
    from signfj_neo4j.stores.bolt.connection import Account

_Command = TypeVar("_Command", bound=click.Command)

FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
FILE_OR_FOLDER = click.Path(exists=True, path_type=Path)
PORT = click.IntRange(1, 65535)
FORMAT = click.Option(
    ["--format", "form"], type=click.Choice(FORMATS, case_sensitive=False), default="table"
)
PRIVATE_NETWORK = click.Option(
    ["--private-network"],
    is_flag=True,
    envvar="SIGNFJ_PRIVATE_NETWORK",
    show_envvar=True,
    help="Nobody else can reach the network, so secrets may cross it unencrypted.",
)


def add_options(options: Sequence[click.Option]) -> Callable[[_Command], _Command]:
    """Make a decorator that adds `options` to a Click command."""

    def add(command: _Command) -> _Command:
        command.params.extend(options)
        return command

    return add


def make_connection_options(
    default_uri: str | None = "bolt://localhost:7687",
) -> list[click.Option]:
    """Make the flags --uri, --username, --password and --database, with their variables."""
    return [
        click.Option(
            [f"--{name}"],
            envvar=f"NEO4J_{name.upper()}",
            default=default,
            help=description,
            show_envvar=True,
            show_default=True,
        )
        for name, default, description in (
            ("uri", default_uri, "The Bolt address of Neo4j."),
            ("username", "neo4j", "The Neo4j user to log in as."),
            ("password", None, "The password. Prefer the variable, since others can see a flag."),
            ("database", None, "The database to use. The default is the user's home database."),
        )
    ]


def make_account(flags: Mapping[str, Any]) -> "Account":
    """Make the Neo4j account that the connection flags describe."""
    from signfj_neo4j.stores.bolt.connection import Account

    return Account(flags["uri"], flags["username"], flags["password"])


def format_flag(key: str) -> str:
    """Spell a configuration key as a flag: `nodeLabels` becomes --node-labels."""
    return "--" + to_snake(key).replace("_", "-")


def format_flags(keys: Mapping[str, Any]) -> str:
    """Spell keys as the flags that a shell would pass on unchanged.

    >>> format_flags({"weightRange": [1, 5], "negativeTypes": [], "dropMissing": True})
    "--weight-range 1 5 --negative-types '[]' --drop-missing"
    """
    words: list[object] = []
    for key, value in keys.items():
        flag = format_flag(key)
        if key.endswith("Range"):
            words += [f"{flag}s", json.dumps(value)] if isinstance(value, dict) else [flag, *value]
        elif isinstance(value, list | dict):
            words += [flag, json.dumps(value, ensure_ascii=False)]
        else:
            words += [flag] if value is True else [flag, value]
    return shlex.join(map(str, words))


def list_flag_keys(config: type[Keys]) -> dict[str, FieldInfo]:
    """List the keys that have flags. A command has no kept graph, and so no `allowStale`."""
    return {key: field for key, field in get_local_fields(config).items() if key != "allowStale"}


def make_key_options(keys: Mapping[str, FieldInfo]) -> list[click.Option]:
    """Make the flags for these keys. One that may differ by topic gets a second, for its map."""
    maps = [
        click.Option(
            [f"{format_flag(key)}s", f"map_{to_snake(key)}"],
            type=_parse_json_map,
            metavar="JSON",
            help=f"Like {format_flag(key)}, but a map from each topic to its own.",
        )
        for key, field in keys.items()
        if get_key_type(field).by_topic
    ]
    return [*(_make_key_option(*item) for item in keys.items()), *maps]


def _make_key_option(key: str, field: FieldInfo) -> click.Option:
    """Make the flag for a configuration key, with the help and the type of its field.

    The value arrives under `key_` and the key in snake case, so it cannot clash with another flag.
    """
    value_type, names = get_key_type(field), [format_flag(key), f"key_{to_snake(key)}"]
    names += [f"-{key}"] * (len(key) == 1)
    default_text = "" if field.default in (None, False) or field.is_required() else field.default
    if isinstance(default_text, list) and default_text and isinstance(default_text[0], str):
        default_text = ", ".join(default_text)
    text = f"{field.description}{f' [default: {default_text}]' if default_text != '' else ''}"
    if value_type.flag_type is bool:
        return click.Option(names, is_flag=True, default=None, help=text)
    if value_type.flag_type is float and value_type.many:
        return click.Option(names, type=float, nargs=2, metavar="LOW HIGH", help=text)
    if value_type.flag_type is dict:
        text += f" As JSON: {value_type.description}."
        if not value_type.many:
            return click.Option(names, type=_parse_json_map, metavar="JSON", help=text)
        return click.Option(names, multiple=True, metavar="JSON", help=text)
    if value_type.many:
        example = " such as '[]'" * ("empty list" in text)
        text += f" Repeat the flag, or give a JSON list{example}."
        metavar = "CODE" if key.startswith("missing") else "NAME"
        return click.Option(names, multiple=True, metavar=metavar, help=text)
    if (allowed := expectation(field)).startswith("one of "):
        return click.Option(names, metavar="|".join(allowed[7:].split(", ")), help=text)
    return click.Option(names, type=value_type.flag_type, help=text)


def collect_configuration(
    keys: Mapping[str, FieldInfo], flags: Mapping[str, Any]
) -> dict[str, Any]:
    """Collect those of `keys` that were given as flags into a call's configuration."""
    given = {}
    for key, field in keys.items():
        value = flags.get(f"key_{to_snake(key)}")
        if by_topic := flags.get(f"map_{to_snake(key)}"):
            if value:
                raise click.UsageError(f"Pass {format_flag(key)} or {format_flag(key)}s, not both.")
            value = by_topic
        if value is None or value == ():
            continue
        if get_key_type(field).many and get_key_type(field).flag_type is not float:
            value = [item for text in value for item in _parse_items(key, text)]
        given[key] = value
    return given


def _parse_json_map(text: str) -> dict[str, Any]:
    with suppress(ValueError, RecursionError):
        if isinstance(found := json.loads(text), dict):
            return found
    raise ValueError("""give a JSON map, with its names in quotation marks: '{"D": -1}'.""")


def _parse_items(key: str, text: str) -> list[Any]:
    """Read one value of a list flag, which is either a single item or a JSON list."""
    if not text.lstrip().startswith("["):
        return [text] if text else []
    try:
        return list(json.loads(text))
    except (ValueError, RecursionError) as error:
        raise click.BadParameter(
            f"it is not a JSON list ({error}).", param_hint=format_flag(key)
        ) from None


def _list_flags(message: str, keys: Mapping[str, FieldInfo]) -> str:
    named = [key for key in keys if re.search(rf"`{key}`|\b{key}: ", message)]
    return f"As flags: {', '.join(map(format_flag, named))}." if named else ""


@contextmanager
def add_flags_to_errors(keys: Mapping[str, FieldInfo]) -> Iterator[None]:
    """Add a note to any error in a `with` block, giving the flags for the keys that it names.

    Only doubts give their keys as flags. Other messages name them as Cypher does.
    """
    try:
        with spelling_doubts(format_flags):
            yield
    except SignFJError as error:
        if note := _list_flags(str(error), keys):
            error.add_note(note)
        raise


def show_warnings(warnings: Sequence[str], keys: Mapping[str, FieldInfo]) -> None:
    """Print each warning, with the flags for the keys that it names."""
    for warning in warnings:
        click.echo(f"Warning: {warning} {_list_flags(warning, keys)}".rstrip(), err=True)
