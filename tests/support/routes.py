"""The two routes behind one face, so that each case runs on both."""

import re
from fractions import Fraction

import neo4j
import pytest
from pydantic.alias_generators import to_camel, to_snake

from signfj_neo4j import SignFJ, SignFJError


class ProcedureRoute:
    error = neo4j.exceptions.ClientError

    def __init__(self, database):
        self.database = database

    def __call__(self, name, /, **keys):
        return [
            {key: _named(value) for key, value in row.items()}
            for row in self.database.call(name, **keys)
        ]


class BoltRoute:
    error = SignFJError

    def __init__(self, database, fj=None):
        self.database = database
        self._fj = fj or SignFJ(database.driver, "neo4j")

    def __call__(self, name, /, **keys):
        analysis, mode = name.split(".")
        result = getattr(getattr(self._fj, to_snake(analysis)), mode)(**keys)
        if mode != "stream":
            return [result.to_dict()]
        if "relationship" in result:
            ends = zip(result.pop("source"), result.pop("target"), strict=True)
            result["relationship"] = [f"{a}{b}" for a, b in ends]
        elif "source.name" in result:
            result["source"], result["target"] = (
                result.pop("source.name"),
                result.pop("target.name"),
            )
        elif "name" in result:
            result["source" if "source" in result else "node"] = result.pop("name")
        return result.to_dict("records")


def _named(value):
    if isinstance(value, neo4j.graph.Node):
        return value.get("name", value.get("id"))
    if isinstance(value, neo4j.graph.Relationship):
        return value.get("ends")
    return value


ROUTES = [pytest.param(ProcedureRoute, id="procedure"), pytest.param(BoltRoute, id="bolt")]


def refusal(route, name, /, **keys):
    """The message of a call that must fail, checked to be a plain one."""
    with pytest.raises(route.error) as caught:
        route(name, **keys)
    message = getattr(caught.value, "message", None) or str(caught.value)
    assert not re.search(r"Traceback|Exception|Caused by|\tat |\.java|\.py\b", message), message
    return message


def list_offers(route, doubt):
    """Return each set of keys that a doubt offers, as its interface reads them when pasted."""
    texts = re.findall(r"(?:, pass|, as in| with) (\w+(?:=|: ).*?)\.(?= [A-Z]|$)", doubt, re.M)
    if isinstance(route, ProcedureRoute):
        return [route.database.value(f"RETURN {{{text}}}") for text in texts]
    return [{to_camel(key): v for key, v in eval(f"dict({text})").items()} for text in texts]


def numbers(text):
    return [float(Fraction(word)) for word in text.replace(",", " ").split()]


def create(database, edges, opinions, **properties):
    """`edges` is such as "a +1 b, b ENEMY c"; the nodes a, b, … get `opinions` in order."""
    columns = {"opinion": numbers(opinions)} | {k: numbers(v) for k, v in properties.items()}
    nodes = [
        {"name": name, **dict(zip(columns, values, strict=True))}
        for name, *values in zip("abcdefgh", *columns.values(), strict=False)
    ]
    # Ids are reused in any order, and "the first offender" goes by id.
    database.run(
        "UNWIND $nodes AS node CREATE (n:User) WITH n ORDER BY id(n) WITH collect(n) AS made "
        "UNWIND range(0, size(made) - 1) AS i WITH made[i] AS n, i SET n = $nodes[i]",
        nodes=nodes,
    )
    for a, tie, b in (edge.split() for edge in edges.split(",") if edge):
        kind, weight = (tie, None) if tie.isalpha() else ("RATES", float(tie))
        database.run(
            "MATCH (a:User {name: $a}), (b:User {name: $b}) "
            f"CREATE (a)-[:{kind} {{weight: $weight, ends: $a + $b}}]->(b)",
            a=a,
            b=b,
            weight=weight,
        )


def by(rows, key, *columns):
    return [row[column] for column in columns for row in sorted(rows, key=lambda row: row[key])]


def exactly(text):
    return pytest.approx(numbers(text), abs=1e-8)
