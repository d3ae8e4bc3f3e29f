"""The fit analysis finds the settings under which the model best predicts observed opinions.

It compares the fitted models with the default one, and with two baselines that use no ties. All
errors are cross-validated, so they are estimates and have no proven bounds.
"""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.fit import notices as fit_notices
from signfj_neo4j.analyses.fit.observations import read_observations
from signfj_neo4j.analyses.fit.search import Candidate, Family, Predictor
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.calls.keys.types import InputProperty, Integer, OptionalInputProperty
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import OpinionSummary
from signfj_neo4j.calls.spec import Outcome, Spec
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.errors import AccuracyError, DataError
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.fitting.baselines import fit_straight_line, fit_towards_mean
from signfj_neo4j.model.fitting.scoring import MAX_FOLDS, Errors, Scorer

_RELATIVE_ERROR = (
    "An estimate, by cross-validation, of the squared error of the predictions. Predicting that "
    "nobody changes scores 1, and lower is better."
)
_INTERVAL = "An estimate of the 95% interval of `relativeError`, by a bootstrap over the nodes."
_ABSOLUTE_ERROR = (
    "An estimate, by cross-validation, of the mean distance between a prediction and its "
    "observation, on [-1, 1]."
)
_TOO_INACCURATE = (
    "The opinions changed so little that no setting could be solved accurately enough to be "
    "compared with them. If the changes are real, pass a narrower `opinionRange`."
)


class Model(StrEnum):
    """The ways of predicting the observed opinions that a fit compares."""

    SUSCEPTIBILITY = "SUSCEPTIBILITY"
    STUBBORNNESS = "STUBBORNNESS"
    DEFAULT = "DEFAULT"
    TOWARDS_MEAN = "TOWARDS_MEAN"
    NO_CHANGE = "NO_CHANGE"


class ObservationConfig(OpinionConfig):
    """The keys of a call that may fit the model to observed opinions."""

    observed_property: OptionalInputProperty = Field(
        None,
        description="The node property that holds the opinion that was observed later. If it is "
        "given, the model is first fitted to it.",
    )
    folds: Integer = Field(
        5,
        ge=2,
        le=MAX_FOLDS,
        description="The number of folds of the cross-validation. Each is predicted by a model "
        "that was fitted to the others.",
    )
    random_seed: Integer = Field(
        0, ge=0, description="The seed of the random folds, and of the bootstrap."
    )

    def list_needs(self) -> dict[str, Need]:
        needs = {"`observedProperty`": Need.LOCAL_EDGES} if self.observed_property else {}
        return super().list_needs() | needs

    def needs_key_order(self) -> bool:
        return self.observed_property is not None or super().needs_key_order()

    def takes_vote_default(self) -> bool:
        return self.observed_property is None and super().takes_vote_default()

    def list_scaled_properties(self) -> list[str]:
        return list(dict.fromkeys(filter(None, [self.opinion_property, self.observed_property])))

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        # This covers one more graph and system, and the candidates' errors in each batch.
        fitting = 330 * nodes + 70 * relationships + (8 << 20) if self.observed_property else 0
        return super().estimate_extra_bytes(nodes, relationships) + fitting


class FitConfig(ObservationConfig):
    observed_property: InputProperty = Field(
        description="The node property that holds the opinion that was observed later, on the "
        "scale of opinionRange. It may be missing on many nodes."
    )


class ModelRow(Record):
    model: str = column(
        "The way of predicting: SUSCEPTIBILITY or STUBBORNNESS, which are fitted, the DEFAULT "
        "model, or TOWARDS_MEAN or NO_CHANGE, which use no ties."
    )
    fitted_keys: dict[str, Any] = column(
        "The keys that give this model in other analyses. The map is empty for TOWARDS_MEAN, "
        "which no keys give."
    )
    relative_error: float = column(_RELATIVE_ERROR)
    relative_error_interval: list[float] = column(_INTERVAL)
    mean_absolute_error: float = column(_ABSOLUTE_ERROR)


class FitStats(OpinionSummary):
    """The result of `fit.stats`."""

    _headline = "verdict", "relative_error", "baseline_relative_error"

    observed_count: int = column(
        "The number of nodes that have both an internal and an observed opinion."
    )
    fitted_keys: dict[str, Any] = column(
        "The keys of the best fitted model. Add them to the keys of another analysis to use it."
    )
    relative_error: float = column(_RELATIVE_ERROR)
    relative_error_interval: list[float] = column(_INTERVAL)
    default_relative_error: float = column(
        "An estimate of the relative error of the default model, in which every stubbornness is 1."
    )
    baseline_relative_error: float = column(
        "An estimate of the relative error without ties: that of moving everybody towards the "
        "mean, or of no change, whichever is lower."
    )
    verdict: str = column(
        "TIES_HELP if the fitted model beats both the baseline and a straight line through the "
        "opinions before and after by more than chance, and otherwise NO_EVIDENCE."
    )
    model: str = column("The best fitted model: SUSCEPTIBILITY or STUBBORNNESS.")
    mean_absolute_error: float = column(_ABSOLUTE_ERROR)


@dataclass(frozen=True)
class Fit:
    """What a fit found: its rows and summary, the best setting, and what that predicts."""

    outcome: Outcome
    best: Candidate
    observed: Vector
    predicted: Vector


def run(config: FitConfig, context: Context) -> Outcome:
    """Fit each family of models to the observed opinions, and score it on folds left out."""
    return fit_model(config, context).outcome


