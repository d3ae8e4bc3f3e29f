"""Inputs with their right answers, and inputs that must be refused. Both routes run all of them."""

from dataclasses import dataclass, field

WEIGHTED = {"relationshipWeightProperty": "weight"}
STAR, PATH = "a -1 b, a -1 c, a -1 d", "a +1 b, b -1 c"
HALF_OPEN = {"defaultSusceptibility": 0.5}


@dataclass
class Case:
    """A graph and keys, with the expressed opinions `z`, centralities `h` and measures to expect.

    `s` holds the internal opinions, and `then` is Cypher that changes the graph before the call.
    """

    title: str
    edges: str
    s: str
    z: str | None = None
    h: str | None = None
    measures: dict = field(default_factory=dict)
    keys: dict = field(default_factory=dict)
    base: dict = field(default_factory=lambda: WEIGHTED)
    properties: dict = field(default_factory=dict)
    then: str | None = None
    warning: str | None = None


RIGHT = [
    Case("friends", "a +1 b", "1 0", "2/3 1/3", "1 1"),
    Case("opponents", "a -1 b", "1 0", "2/3 -1/3"),
    Case("half an opponent", "a -0.5 b", "1 0", "3/4 -1/4"),
    Case(
        "types",
        "a FRIEND b, b ENEMY c",
        "1 0 0",
        "5/8 1/4 -1/8",
        "3/4 1/2 1/4",
        {
            "internalConflict": "7/32",
            "disagreement": "5/32",
            "disagreementWithFriends": "9/64",
            "agreementWithOpponents": "1/64",
            "polarization": "5/32",
            "socialCost": "12/32",
            "overallOpinion": "3/4",
        },
        base={"negativeTypes": ["ENEMY"]},
    ),
    Case("triangle", "a +1 b, b +1 c, a -1 c", "1 0 0", "2/5 1/10 -1/10", "2/5 3/5 2/5"),
    Case("both ways", "a +1 b, b +1 a", "1 0", "3/5 2/5"),
    Case("both ways, mean", "a +1 b, b +1 a", "1 0", "2/3 1/3", keys={"aggregation": "mean"}),
    Case(
        "friend and opponent",
        "a +1 b, b -1 a",
        "1 0",
        "1/3 0",
        measures={"disagreementWithFriends": "1/9", "agreementWithOpponents": "1/9"},
    ),
    Case("friend and opponent, sum", "a +1 b, b -1 a", "1 0", "1 0", keys={"aggregation": "SUM"}),
    Case(
        "a sum that cancels but for rounding",
        "a +0.1 b, a +0.2 b, b -0.3 a",
        "1 0",
        "1 0",
        keys={"aggregation": "SUM", "signOnly": True},
    ),
    Case("star", STAR, "1/2 0 1/2 1", h="-1/5 3/5 3/5 3/5", measures={"overallOpinion": "4/5"}),
    Case("small star", "a -1 b, a -1 c", "1/2 0 1/2", h="0 1/2 1/2"),
    Case(
        "a loop and a zero",
        "a +1 b, a +1 a, a 0 b",
        "1 0",
        "2/3 1/3",
        warning="1 loop and 1 relationship of weight 0",
    ),
    Case(
        "another label",
        "a +1 b",
        "1 0",
        "2/3 1/3",
        keys={"nodeLabels": "User"},
        then="MATCH (a {name: 'a'}) CREATE (a)-[:RATES {weight: 1}]->(:Other)-[:RATES]->(a)",
    ),
    Case(
        "overlapping labels",
        "a +1 b",
        "1 0",
        "2/3 1/3",
        keys={"nodeLabels": ["User", "Member"]},
        then="MATCH (a {name: 'a'}) SET a:Member",
    ),
    Case(
        "another type", "a +1 b, a LIKES b", "1 0", "2/3 1/3", keys={"relationshipTypes": "RATES"}
    ),
    Case("a scale", "a +1 b", "5 3", "2/3 1/3", keys={"opinionRange": [1, 5]}),
    Case("one node", "", "0.3", "0.3", "1"),
    Case("signs only", "a -7 b", "1 0", "2/3 -1/3", keys={"signOnly": True}),
    Case(
        "a negative type's weight", "a +0.5 b", "1 0", "3/4 -1/4", keys={"negativeTypes": "RATES"}
    ),
    Case(
        "a signed weight beside a negative type",
        "a -1 b, b ENEMY c",
        "1 0 0",
        "5/8 -1/4 1/8",
        keys={"negativeTypes": "ENEMY", "defaultWeight": 1},
        warning="1 of 2 relationships had no `weight`",
    ),
    Case("no relationship", "a +1 a", "1 0", "1 0", warning="left among the 2 selected nodes (1"),
    Case("no ties", "a -1 b, c +1 c", "1 0 1 1", "2/3 -1/3 1 1", warning="2 of 4 nodes have no t"),
    Case(
        "ties that cancel",
        "a -1 b, b +1 c, c -1 b",
        "1 0 1",
        "2/3 -1/3 1",
        keys={"aggregation": "SUM"},
        warning="1 of 3 nodes has no ties",
    ),
    Case("stars", "a +1 b, a +5 b", "1 0", "7/13 6/13", warning="is negative in 2 relationships"),
    Case("unsigned", "a FRIEND b", "1 0", "2/3 1/3", base={"negativeTypes": []}),
    Case("a default weight", "a KNOWS b", "1 0", "2/3 -1/3", keys={"defaultWeight": -1}),
    Case(
        "a default opinion",
        "a +1 b",
        "5 1",
        "2/3 1/3",
        keys={"defaultOpinion": 3, "opinionRange": [1, 5]},
        then="MATCH (b {name: 'b'}) REMOVE b.opinion",
    ),
    Case(
        "null is not given", "a +1 b", "1 0", "2/3 1/3", keys={"solver": None, "nodeLabels": None}
    ),
    Case(
        "a known type with no relationships",
        "a +1 b",
        "1 0",
        "2/3 1/3",
        keys={"negativeTypes": ["BLOCKED"]},
        then="MATCH (a {name: 'a'}) CREATE (a)-[r:BLOCKED]->(a) DELETE r",
        warning="`BLOCKED`",
    ),
    Case("natural", "a -1 b", "0 1", "-1/2 1", "1/2 1/2", keys={"orientation": "NATURAL"}),
    Case("reverse", "b -1 a", "0 1", "-1/2 1", "1/2 1/2", keys={"orientation": "reverse"}),
    Case(
        "stubbornness",
        "a +1 b",
        "1 0",
        "6/7 3/7",
        "9/7 5/7",
        keys={"stubbornnessProperty": "k"},
        properties={"k": "3 1"},
    ),
    Case(
        "a leader",
        "a +1 b, b -1 c",
        "1/2 0 0",
        "1/2 1/2 -1/2",
        "1 0 0",
        keys={"stubbornnessProperty": "k", "defaultStubbornness": 0},
        then="MATCH (a {name: 'a'}) SET a.k = 1",
    ),
    Case("half open", PATH, "1 0 0", "7/12 1/6 -1/12", "2/3 2/3 1/3", keys=HALF_OPEN),
    Case(
        "pinned, following and half open",
        PATH,
        "1 0 1",
        "1 1/3 1/3",
        "4/3 0 1/3",
        keys={"susceptibilityProperty": "share"},
        properties={"share": "0 1 1/2"},
    ),
    Case(
        "a hub, and a loner",
        "a +1 b, a +1 c, a +1 d, a +1 e",
        "1 0 0 0 0 1/2",
        "2/3 1/3 1/3 1/3 1/3 1/2",
        "2 3/4 3/4 3/4 3/4 1",
        keys=HALF_OPEN,
    ),
    Case(
        "an unbalanced triangle with no stubbornness",
        "a +1 b, b +1 c, a -1 c",
        "1 0 0",
        "0 0 0",
        "0 0 0",
        keys={"defaultStubbornness": 0},
        warning="only equilibrium",
    ),
]


