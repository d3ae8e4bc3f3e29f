"""Flags that several commands share, and those that follow from configuration keys."""

import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click
from pydantic.alias_generators import to_snake
from pydantic.fields import FieldInfo

from signfj_neo4j.calls.key_types import expectation, key_type
from signfj_neo4j.cli.output import FORMATS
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


def with_options(options: Sequence[click.Option]) -> Callable[[_Command], _Command]:
    def add(command: _Command) -> _Command:
        command.params.extend(options)
        return command

    return add


def connection(default_uri: str | None = "bolt://localhost:7687") -> list[click.Option]:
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
            ("uri", default_uri, "Where Neo4j is."),
            ("username", "neo4j", "Who logs in."),
            ("password", None, "Prefer the variable: others can see a flag."),
            ("database", None, "The user's home database, if not given."),
        )
    ]


def account(flags: Mapping[str, Any]) -> "Account":
    from signfj_neo4j.stores.bolt.connection import Account

    return Account(flags["uri"], flags["username"], flags["password"])


def flag(key: str) -> str:
    return "--" + to_snake(key).replace("_", "-")


def key_option(key: str, field: FieldInfo) -> click.Option:
    of, names = key_type(field), [flag(key), f"key_{to_snake(key)}"]
    shown = "" if field.default in (None, False) or field.is_required() else field.default
    if isinstance(shown, list) and shown and isinstance(shown[0], str):
        shown = ", ".join(shown)
    text = f"{field.description}{f' [default: {shown}]' if shown != '' else ''}"
    if of.flag_type is bool:
        return click.Option(names, is_flag=True, default=None, help=text)
    if of.flag_type is float and of.many:
        return click.Option(names, type=float, nargs=2, metavar="LOW HIGH", help=text)
    if of.flag_type is dict:
        text += f" As JSON: {of.words}."
        if not of.many:
            return click.Option(names, type=_json_map, metavar="JSON", help=text)
        return click.Option(names, multiple=True, metavar="JSON", help=text)
    if of.many:
        example = " such as '[]'" * (field.default is None)
        text += f" Repeat the flag, or give a JSON list{example}."
        metavar = "CODE" if key.startswith("missing") else "NAME"
        return click.Option(names, multiple=True, metavar=metavar, help=text)
    if (words := expectation(field)).startswith("one of "):
        return click.Option(names, metavar="|".join(words[7:].split(", ")), help=text)
    return click.Option(names, type=of.flag_type, help=text)


def configuration(keys: Mapping[str, FieldInfo], flags: Mapping[str, Any]) -> dict[str, Any]:
    """The keys that were given as flags."""
    given = {}
    for key, field in keys.items():
        value = flags.get(f"key_{to_snake(key)}")
        if value is None or value == ():
            continue
        if key_type(field).many and key_type(field).flag_type is not float:
            value = [item for text in value for item in _items(key, text)]
        given[key] = value
    return given


def _json_map(text: str) -> dict[str, Any]:
    with suppress(ValueError, RecursionError):
        if isinstance(found := json.loads(text), dict):
            return found
    raise ValueError("""give a JSON map, with its names in quotation marks: '{"D": -1}'.""")


def _items(key: str, text: str) -> list[Any]:
    if not text.lstrip().startswith("["):
        return [text] if text else []
    try:
        return list(json.loads(text))
    except (ValueError, RecursionError) as error:
        raise click.BadParameter(
            f"it is not a JSON list ({error}).", param_hint=flag(key)
        ) from None


def _as_flags(message: str, keys: Mapping[str, FieldInfo]) -> str:
    named = [key for key in keys if re.search(rf"`{key}`|\b{key}: ", message)]
    return f"As flags: {', '.join(map(flag, named))}." if named else ""


@contextmanager
def naming_flags(keys: Mapping[str, FieldInfo]) -> Iterator[None]:
    """Messages name keys as Cypher does. This adds how each is written here."""
    try:
        yield
    except SignFJError as error:
        if note := _as_flags(str(error), keys):
            error.add_note(note)
        raise


def show_warnings(warnings: Sequence[str], keys: Mapping[str, FieldInfo]) -> None:
    """Print each warning, with the flags for the keys that it names."""
    for warning in warnings:
        click.echo(f"Warning: {warning} {_as_flags(warning, keys)}".rstrip(), err=True)
