"""Gives a network its periods and scenarios, and its edges their durations in each."""

import datetime
import numbers
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from . import v1
from ._distributions import distribution
from ._fields import errors_at, fill, is_frame, records
from ._labels import (
    Span,
    ordered_periods,
    ordered_scenarios,
    period_seconds,
    scenario_name,
    scenario_of,
    span_of,
)

_Label = TypeVar("_Label")


class Case(NamedTuple):
    """When a row applies. None stands for every period, or every scenario."""

    period: Span | None
    scenario: str | None


_Rows = Sequence[tuple[Case, Any]]  # The case and the duration of each row of an edge.


class Conditions:
    """Call `cases_of` for every edge, then `add_lists`, and then `set_durations` for every edge."""

    def __init__(
        self,
        trip: v1.Routing,
        period: str | None,
        period_length: str | datetime.timedelta | None,
        scenario: str | None,
        scenario_table: Any,
    ) -> None:
        if period is None and period_length is not None:
            raise ValueError("period_length: requires period")
        if period is not None and trip.periods:
            raise ValueError("period: excludes periods")
        if trip.scenarios and (scenario is not None or scenario_table is not None):
            raise ValueError("scenarios: excludes scenario; name them in scenario_table")
        self._trip, self._period, self._scenario = trip, period, scenario
        self.columns = [name for name in (period, scenario) if name is not None]
        with errors_at("period_length"):
            self._length = None if period_length is None else period_seconds(period_length)
        self._named = {} if scenario_table is None else _add_named(scenario_table, trip)
        # The label of each distinct cell, and the index of each label in the request.
        self._spans: dict[Hashable, Span] = {}
        self._names: dict[Hashable, str] = {}
        self._period_index: dict[Span, int] = {}
        self._scenario_index = self._named

    def cases_of(self, rows: Sequence[Mapping[str, Any]]) -> list[Case]:
        return list(map(self._case_of, rows)) if self.columns else [Case(None, None)] * len(rows)

    def _case_of(self, row: Mapping[str, Any]) -> Case:
        return Case(
            _label(row, self._period, self._spans, lambda cell: span_of(cell, self._length)),
            _label(row, self._scenario, self._names, lambda cell: scenario_of(cell, self._named)),
        )

    def add_lists(self) -> None:
        for column, labels in [(self._period, self._spans), (self._scenario, self._names)]:
            if column is not None and not labels:
                raise ValueError(f"{column}: no edge has a value for it")
        if self._spans:
            with errors_at(str(self._period)):
                periods = ordered_periods(self._spans.values(), are_bins=self._length is not None)
            fill(self._trip, {"periods": periods.values()}, "")
            self._period_index = {span: index for index, span in enumerate(periods)}
        if self._names and not self._named:
            names = ordered_scenarios(self._names.values())
            fill(self._trip, {"scenarios": [{"name": name} for name in names]}, "")
            self._scenario_index = {name: index for index, name in enumerate(names)}

    def period_indexes(self, cases: Iterable[Case]) -> list[int | None]:
        return [self._period_index[case.period] if case.period else None for case in cases]

    def set_durations(self, edge: v1.Routing.Edge, rows: _Rows) -> None:
        """Rows that are all numbers are observations. Otherwise each is a distribution."""
        if all(isinstance(duration, numbers.Real) for _, duration in rows):
            self._set_samples(edge, self._separate_own_samples(edge, rows))
            return
        if len({case for case, _ in rows}) < len(rows):
            raise ValueError(
                "has several rows for one period and scenario, so each needs a number as its "
                "duration"
            )
        # Only scenario_table can give the rows without a scenario a probability of their own.
        if not self._named and len({case.scenario is None for case, _ in rows}) > 1:
            raise ValueError(
                f"{self._scenario}: is missing in some rows of this edge, but not in all; name "
                "each row's scenario, or list all scenarios in scenario_table"
            )
        for case, duration in rows:
            if case == (None, None):
                edge.duration.CopyFrom(distribution(duration))
            else:
                self._add_conditional(edge, case, duration)
        if not edge.HasField("duration"):
            _pool_scenarios_by_period(edge)

    def _add_conditional(self, edge: v1.Routing.Edge, case: Case, duration: object) -> None:
        entry = edge.conditional_durations.add(
            scenario=case.scenario, duration=distribution(duration)
        )
        if case.period is not None:
            entry.period = self._trip.periods[self._period_index[case.period]].start

    def _separate_own_samples(self, edge: v1.Routing.Edge, rows: _Rows) -> _Rows:
        """Returns the rows that are left for `duration`.

        Where a named scenario has observations of its own, those without a scenario are all that
        the other scenarios see.
        """
        shared = [row for row in rows if row[0].scenario is None]
        if not self._named or not shared:
            return rows
        own = defaultdict(list)
        for case, duration in rows:
            if case.scenario is not None:
                own[case].append(duration)
        for case, samples in own.items():
            self._add_conditional(edge, case, samples)
        return shared

    def _set_samples(self, edge: v1.Routing.Edge, rows: _Rows) -> None:
        edge.duration.CopyFrom(distribution([duration for _, duration in rows]))
        periods = [self._period_index[case.period] for case, _ in rows if case.period]
        scenarios = [self._scenario_index[case.scenario] for case, _ in rows if case.scenario]
        for column, indexes in [(self._period, periods), (self._scenario, scenarios)]:
            if 0 < len(indexes) < len(rows):
                raise ValueError(f"{column}: is missing in some rows of this edge, but not in all")
        edge.sample_periods.extend(periods)
        edge.sample_scenarios.extend(scenarios)


