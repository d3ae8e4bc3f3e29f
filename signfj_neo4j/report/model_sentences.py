"""Says which model a report used, and how well a fitted one predicts."""

from collections.abc import Iterator, Mapping
from typing import Any

from signfj_neo4j.analyses.fit.fit import Fit
from signfj_neo4j.common.formatting import format_share, shorten
from signfj_neo4j.graph.stubbornness import StubbornnessOptions

MODEL_NAMES = {
    "SUSCEPTIBILITY": "Everybody takes the same share from others (fitted)",
    "STUBBORNNESS": "Everybody is equally stubborn (fitted)",
    "DEFAULT": "The standard model, not fitted",
    "TOWARDS_MEAN": "Everybody moves towards the average, whatever their ties",
    "NO_CHANGE": "Nobody changes",
}
_DIRECTIONS = {
    "NATURAL": "People listen only to those to whom their ties point.",
    "REVERSE": "People listen only to those whose ties point to them.",
}


def describe_stubbornness(options: StubbornnessOptions) -> str:
    """Describe a model by how much its people hold to their own beliefs.

    >>> describe_stubbornness(StubbornnessOptions(None, 0.25, susceptible=True))
    'a model in which 25% of what each person says comes from others (susceptibility 0.25)'
    """
    if options.name:
        noun = "susceptibility" if options.susceptible else "stubbornness"
        return f"a model in which each person has their own {noun}, “{shorten(options.name)}”"
    if options.susceptible:
        value = options.default or 0.0
        return (
            f"a model in which {format_share(value)} of what each person says comes from others "
            f"(susceptibility {value:g})"
        )
    value = 1.0 if options.default is None else options.default
    return (
        f"{'the standard' if value == 1 else 'a'} model{',' * (value == 1)} in which each "
        f"person's own belief counts as much as one tie of weight {value:,g} (stubbornness "
        f"{value:,g})"
    )


def name_model(options: StubbornnessOptions, *, is_fitted: bool = False) -> str:
    """Name a model in the few words with which a finding can start."""
    if is_fitted:
        return "In the fitted model"
    if options.susceptible and not options.name:
        return f"If {format_share(options.default or 0.0)} of what each says comes from others"
    return "In the standard model" if options == StubbornnessOptions() else "In the chosen model"


def describe_model(options: StubbornnessOptions, keys: Mapping[str, Any]) -> Iterator[str]:
    """Name the model behind the findings, given its stubbornness and the call's other `keys`."""
    source = (
        "They use"
        if keys["observedProperty"] is None
        else "They use the fitted settings, which give"
    )
    yield (
        "The findings from here on come from Friedkin and Johnsen's theory of influence. "
        f"{source} {describe_stubbornness(options)}."
    )
    if (factor := keys["opponentFactor"]) != 1:
        yield (
            f"A tie between opponents counts {factor:g} times as much as one between friends."
            if factor
            else "Opponents do not influence each other in it."
        )
    if keys["orientation"] in _DIRECTIONS:
        yield _DIRECTIONS[keys["orientation"]]


def describe_fit(fit: Fit) -> Iterator[str]:
    """Say whether the ties help to predict the observed opinions, and by how much."""
    stats = fit.outcome.stats
    later = f"what {stats['observedCount']:,} people were later observed to say"
    if stats["verdict"] == "TIES_HELP":
        yield f"The ties help to predict {later}."
    else:
        yield f"There is no evidence that the ties help to predict {later}."
    fitted, baseline, default = (
        f"{stats[name]:.2f}"
        for name in ("relativeError", "baselineRelativeError", "defaultRelativeError")
    )
    yield (
        f"If assuming that nobody changes has an error of 1, the fitted model has an estimated "
        f"{fitted}, and a simple rule that ignores the ties has {baseline}."
    )
    if stats["defaultRelativeError"] > 1:
        yield f"The standard model, at {default}, is worse than assuming no change."
    if stats["verdict"] != "TIES_HELP":
        yield "So read what follows as what the model implies, and not as a forecast."
