"""Clock times and units of time. A time of day is held as seconds since midnight."""

import datetime
import math
import re
from typing import NamedTuple

from . import v1
from ._errors import NotCoveredError

HOUR, DAY = 3600, 86400
ClockLike = str | datetime.time

_UNITS = {
    "s": v1.TimeUnit.TIME_UNIT_SECONDS,
    "min": v1.TimeUnit.TIME_UNIT_MINUTES,
    "h": v1.TimeUnit.TIME_UNIT_HOURS,
    "d": v1.TimeUnit.TIME_UNIT_DAYS,
}
UNIT_SECONDS = dict(zip(_UNITS.values(), [1, 60, HOUR, DAY], strict=True))
_CLOCK = re.compile(r"(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?([AP]M)?", re.IGNORECASE)


class ClockTime(NamedTuple):
    """A clock time in an answer."""

    time: datetime.time
    day: int = 0
    """Counted from the day of the trip's given clock time: 1 is the next, and -1 the one before."""

    def __str__(self) -> str:
        text = format_clock(seconds_of(self.time))
        return f"{text} {self.day:+}d" if self.day else text


def unit_of(unit: str) -> v1.TimeUnit:
    if unit not in _UNITS:
        raise ValueError(f"is {unit!r}, must be 's', 'min', 'h' or 'd'")
    return _UNITS[unit]


def seconds_of(time: datetime.time | datetime.datetime) -> float:
    """The time of day as its own clock shows it: a time zone is not converted."""
    return time.hour * HOUR + time.minute * 60 + time.second + time.microsecond / 1e6


def parse_clock(text: str) -> float | None:
    """Accepts "8:05", "08:05:30", "8:05 PM" and "24:00"."""
    match = _CLOCK.fullmatch(text.strip())
    if not match:
        return None
    hour = int(match[1])
    if match[4]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if match[4].upper() == "PM" else 0)
    seconds = hour * HOUR + int(match[2]) * 60 + float(match[3] or 0)
    return seconds if seconds <= DAY else None


def clock_seconds(value: object) -> float:
    """The time of day of a clock time that a user gave."""
    if isinstance(value, datetime.time):
        return seconds_of(value)
    if not isinstance(value, str):
        raise TypeError(f"is {value!r}, must be a string such as '16:40' or a datetime.time")
    if (seconds := parse_clock(value)) is None:
        raise ValueError(f"is {value!r}, must be a clock time such as '16:40'")
    return seconds


def format_clock(seconds: float) -> str:
    """Returns "08:05", or "08:05:30" if there are seconds, which have up to three decimals."""
    minutes, millis = divmod(round(seconds * 1000), 60_000)
    text = f"{minutes // 60:02}:{minutes % 60:02}"
    if millis:
        text += f":{millis // 1000:02}"
    return f"{text}.{millis % 1000:03}" if millis % 1000 else text


def total_seconds(time: v1.ClockTime) -> float:
    """The seconds since the midnight at which day 0 starts."""
    return time.day * DAY + time.seconds


def clock_time(seconds: float) -> ClockTime:
    """The clock time at these seconds since the start of day 0, to a millisecond."""
    day, millis = divmod(round(seconds * 1000), DAY * 1000)
    return ClockTime((datetime.datetime.min + datetime.timedelta(milliseconds=millis)).time(), day)


class TripClock(NamedTuple):
    """A trip's clock times, in seconds since the start of day 0, and the seconds in its unit."""

    departure: float
    arrival: float
    unit: float

    def time_left(self, clock: ClockLike) -> float:
        """A clock time outside the trip is taken to be on the day that puts it nearest to it."""
        now = clock_seconds(clock)
        now += DAY * math.floor(((self.departure + self.arrival) / 2 - now) / DAY + 0.5)
        if now - DAY >= self.departure or now + DAY <= self.arrival:
            raise NotCoveredError(f"{clock} comes more than once during the trip; give time_left")
        if now < self.departure:
            raise NotCoveredError(
                f"{clock} is before the departure at {clock_time(self.departure)}"
            )
        return (self.arrival - now) / self.unit


def trip_clock(trip: v1.RoutingSummary) -> TripClock | None:
    if not (trip.HasField("departure") and trip.HasField("arrival")):
        return None
    ends = total_seconds(trip.departure), total_seconds(trip.arrival)
    return TripClock(*ends, UNIT_SECONDS[trip.unit])
