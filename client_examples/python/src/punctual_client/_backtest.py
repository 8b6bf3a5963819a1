"""Builds the request of a back-test."""

import numbers
from collections.abc import Iterable, Mapping
from typing import Any

from . import v1
from ._clock import clock_seconds, format_clock
from ._fields import errors_at, fill, is_frame, name_of, records
from ._problems import Problem


def backtest_request(
    problem: Problem[Any],
    probability: float | Iterable[float] | None,
    trips: Any,
    fields: Mapping[str, int | None],
) -> v1.BacktestRequest:
    """The problem's own trip and probability serve where no others are given."""
    if not problem.request.HasField("routing"):
        raise ValueError("a back-test needs a routing problem")
    request = v1.BacktestRequest(problem=problem.request)
    routing = request.problem.routing
    if probability is None:
        if not routing.HasField("probability"):
            raise ValueError("probability: is required, here or in the problem")
        probability = routing.probability
    levels = [probability] if isinstance(probability, numbers.Real) else probability
    fill(request, {"probabilities": levels, **fields}, "")

    if trips is not None:
        for index, trip in enumerate(records(trips) if is_frame(trips) else trips):
            fill(request.trips.add(), _trip(problem, trip, f"trips[{index}]"), f"trips[{index}]")
    elif fields["random_trips"] is None and routing.origin:
        request.trips.add(origin=routing.origin, destination=routing.destination)
    for field in ["start", "destination", "probability"]:
        routing.ClearField(field)
    return request


def _trip(problem: Problem[Any], trip: object, place: str) -> dict[str, Any]:
    if isinstance(trip, tuple | list) and len(trip) == 2:
        trip = {"origin": trip[0], "destination": trip[1]}
    if not isinstance(trip, Mapping):
        raise TypeError(f"{place}: is {trip!r:.60}, must be a dict or a pair of nodes")
    fields = {name: value for name, value in trip.items() if value is not None}
    if "depart" in fields and "arrive_by" in fields:
        raise ValueError(f"{place}: has both depart and arrive_by, must have at most one")
    for name, value in fields.items():
        with errors_at(f"{place}.{name}"):
            if name in ("origin", "destination"):
                fields[name] = (
                    problem._nodes.name(value) if value in problem._nodes else name_of(value)
                )
            elif name in ("depart", "arrive_by"):
                fields[name] = format_clock(clock_seconds(value))
    return fields
