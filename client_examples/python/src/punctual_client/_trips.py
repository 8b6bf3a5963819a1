"""The parts of a routing answer, with the user's own nodes and with clock times."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import v1
from ._clock import ClockTime, clock_time, total_seconds
from ._names import Names
from ._policies import Edge, edge_of


class DepartureCurve(NamedTuple):
    """The chance, or the expected cost, of each departure time for the trip's arrival time."""

    times: NDArray[np.timedelta64]
    """The departure times, ascending, counted from the midnight at which day 0 starts."""
    values: NDArray[np.float64]


@dataclass(frozen=True)
class Leg:
    """One edge of a route. Times are in your unit."""

    edge: Edge
    wait: float
    """The expected wait before the edge is entered."""
    expected_time: float
    """The expected time from the departure to the edge's target."""
    expected_arrival: ClockTime | None
    """That time on the clock, if the trip has one."""


@dataclass(frozen=True)
class Diversion:
    """Where the policy takes `edge` in place of the route's, for some amounts of time left."""

    edge: Edge
    min_time_left: float | None
    """It is taken with at least this much left. None if a trip hardly ever has less."""
    time_left_below: float | None
    """It is taken with less than this much left. None if a trip hardly ever has more."""
    probability: float
    """The probability of following the route this far, and leaving it in this way."""
    advice: str
    """The rule in words, for people."""


@dataclass(frozen=True)
class Route:
    """The route that a policy most probably takes, and the places where it may leave it."""

    nodes: tuple[Any, ...]
    legs: tuple[Leg, ...]
    diversions: tuple[Diversion, ...]
    probability: float | None
    """The probability of taking just this route. None if a limit was reached."""
    incomplete: bool
    """Whether the legs stop short of the destination."""


def optional(message: Any, field: str) -> Any:
    return getattr(message, field) if message.HasField(field) else None


def optional_clock(message: Any, field: str) -> ClockTime | None:
    return clock_time(total_seconds(getattr(message, field))) if message.HasField(field) else None


def route_of(route: v1.Route, nodes: Names, keys: Names) -> Route:
    names = [route.origin, *(leg.target for leg in route.legs)]
    legs = (
        Leg(
            edge_of(source, leg.target, leg.id, leg.edge, nodes, keys),
            leg.wait,
            leg.expected_time,
            optional_clock(leg, "expected_arrival"),
        )
        for source, leg in zip(names, route.legs, strict=False)
    )
    diversions = (
        Diversion(
            edge_of(each.edge.source, each.edge.target, each.edge.id, each.edge.edge, nodes, keys),
            optional(each, "min_time_left"),
            optional(each, "time_left_below"),
            each.probability,
            each.advice,
        )
        for each in route.diversions
    )
    return Route(
        tuple(map(nodes.object, names)),
        tuple(legs),
        tuple(diversions),
        optional(route, "probability"),
        route.incomplete,
    )
