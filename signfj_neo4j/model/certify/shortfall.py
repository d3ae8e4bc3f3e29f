"""Words the cause and the remedy when the accuracy asked for was not reached."""

from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import max_abs
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.matrix.layout import LocalMatrix
from signfj_neo4j.model.matrix.system import System
from signfj_neo4j.model.solvers.method import EXACT_LIMIT, Method

_LARGE_RATIO = 1e6
_OTHER_REMEDIES = (
    "You can raise the stubbornness, store weights on a smaller scale in a new property, or pass "
    "signOnly: true, but each of these changes the answer."
)
_USELESS = 0.5
"""An error of this much or more says nothing about opinions between -1 and 1."""


@dataclass(frozen=True)
class Shortfall:
    """An accuracy that was not reached. Its methods return what happened, and what would help.

    Attributes:
        key: "tolerance" for the error at any node, or "epsilon" for a measure's relative error.
        wanted: The value of that key.
        reached: The best value that was proven.
        bound: The proven bound on the error at any node.
        is_given: Whether the caller passed the key.
    """

    key: str
    wanted: float
    reached: float
    bound: float
    is_given: bool

    def explain_rounding(self, system: System) -> tuple[str, str]:
        """Explain that rounding put the accuracy out of reach."""
        key, bound = self.key, self.bound
        if key == "epsilon" and self.reached == np.inf and np.isfinite(bound):
            return (
                f"One of the measures cannot be told from 0 at errorBound {bound:.2g}, and a "
                f"measure of 0 has no relative error. So epsilon: {self.wanted:g} cannot "
                "be proven.",
                "Leave `epsilon` out: `errorBounds` then gives the absolute error of each measure."
                if self.is_given
                else _OTHER_REMEDIES,
            )
        cause = ""
        weakest = system.stubbornness[system.stubbornness > 0].min()
        if bound > 1e-13 and (ratio := max_abs(system.matrix.degree) / weakest) > _LARGE_RATIO:
            cause = f", and ties weigh up to {ratio:.0e} times the lowest stubbornness"
        elif bound > 1e-13 and system.k_min == 0:
            # Some nodes have no stubbornness, and large weights are not to blame.
            cause = ", and some nodes are barely connected to any stubborn node"
        advice = self._advise_on_key()
        return (
            f"Rounding keeps {key}: {self.wanted:g} out of reach (a double has 16 digits{cause}): "
            f"{self._describe_best()}",
            f"{advice} {_OTHER_REMEDIES}".strip() if cause or not advice else advice,
        )

    def explain_nonconvergence(
        self, system: System, method: Method, asked: SolverName
    ) -> tuple[str, str]:
        """Explain that the method ran out of steps. `asked` is the caller's `solver`.

        The advice only ever leads from a named solver to AUTO to EXACT, and so never in a circle.
        """
        if not isinstance(system.matrix, LocalMatrix):
            advice = "Pass engine: 'LOCAL', which has preconditioners."
        elif system.size <= EXACT_LIMIT and method.name != "EXACT":
            advice = "Try solver: 'EXACT'."
        elif asked not in (SolverName.AUTO, SolverName.EXACT):
            advice = "Leave `solver` out, so that AUTO can switch to a preconditioner if it fits."
        else:
            advice = self._advise_on_key()
        outcome = (
            f"{method.name} did not converge to {self.key}: {self.wanted:g} in "
            f"{method.iterations:,} steps: {self._describe_best()}"
        )
        return outcome, f"{advice} {_OTHER_REMEDIES}".strip()

    def _advise_on_key(self) -> str:
        if self.reached < _USELESS:
            return f"Pass a larger `{self.key}`."
        return "Leave `epsilon` out." if self.key == "epsilon" and self.is_given else ""

    def _describe_best(self) -> str:
        best = (
            f"the best proven is {self.reached:.2g}"
            if self.reached < _USELESS
            else "it cannot be proven"
        )
        return best + (f", with errorBound {self.bound:.2g}." if np.isfinite(self.bound) else ".")