def fit_model(config: ObservationConfig, context: Context) -> Fit:
    """Fit both families of models, and compare them with the baselines."""
    assert config.observed_property
    if context.graph.isolated.all():
        raise DataError(
            "No tie joins two of the selected nodes, so there is no influence to fit. Check the "
            "selection and, for files, that both name the nodes by the same ids."
        )
    internal, observed = (
        context.internal,
        read_observations(config.observed_property, config, context),
    )
    names = config.opinion_property, config.observed_property
    context.notices.add(*fit_notices.check_observations(internal, observed, names, config.folds))
    # A bad stubbornness must be refused here, since the search passes over candidates that fail.
    config.stubbornness_options().read_values(context.graph.nodes)
    scorer = Scorer(internal, observed, config.folds, config.random_seed, context.graph.nodes.ranks)
    predictor = Predictor(context, scorer)
    families = {
        model: Family(config, context, scorer, predictor, susceptible=model is Model.SUSCEPTIBILITY)
        for model in (Model.SUSCEPTIBILITY, Model.STUBBORNNESS)
    }
    fitted = {model: family.fit(scorer.everything) for model, family in families.items()}
    candidates = {model: families[model].to_candidate(*found) for model, found in fitted.items()}
    errors = {
        model: scorer.cross_validate(family.fit_and_score) for model, family in families.items()
    }
    default = Candidate(StubbornnessOptions(None, 1.0), config.opponent_factor, config.orientation)
    candidates[Model.DEFAULT], errors[Model.DEFAULT] = default, predictor.score(default)
    for model, candidate in candidates.items():
        if np.isinf(errors[model].squared).any():
            # If the call's own accuracy cannot be reached either, this raises the clearer error.
            errors[model] = scorer.compare(predictor.predict(candidate))
            if model in families:
                raise AccuracyError(_TOO_INACCURATE)
    components = context.local_graph.ties.label_components()
    errors[Model.TOWARDS_MEAN] = fit_towards_mean(scorer, internal, components)
    errors[Model.NO_CHANGE] = scorer.unchanged

    relative = {model: scorer.compute_relative_error(each) for model, each in errors.items()}
    best = min(families, key=lambda model: (not families[model].is_held, relative[model]))
    baseline = min(Model.NO_CHANGE, Model.TOWARDS_MEAN, key=relative.__getitem__)
    # Opponents shrink opinions towards 0, so a model can mimic a line whatever the ties are.
    line = fit_straight_line(scorer, internal)
    beats_baseline, beats_line = (scorer.beats(errors[best], e) for e in (errors[baseline], line))
    ranked = sorted(errors, key=relative.__getitem__)
    context.notices.add(
        *fit_notices.check_line(
            scorer, line, errors[ranked[0]], decisive=beats_baseline and not beats_line
        ),
        *fit_notices.check_direction(context.local_graph.signed, families[best], fitted[best][0]),
        *fit_notices.check_search(families[best], scorer, *fitted[best]),
    )
    rows = {m: _describe(m, candidates.get(m), errors[m], scorer) for m in ranked}
    stats = rows[best] | {
        "observedCount": len(scorer.nodes),
        "defaultRelativeError": relative[Model.DEFAULT],
        "baselineRelativeError": relative[baseline],
        "verdict": "TIES_HELP" if beats_baseline and beats_line else "NO_EVIDENCE",
    }
    outcome = Outcome(_to_columns(list(rows.values())), stats)
    return Fit(outcome, candidates[best], observed, predictor.predict(candidates[best]))


def _describe(
    model: Model, candidate: Candidate | None, errors: Errors, scorer: Scorer
) -> dict[str, Any]:
    without_ties = {"defaultSusceptibility": 0.0} if model is Model.NO_CHANGE else {}
    return {
        "model": model.value,
        "fittedKeys": candidate.to_keys() if candidate else without_ties,
        "relativeError": scorer.compute_relative_error(errors),
        "relativeErrorInterval": scorer.estimate_interval(errors),
        "meanAbsoluteError": scorer.compute_mean_absolute_error(errors),
    }


def _to_columns(rows: list[dict[str, Any]]) -> dict[str, Any]:
    return {
        name: np.array(
            [row[name] for row in rows], object if isinstance(first, str | dict) else float
        )
        for name, first in rows[0].items()
    }


SPEC = Spec(
    run,
    FitConfig,
    row=ModelRow,
    stats=FitStats,
    examples="""
    >>> import numpy as np
    >>> ties, before = np.roll(np.eye(40), 1, axis=0), np.sin(np.arange(40) ** 2)
    >>> ring = SignedGraph.from_scipy(ties + ties.T, before)
    >>> _ = ring.opinions.write(default_susceptibility=0.5, write_property="later")
    >>> ring.fit.stream(observed_property="later")["model"].tolist()[-2:]
    ['TOWARDS_MEAN', 'NO_CHANGE']

    >>> import numpy as np
    >>> ties, before = np.roll(np.eye(40), 1, axis=0), np.sin(np.arange(40) ** 2)
    >>> ring = SignedGraph.from_scipy(ties + ties.T, before)
    >>> _ = ring.opinions.write(default_susceptibility=0.5, write_property="later")
    >>> fit = ring.fit.stats(observed_property="later")
    >>> fit.verdict, fit.fitted_keys["defaultSusceptibility"]
    ('TIES_HELP', 0.5)
    >>> predicted = ring.opinions.stream(**fit.fitted_keys)
    """,
)
