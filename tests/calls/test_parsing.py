"""Keys that an analysis cannot honour are refused before anything is read."""

import pytest

from signfj_neo4j import ConfigurationError
from signfj_neo4j.analyses.dispatch import parse_call


@pytest.mark.parametrize(
    ("name", "keys", "words"),
    [
        ("dynamics.stream", {"solver": "AMG"}, "no use for `solver`"),
        ("camps.stream", {"defaultSusceptibility": 0.5}, "no use for `defaultSusceptibility`"),
        ("opinions.stream", {"undecidedWithin": 0.1}, "no use for `undecidedWithin`"),
        ("optimize.stream", {"undecidedWithin": 0.1}, "Pass countPeople: true"),
        ("opinions.stats", {"inferMissing": True, "defaultOpinion": 0}, "only one of them"),
        ("opinions.stats", {"inferMissing": True, "dropMissing": True}, "only one of them"),
        ("optimize.stream", {"candidates": []}, "empty list"),
        ("optimize.stream", {"audience": [1], "audienceLabel": "A"}, "takes the place of"),
        ("opinions.mutate", {}, "kept graph"),
        ("whatIf.stream", {"opinions": [{"node": 1, "opinion": "for"}]}, "`opinionValues`"),
        (
            "whatIf.stream",
            {"opinions": [{"node": 1, "opinion": 1}], "opinionValues": {1: -1, 2: 1}},
            "Pass a code as text",
        ),
        ("moderate.stream", {"budget": 1}, "no use for `budget`"),
        ("tension.write", {"limit": 1}, "no use for `limit`"),
        ("optimize.stream", {"budget": 1, "strategy": "TRUST"}, "cannot spend"),
        ("explain.stream", {}, "`node` is required"),
        ("explain.stream", {"node": 1, "engine": "DASK"}, "does not run with engine"),
        ("opinions.stream", {"solver": "AMG", "engine": "DASK"}, "one process"),
        ("whatIf.stream", {}, "Nothing is changed"),
        ("whatIf.stream", {"opinions": [{"node": 1}]}, r"`opinions\[0\].opinion` is required"),
        ("whatIf.stream", {"opinions": [{"node": 1, "opinion": 2}]}, "opinionRange"),
        ("whatIf.stream", {"opinions": [{"node": 1, "opinion": 0, "x": 1}]}, "Unknown key"),
        ("whatIf.stream", {"relationships": [1]}, "a list of {source, target, weight}"),
    ],
)
def test_a_key_that_cannot_be_honoured_is_refused(name, keys, words):
    with pytest.raises(ConfigurationError, match=words):
        parse_call(name, {"negativeTypes": [], **keys})
