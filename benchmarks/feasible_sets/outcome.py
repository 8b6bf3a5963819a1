"""What a solver made of an instance, and whether that agrees with what is published."""

from dataclasses import dataclass, field

from instances import Instance
from problems import InfeasiblePlan, Json

OPTIMAL = "TERMINATION_OPTIMAL"
FEASIBLE = "TERMINATION_FEASIBLE"
# All costs are whole numbers, but a bound may have round-off.
_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Outcome:
    instance: Instance
    summary: Json = field(default_factory=dict)  # A punctual.v1.Summary, also from a peer.
    error: str = ""  # Why there is no summary.

    @property
    def value(self) -> float | None:
        return float(self.summary["value"]) if "value" in self.summary else None

    @property
    def bound(self) -> float | None:
        return float(self.summary["bound"]) if "bound" in self.summary else None

    @property
    def termination(self) -> str:
        return str(self.summary.get("termination", "NONE"))

    @property
    def proved(self) -> bool:
        return self.termination == OPTIMAL

    @property
    def seconds(self) -> float:
        return float(self.summary.get("statistics", {}).get("solve_time", "0s").removesuffix("s"))

    @property
    def states(self) -> int:
        return int(self.summary.get("statistics", {}).get("states", 0))

    @property
    def gap(self) -> float | None:
        """How far the plan is above the published value, divided by that value or at least 1."""
        published = self.instance.published
        return None if self.value is None else (self.value - published) / max(published, 1)

    def faults(self) -> list[str]:
        """All that is wrong with the answer. A limit that came before any plan is no fault."""
        if self.error:
            return [self.error]
        try:
            cost = self.instance.problem.cost(self.summary)
        except InfeasiblePlan as reason:
            return [f"the plan is infeasible: {reason}"]
        published, value, bound = self.instance.published, self.value, self.bound
        faults = []
        if self.termination not in (OPTIMAL, FEASIBLE):
            faults.append(f"it ended with {self.termination}")
        if cost != value:
            faults.append(f"the value is {value}, but the plan costs {cost}")
        if bound is not None and bound > published + _TOLERANCE:
            faults.append(f"the bound {bound} passes the published {published}")
        if bound is not None and value is not None and bound > value + _TOLERANCE:
            faults.append(f"the bound {bound} passes the value {value}")
        if self.proved and (value is None or value > published):
            faults.append(f"{value} is called optimal, but {published} is published")
        if self.instance.proved and value is not None and value < published:
            faults.append(f"{value} beats the proved optimum {published}")
        return faults


def show(number: float | None) -> str:
    return "-" if number is None else f"{number:.10g}"


def peer_summary(proved: bool, bound: float | None, seconds: float) -> Json:
    """The part of a peer's summary that needs no plan."""
    summary: Json = {"termination": OPTIMAL, "statistics": {"solve_time": f"{seconds:.9f}s"}}
    if not proved:
        summary |= {"termination": FEASIBLE, "limit": "LIMIT_TIME"}
    return summary if bound is None else summary | {"bound": bound}
