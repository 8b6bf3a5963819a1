"""Reads the period and the scenario of each row of a network, as the command line does."""

import datetime
import numbers
import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ._clock import DAY, HOUR, format_clock, parse_clock, seconds_of
from ._fields import name_of
from ._names import near_names

_LENGTH = re.compile(r"(\d+(?:\.\d+)?) ?(s|m|min|h)")
_RANGE = re.compile("(.+?)(?:-|\N{EN DASH}| to )(.+)")
_DATE_AND_TIME = re.compile(r"\d[^:]{6,}\d:")


class Span(NamedTuple):
    """A period, in seconds. A stated end is after the start, so it may lie on the next day."""

    start: float
    end: float | None = None


def period_seconds(length: str | datetime.timedelta) -> float:
    seconds = 0.0
    if isinstance(length, datetime.timedelta):
        seconds = length.total_seconds()
    elif isinstance(length, str) and (match := _LENGTH.fullmatch(length)):
        seconds = float(match[1]) * {"s": 1, "h": HOUR}.get(match[2], 60)
    if seconds < 60 or seconds % 1 or DAY % seconds:
        raise ValueError(
            f"is {length!r}, must be a time such as '15m' or '1h' that divides a day, "
            "and at least '1m'"
        )
    return seconds


def timestamp_of(cell: object) -> datetime.datetime | None:
    """The cell as a date with a time of day, or None if it does not have that shape."""
    if isinstance(cell, np.datetime64):
        cell = cell.astype("datetime64[us]").item()
    if isinstance(cell, datetime.datetime):
        return cell
    if not isinstance(cell, str) or not _DATE_AND_TIME.match(cell):
        return None
    try:
        return datetime.datetime.fromisoformat(cell)
    except ValueError:
        raise ValueError(
            f"is {cell!r}, which is no ISO 8601 timestamp; convert it with pandas.to_datetime"
        ) from None


def hour_of(cell: object) -> float | None:
    """The start of the hour, if the cell is a whole number from 0 to 24."""
    if isinstance(cell, bool) or not isinstance(cell, str | numbers.Real):
        return None
    try:
        hour = float(cell)
    except ValueError:
        return None
    return hour * HOUR if 0 <= hour <= 24 and hour.is_integer() else None


def _clock_or_hour(cell: object) -> float | None:
    if isinstance(cell, datetime.time):
        return seconds_of(cell)
    return parse_clock(cell) if isinstance(cell, str) and ":" in cell else hour_of(cell)


def _bin(seconds: float, length: float) -> Span:
    start = seconds // length * length
    return Span(start, start + length)


def span_of(cell: object, length: float | None) -> Span:
    """The period of a clock time, an hour number, a range such as "06:00-10:00" or a timestamp."""
    if isinstance(cell, str) and (match := _RANGE.fullmatch(cell)):
        start, end = _clock_or_hour(match[1]), _clock_or_hour(match[2])
        if start is not None and end is not None:
            if length is not None:
                raise ValueError(f"is {cell!r}, which has its own length; leave out period_length")
            if start in (end, DAY):
                raise ValueError(f"is {cell!r}, must start before 24:00, and end at another time")
            return Span(start, end if end > start else end + DAY)
    if stamp := timestamp_of(cell):
        return _bin(seconds_of(stamp), length or HOUR)
    start = _clock_or_hour(cell)
    if start is None or start >= DAY:
        raise ValueError(
            f"is {cell!r}, must be a clock time before 24:00, an hour from 0 to 23, a range such "
            "as '06:00-10:00', or a timestamp with a time of day"
        )
    if length is None:
        return Span(start)
    if length % HOUR and hour_of(cell) is not None:
        raise ValueError(f"is {cell!r}, an hour, so period_length must be whole hours")
    return _bin(start, length)


def _exclusive_end(end: float, following: float) -> float:
    """A range such as "07:00-08:59" names its last minute or second, and leaves no gap."""
    for later in (end + 1, end + 60):
        if later == following or (later < following and later % HOUR == 0):
            return later
    return end


def ordered_periods(spans: Iterable[Span], are_bins: bool) -> dict[Span, dict[str, str]]:
    """The fields of each span's `Routing.Period`, in the order of the day."""
    ordered = sorted(set(spans), key=lambda span: span.start)
    starts = [span.start for span in ordered]
    periods = {}
    notes = []
    for span, following in zip(ordered, [*starts[1:], starts[0] + DAY], strict=True):
        periods[span] = {"start": format_clock(span.start)}
        if following == span.start or following < (span.end or 0):
            raise ValueError(
                f"the period from {format_clock(following % DAY)} overlaps the one from "
                f"{format_clock(span.start)}"
            )
        if span.end is None:
            continue
        until = span.end if are_bins else _exclusive_end(span.end, following)
        if until != following:
            periods[span]["end"] = format_clock(until % DAY)
        if until != span.end:
            notes.append(
                f"ends such as {format_clock(span.end % DAY)} were read as inclusive, so that "
                f"period lasts until {format_clock(until % DAY)}"
            )
    if notes:
        warnings.warn(notes[0], stacklevel=5)
    return periods


def scenario_of(cell: object, named: Mapping[str, int]) -> str:
    """The name of the cell's scenario, which must be in `named` unless that is empty."""
    name = scenario_name(cell)
    if named and name not in named:
        raise ValueError(f"{name!r} is not in scenario_table{near_names(name, named)}")
    return name


def scenario_name(cell: Any) -> str:
    """Of a timestamp, the date is the name."""
    stamp = timestamp_of(cell)
    return stamp.date().isoformat() if stamp else name_of(cell)


def ordered_scenarios(names: Iterable[str]) -> Sequence[str]:
    """Whole numbers come first and in their own order, so that day 2 is before day 10."""

    def place(name: str) -> tuple[bool, int, str]:
        is_number = name.isascii() and name.isdigit()
        return not is_number, len(name) if is_number else 0, name

    return sorted(set(names), key=place)
