"""Warns of a frame's unused day, hour or timestamp column with which a route's durations move.

The request lacks those columns, so the server cannot give this warning.
"""

import contextlib
import datetime
import numbers
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import v1
from ._clock import DAY, HOUR, UNIT_SECONDS, format_clock, parse_clock, seconds_of
from ._fields import name_of
from ._group_effect import GroupedEdge, chances, groups_differ, mean_times
from ._labels import span_of, timestamp_of

_MAX_COLUMNS = 8
_VISIBLE_DIFFERENCE = 0.01
_TIME_WORDS = re.compile(r"\b(hour|hr|hod|hourofday|period|slot|tod|time of day|timeofday)\b")
_DAY_WORDS = re.compile(r"\b(day|date|weekday|dow|dayofweek|week|month)\b")
_DATE = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}")
_DATE_THEN_CLOCK = re.compile(rf"(?P<date>{_DATE.pattern}) +(?P<clock>.+)")


class _Column(NamedTuple):
    name: str
    has_day: bool
    has_time_of_day: bool


class _Observation(NamedTuple):
    duration: float
    period: int | None  # An index in Routing.periods.
    cells: tuple[Any, ...]  # One for each column.


class _Grouping(NamedTuple):
    labels: list[str]
    edges: list[GroupedEdge]
    argument: str  # The argument of `routing` that would use the column.


class UnusedColumns:
    """The cells of the columns that look like a day or a time of day, for each observation."""

    def __init__(
        self, first_cells: Mapping[Any, Any], used: Collection[Any], days: bool, times: bool
    ) -> None:
        """`days` and `times` say which kinds the problem ignores.

        A `used` column is kept only if it has timestamps, which may have more to tell.
        """
        self._columns: list[_Column] = []
        for name, cell in first_cells.items():
            has_day, has_time = _classify(str(name), cell)
            if name in used and not (has_day and has_time):
                continue
            if (has_day and days) or (has_time and times):
                self._columns.append(_Column(name, has_day and days, has_time and times))
        del self._columns[_MAX_COLUMNS:]
        # The durations, the periods and each column's cells. Edges are known by name, since the
        # user may still edit the request.
        self._edges: dict[tuple[str, str, str], list[Sequence[Any]]] = {}

    def add(
        self,
        edge: v1.Routing.Edge,
        rows: Sequence[Mapping[str, Any]],
        durations: Sequence[Any],
        periods: Sequence[int | None],
    ) -> None:
        if (
            self._columns
            and edge.duration.HasField("samples")
            and isinstance(durations[0], numbers.Real)
        ):
            cells = ([row.get(column.name) for row in rows] for column in self._columns)
            self._edges[edge.source, edge.target, edge.id] = [durations, periods, *cells]

    def warnings(self, trip: v1.Routing, summary: v1.Summary) -> Iterator[str]:
        """At most one message about the time of day, and one about the day."""
        if not self._edges:
            return
        on_route = self._on_route(trip, summary.routing)
        for by_day in (False, True):
            for index, column in enumerate(self._columns):
                if not (column.has_day if by_day else column.has_time_of_day):
                    continue
                grouping = _group(on_route, index, column.name, by_day)
                # The chance of a single edge is the same whether or not its days differ.
                if not groups_differ(grouping.edges, len(grouping.labels), 2 if by_day else 1):
                    continue
                how = "move together by the day" if by_day else "depend on the time of day"
                needs_clock = grouping.argument.startswith("period") and not trip.unit
                yield (
                    f"the route's durations {how} in the column {column.name!r}, which this answer "
                    f"ignores: {_effect(grouping, by_day, summary)}; use {grouping.argument}"
                    + (" with unit and depart or arrive_by" if needs_clock else "")
                )
                break

    def _on_route(self, trip: v1.Routing, answer: v1.RoutingSummary) -> list[list[_Observation]]:
        """For each distinct edge of the route, what applies when it is expected to be entered."""
        edges: dict[tuple[str, str, str], list[_Observation]] = {}
        source, elapsed = answer.likeliest_route.origin, 0.0
        for leg in answer.likeliest_route.legs:
            entry = answer.departure.seconds + (elapsed + leg.wait) * UNIT_SECONDS.get(trip.unit, 1)
            period, key = _period_at(trip, entry), (source, leg.target, leg.id)
            rows = zip(*self._edges.get(key, []), strict=True)
            pooled = [_Observation(row[0], row[1], row[2:]) for row in rows]
            own = [each for each in pooled if period is not None and each.period == period]
            edges.setdefault(key, own or pooled)
            source, elapsed = leg.target, leg.expected_time
        return list(edges.values())


