"""What a failure criterion is."""

from collections.abc import Callable
from dataclasses import dataclass

from fem_rc.analysis.path import Path
from fem_rc.model import Analysis
from fem_rc.results.solution import Solution, Usage
from fem_rc.results.types import EventKind, FailureCode, Reason

TOLERANCE = 1e-4
"""A path that ends on a criterion has a utilisation this near to 1."""


@dataclass(frozen=True)
class Criterion:
    """A limit on the path, which is reached where its utilisation first comes to 1."""

    name: str
    """Its key in results and in files."""
    title: str
    """It opens the failure mode, as in "Shear failure"."""
    reason: Reason
    code: FailureCode
    event: EventKind | None
    usage: Callable[[Solution, Analysis], Usage | None]
    """None where it does not apply. No row may depend on a later one."""
    cause: Callable[[Solution, Analysis], str]
    """Completes "At x = 300 mm …", given the path that ends on it at its critical station."""
    stops: Callable[[Analysis], bool] = lambda analysis: True
    """If not, its utilisation is only reported."""
    beyond: Callable[[Solution, Analysis], tuple[Path, int] | None] | None = None
    """For a failure that is gradual: a longer path, and its row at which the limit is reached.

    It takes the path that ends on the limit.
    """

    def usage_along(self, solution: Solution, analysis: Analysis) -> Usage | None:
        """Computed once for each solution."""
        if self.name not in solution.usages:
            solution.usages[self.name] = self.usage(solution, analysis)
        return solution.usages[self.name]
