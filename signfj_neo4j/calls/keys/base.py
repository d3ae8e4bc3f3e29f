"""Defines `Keys`, the base of every group of configuration keys."""

from collections.abc import Iterable
from typing import Any

from pydantic import BaseModel, ConfigDict
from pydantic.alias_generators import to_camel

from signfj_neo4j.calls.keys.types import (
    Role,
)
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.errors import ConfigurationError


class Keys(BaseModel):
    """A group of validated keys. Fields are in snake case, and users' keys in camel case."""

    model_config = ConfigDict(
        alias_generator=to_camel,
        strict=True,
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        defer_build=True,
    )

    def is_given(self, field: str) -> bool:
        """Tell whether the user passed this field, rather than leaving it at its default."""
        return field in self.model_fields_set

    def get_given_keys(self) -> dict[str, Any]:
        """Return the keys that the user passed, as Cypher spells them, with their values."""
        return {to_camel(field): getattr(self, field) for field in self.model_fields_set}

    def list_given_keys(self, among: Iterable[str]) -> list[str]:
        """List the fields of `among` that the user passed, as Cypher spells them."""
        return [to_camel(field) for field in among if self.is_given(field)]

    def names(self, *roles: Role) -> dict[str, str]:
        """Map each key that has one of `roles` to the property or label that it names."""
        return {
            to_camel(name): getattr(self, name)
            for name, field in type(self).model_fields.items()
            if any(role in field.metadata for role in roles) and getattr(self, name) is not None
        }

    def list_needs(self) -> dict[str, Need]:
        """Say what the keys need beyond what their analysis does, by each key as an error shows it.

        The empty text stands for all calls that have this class of keys.
        """
        return {}

    def needs_key_order(self) -> bool:
        """Tell whether the call makes random choices that must not depend on the store's order."""
        return False

    def leaves_nodes_out(self) -> bool:
        """Tell whether the call's graph may lack some of the nodes that are read."""
        return False

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        """Estimate the memory that these keys need beyond what the analysis's `Spec` declares."""
        return 0

    def list_node_references(self) -> list[str]:
        """List the references to nodes that the keys hold, so that the read can look them up."""
        given = self.names(Role.NODE).values()
        return [node for each in given for node in ([each] if isinstance(each, str) else each)]

    def list_text_properties(self) -> list[str]:
        """List the node properties whose text values must be read, as well as their numbers."""
        return []

    def list_kept_properties(self) -> list[str]:
        """List the node properties that are read only to be kept for later calls."""
        return []

    def resolve(self) -> dict[str, Any]:
        """Return every key with its value or default, under its Cypher name and as JSON values."""
        return self.model_dump(mode="json", by_alias=True, fallback=str)


def check_on_scale(key: str, value: float, scale: str, ends: list[float]) -> None:
    low, high = ends
    if not min(ends) <= value <= max(ends):
        raise ConfigurationError(
            f"`{key}` is {value:g}, outside `{scale}` [{low:g}, {high:g}]. Give it on that scale."
        )