@dataclass
class Refusal:
    """A call that must fail, with the `words` that its message must contain."""

    title: str
    words: list
    keys: dict = field(default_factory=dict)
    then: str | None = None
    name: str = "enrich.write"
    harmful: str | None = None
    """Advice that the message must not give, since it would destroy or discard data here."""


def _set_opinion(value):
    return f"MATCH (n) WHERE n.name <> 'a' SET n.opinion = {value}"


def _set_weight(value):
    return f"MATCH ()-[r]->({{name: 'c'}}) SET r.weight = {value}"


_B = "(:User {name: 'b'})"
_BC = "(:User {name: 'b'})-[:RATES]->(:User {name: 'c'})"
_UNUSABLE = {
    "1.0 / 0.0": "Infinity",
    "-1.0 / 0.0": "-Infinity",
    "[0.5]": "[0.5]",
    "true": "true",
    "date('2020-01-02')": "2020-01-02",
    "'0.5'": "toFloat",
}

REFUSED = [
    Refusal(
        "no opinion", ["2 of 3 nodes", "`opinion`", _B, "defaultOpinion"], then=_set_opinion("null")
    ),
    Refusal(
        "no weight", ["1 of 2 rel", "`weight`", _BC, "defaultWeight"], then=_set_weight("null")
    ),
    *(
        Refusal(
            f"opinion {value}", ["2 of 3", _B, word], {"defaultOpinion": 0}, _set_opinion(value)
        )
        for value, word in _UNUSABLE.items()
    ),
    *(
        Refusal(f"weight {value}", ["1 of 2", _BC, word], {"defaultWeight": 1}, _set_weight(value))
        for value, word in _UNUSABLE.items()
    ),
    Refusal(
        "one bad weight among parallel ones",
        ["1 of 4", "[:LIKES]", "'x'"],
        then="MATCH (b {name: 'b'}), (c {name: 'c'}) "
        "CREATE (b)-[:LIKES {weight: 'x'}]->(c), (b)-[:RATES]->(c)",
    ),
    Refusal(
        "a party as an opinion",
        ["2 of 3", "'R'", "opinionValues"],
        then=_set_opinion("'R'"),
        harmful="toFloat",
    ),
    Refusal("a decimal comma", ["'0,5'"], then=_set_weight("'0,5'"), harmful="toFloat"),
    Refusal("text among words", ["toFloat", "new property"], then=_set_opinion("'1'")),
    Refusal(
        "another type's own weight",
        ["1 of 3", "[:BLOCKS]", "`strength`", "relationshipTypes"],
        then="MATCH (a {name: 'a'}), (c {name: 'c'}) CREATE (a)-[:BLOCKS {strength: -3}]->(c)",
        harmful="defaultWeight",
    ),
    Refusal(
        "no weight, but a time",
        ["defaultWeight"],
        then="MATCH (a {name: 'a'}), (c {name: 'c'}) CREATE (a)-[:RATES {since: 2019}]->(c)",
    ),
    Refusal(
        "a type without weights",
        ["Only `RATES` has `weight`", "relationshipTypes: ['RATES']"],
        then="MATCH (a {name: 'a'}), (c {name: 'c'}) CREATE (a)-[:KNOWS {since: 2019}]->(c)",
        harmful="defaultWeight",
    ),
    Refusal(
        "a film without an opinion",
        ["3 `User`, 1 `Film`", "To analyse only the `User` nodes"],
        then="CREATE (:Film {title: 'Heat'})",
    ),
    Refusal("a weight that would overflow", [_BC, "Scale"], then=_set_weight("1e300")),
    Refusal("an opinion of 4", ["2 of 3", _B, "is 4", "opinionRange"], then=_set_opinion(4)),
    Refusal(
        "unknown keys",
        ["`nodeLables`: did you mean `nodeLabels`", "`kk`: did you mean `k`"],
        {"nodeLables": ["User"], "kk": 3},
    ),
    Refusal(
        "a misspelt weight key",
        ["did you mean `relationshipWeightProperty`"],
        {"relationshipWeightProperty": None, "relationshipWeigthProperty": "weight"},
    ),
    Refusal(
        "another mode's key", ["opinions.write"], {"writeProperty": "z"}, name="opinions.stats"
    ),
    Refusal("unknown label", ["`Usr`", "`User`", "nodeLabels"], {"nodeLabels": "Usr"}),
    Refusal("unknown type", ["`rates`", "`RATES`"], {"relationshipTypes": ["rates"]}),
    Refusal("unknown negative type", ["`RATE`", "`RATES`"], {"negativeTypes": ["RATE"]}),
    Refusal("unknown opinion", ["`opinon`", "`opinion`"], {"opinionProperty": "opinon"}),
    Refusal(
        "unknown weight, with a default",
        ["`wieght`", "`weight`"],
        {"relationshipWeightProperty": "wieght", "defaultWeight": 1},
    ),
    Refusal(
        "no nodes selected",
        ["No nodes", "`Users`", "`User`"],
        {"nodeLabels": "Users"},
        "CREATE (n:Users) DELETE n",
    ),
    Refusal("an empty database", ["no nodes"], then="MATCH (n) DETACH DELETE n"),
    Refusal("an empty list", ["nodeLabels", "selects nothing"], {"nodeLabels": []}),
    Refusal(
        "no signs",
        ["relationshipWeightProperty", "negativeTypes"],
        {"relationshipWeightProperty": None},
    ),
    Refusal(
        "a negative type that is not read",
        ["negativeTypes", "relationshipTypes"],
        {"relationshipTypes": "RATES", "negativeTypes": "ENEMY"},
    ),
    Refusal(
        "writing what is read",
        ["writeProperty", "`opinion`", "opinionProperty"],
        {"writeProperty": "opinion"},
        name="opinions.write",
    ),
    Refusal(
        "one name twice", ["rankProperty", "chosenProperty"], {"rankProperty": "chosenOpinion"}
    ),
    Refusal("k = -1", ["`k`", "at least 0", "-1"], {"k": -1}),
    Refusal("k = 2.5", ["`k`", "whole number", "2.5"], {"k": 2.5}),
    Refusal("k = true", ["`k`", "whole number"], {"k": True}),
    Refusal("k = '3'", ["`k`", "'3'"], {"k": "3"}),
    Refusal("tolerance = 0", ["`tolerance`", "above 0"], {"tolerance": 0}),
    Refusal("tolerance = NaN", ["`tolerance`", "NaN"], {"tolerance": float("nan")}),
    Refusal("epsilon = 0.7", ["`epsilon`", "above 0 and below 0.5"], {"epsilon": 0.7}),
    Refusal("an empty range", ["opinionRange", "two different"], {"opinionRange": [5, 5]}),
    Refusal("a default off the scale", ["defaultOpinion", "opinionRange"], {"defaultOpinion": 3}),
    Refusal("an unknown word", ["`goal`", "MAX, MIN"], {"goal": "up"}),
    Refusal("beyond rounding", ["tolerance", "best proven"], {"tolerance": 1e-30}),
    Refusal(
        "a solver for undirected graphs",
        ["CHOLESKY", "orientation"],
        {"solver": "CHOLESKY", "orientation": "NATURAL"},
    ),
    Refusal(
        "negative stubbornness",
        ["1 of 3", _B, "below 0"],
        {"stubbornnessProperty": "k", "defaultStubbornness": 1},
        "MATCH (b {name: 'b'}) SET b.k = -1",
    ),
    Refusal(
        "no leader to listen to",
        ["2 of 3", _B, "stubborn"],
        {"stubbornnessProperty": "k", "defaultStubbornness": 0, "orientation": "NATURAL"},
        "MATCH (a {name: 'a'}) SET a.k = 1",
    ),
    Refusal(
        "a percentage as susceptibility",
        ["1 of 3", _B, "outside [0, 1]"],
        {"susceptibilityProperty": "share", **HALF_OPEN},
        "MATCH (b {name: 'b'}) SET b.share = 40",
    ),
    Refusal(
        "no susceptibility",
        ["2 of 3", "defaultSusceptibility"],
        {"susceptibilityProperty": "share"},
        "MATCH (b {name: 'b'}) SET b.share = 0",
    ),
    Refusal(
        "stubbornness and susceptibility",
        ["takes the place"],
        {"defaultStubbornness": 1, **HALF_OPEN},
    ),
    Refusal("k and a budget", ["`k`", "`budget`"], {"k": 2, "budget": 1}),
    Refusal("costs and no budget", ["costProperty", "budget"], {"costProperty": "opinion"}),
    Refusal("no cluster", ["DASK"], {"engine": "DASK"}),
]