def _label(
    row: Mapping[str, Any],
    column: str | None,
    known: dict[Hashable, _Label],
    read: Callable[[object], _Label],
) -> _Label | None:
    cell = None if column is None else row.get(column)
    if isinstance(cell, str):
        cell = cell.strip() or None
    # NaN and NaT, which stand for an empty cell, differ from themselves.
    if cell is None or cell != cell:
        return None
    # Timestamps in two zones are equal if they are the same instant, but their clocks differ.
    key = cell, cell.utcoffset() if isinstance(cell, datetime.datetime) else None
    if key not in known:
        with errors_at(str(column)):
            known[key] = read(cell)
    return known[key]


def _probability_of(text: str) -> float:
    text = text.strip()
    try:
        return float(text[:-1].replace(",", ".")) / 100 if text.endswith("%") else float(text)
    except ValueError:
        raise ValueError(f"is {text!r}, must be a probability such as 0.5 or '50%'") from None


def _add_named(table: Any, trip: v1.Routing) -> dict[str, int]:
    """Adds the scenarios of a frame or a list of dicts, and returns the index of each name."""
    if is_frame(table):
        if "name" not in table.columns and "scenario" in table.columns:
            table = table.rename(columns={"scenario": "name"})
        elif "name" not in table.columns and table.index.dtype.kind not in "iu":
            table = table.rename_axis("name").reset_index()
        table = records(table)
    if isinstance(table, str | Mapping):
        raise TypeError("scenario_table: must be a frame or a list of dicts")
    for index, row in enumerate(table):
        place = f"scenario_table[{index}]"
        if not isinstance(row, Mapping) or "name" not in row:
            raise ValueError(f"{place}: is {row!r:.60}, must have a name")
        fields = {**row, "name": scenario_name(row["name"])}
        if isinstance(row.get("probability"), str):
            with errors_at(f"{place}.probability"):
                fields["probability"] = _probability_of(row["probability"])
        fill(trip.scenarios.add(), fields, place)
    if not trip.scenarios:
        raise ValueError("scenario_table: is empty")
    return {scenario.name: index for index, scenario in enumerate(trip.scenarios)}


def _pool_scenarios_by_period(edge: v1.Routing.Edge) -> None:
    """The API pools an edge's periods or its scenarios, but not both at once.

    An edge that only has distributions for a period and a scenario together gets their equal
    mixture as its distribution for that period.
    """
    entries = list(edge.conditional_durations)
    if not all(entry.period for entry in entries):
        return
    components = defaultdict(list)
    for entry in entries:
        components[entry.period].append(entry.duration)
    for period in sorted(
        components.keys() - {each.period for each in entries if not each.scenario}
    ):
        mixture = edge.conditional_durations.add(period=period).duration.mixture
        mixture.components.extend(components[period])
        mixture.probabilities.extend([1 / len(components[period])] * len(components[period]))