def _period_at(trip: v1.Routing, seconds: float) -> int | None:
    def since(period: v1.Routing.Period, time: float) -> float:
        return (time - (parse_clock(period.start) or 0)) % DAY

    if not trip.periods:
        return None
    index, latest = min(enumerate(trip.periods), key=lambda each: since(each[1], seconds))
    end = parse_clock(latest.end)
    return None if end is not None and since(latest, seconds) >= since(latest, end) else index


def _date_and_clock(cell: object) -> tuple[str, float] | None:
    """Splits a timestamp. The order of day and month does not matter for telling days apart."""
    with contextlib.suppress(ValueError):
        if stamp := timestamp_of(cell):
            return stamp.date().isoformat(), seconds_of(stamp)
    match = _DATE_THEN_CLOCK.fullmatch(cell) if isinstance(cell, str) else None
    if match and (clock := parse_clock(match["clock"])) is not None:
        return match["date"], clock
    return None


def _clock(cell: object) -> float | None:
    if isinstance(cell, datetime.time):
        return seconds_of(cell)
    return parse_clock(cell) if isinstance(cell, str) else None


def _is_period(cell: object) -> bool:
    try:
        span_of(cell, None)
    except ValueError:
        return False
    return True


def _classify(heading: str, cell: object) -> tuple[bool, bool]:
    """Whether a column looks like a day, and whether like a time of day."""
    if _date_and_clock(cell):
        return True, True
    # A word ends at anything but a letter, and where a capital follows a small letter.
    words = re.sub("(?<=[a-z])(?=[A-Z])|[^A-Za-z]", " ", re.split(r"[(\[]", heading)[0]).lower()
    is_text = isinstance(cell, str)
    if (":" in str(cell) and _is_period(cell)) or _TIME_WORDS.search(words):
        return False, True
    is_date = isinstance(cell, datetime.date) or (is_text and _DATE.fullmatch(str(cell)))
    return bool(is_date or _DAY_WORDS.search(words)), False


def _group_label(cell: Any, by_day: bool, is_binned: bool) -> str | None:
    if stamp := _date_and_clock(cell):
        return stamp[0] if by_day else format_clock(stamp[1] // HOUR * HOUR)
    if cell is None or (isinstance(cell, float) and not cell.is_integer()):
        return None
    if not by_day and (clock := _clock(cell)) is not None:
        return format_clock(clock // HOUR * HOUR if is_binned else clock)
    return name_of(cell).strip() or None


def _group(
    on_route: Sequence[Sequence[_Observation]], index: int, name: str, by_day: bool
) -> _Grouping:
    cells = [each.cells[index] for edge in on_route for each in edge]
    # Periods start at round times, so other clock times are those of observations.
    is_binned = not by_day and any((_clock(cell) or 0) % 300 for cell in cells)
    groups: dict[str, int] = {}
    edges = []
    for edge in on_route:
        labelled = [
            (groups.setdefault(label, len(groups)), each.duration)
            for each in edge
            if (label := _group_label(each.cells[index], by_day, is_binned)) is not None
        ]
        if labelled:
            numbered, durations = zip(*labelled, strict=True)
            edges.append(GroupedEdge(np.array(numbered, np.intp), np.array(durations, np.float64)))
    if by_day or not all(map(_is_period, groups)):
        argument = f"scenario={name!r}"
    else:
        argument = f"period={name!r}" + (", period_length='1h'" if is_binned else "")
    return _Grouping(list(groups), edges, argument)


def _effect(grouping: _Grouping, by_day: bool, summary: v1.Summary) -> str:
    """Puts the effect as chances where those show it, and otherwise as times."""

    def extremes(values: NDArray[np.float64], form: str) -> str:
        ends = values.argmin(), values.argmax()
        return "from " + " to ".join(f"{values[at]:{form}} ({grouping.labels[at]})" for at in ends)

    route, count = summary.routing.likeliest_route, len(grouping.labels)
    driving_time = summary.routing.deadline - sum(leg.wait for leg in route.legs)
    is_whole = not route.incomplete and len(grouping.edges) == len(route.legs)
    if is_whole and (found := chances(grouping.edges, count, driving_time, summary.grid)):
        by_group, pooled = found
        if (abs(by_group.mean() - pooled) if by_day else np.ptp(by_group)) >= _VISIBLE_DIFFERENCE:
            spread = "" if by_day else f"{extremes(by_group, '.0%')}, and "
            return (
                f"its chance is {spread}{by_group.mean():.0%} with its observations kept together, "
                f"against {pooled:.0%} with independent edges"
            )
    times = mean_times(grouping.edges, count)
    form = ".4g" if times.max() < 1e4 else ".6g"
    return f"the mean time of those edges is {extremes(times, form)}"
