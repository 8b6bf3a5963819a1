"""Builds routing problems from graphs and edge tables."""

import datetime
import numbers
import warnings
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal

from ._clock import UNIT_SECONDS, ClockLike, clock_seconds, format_clock, unit_of
from ._conditions import Conditions
from ._dependence import UnusedColumns
from ._fields import errors_at, fill, is_frame, observed, records
from ._names import first_names, near_names
from ._policies import RoutingPolicy
from ._problems import GridLike, OptionsLike, Problem, problem

Attributes = Mapping[str, Any]
Getter = str | Callable[[Attributes], object]
# The source, the target, the key among parallel edges, and a row or more of attributes.
_Link = tuple[Hashable, Hashable, Hashable, list[Attributes]]


def routing(
    network: Any,
    origin: Hashable | None = None,
    destination: Hashable | None = None,
    *,
    deadline: float | datetime.timedelta | None = None,
    duration: Getter | None = None,
    cost: Getter | None = None,
    period: str | None = None,
    period_length: str | datetime.timedelta | None = None,
    scenario: str | None = None,
    scenario_table: Any = None,
    unit: Literal["s", "min", "h", "d"] | None = None,
    depart: ClockLike | None = None,
    arrive_by: ClockLike | None = None,
    grid: GridLike = None,
    options: OptionsLike = None,
    **fields: Any,
) -> Problem[RoutingPolicy]:
    """Builds a trip through a NetworkX or OSMnx graph, or a pandas frame of edges.

    Nodes and keys may be any objects, and the policy uses them too. An undirected edge goes both
    ways. A frame has the columns `source` and `target`, and `id` for parallel edges; rows that
    repeat an edge are observations of it. An `origin` of None solves for all origins. Without a
    `destination` either, the problem is only a network, for `Client.backtest`.

    `duration` names the attribute or column with anything that `distribution` takes, or is a
    function from an edge's attributes to that. The default is `duration`, or else a lognormal
    distribution from `mean`, `sd` and optionally `min`. `cost` is also a name or a function, and
    goes with `expected_cost`. `fields` are other fields of `v1.Routing`, such as `probability`.

    The other arguments mean what the command line's flags of the same names do. `period` names the
    column that says when in the day a row applies: a clock time or hour at which its period starts,
    a range such as "06:00-10:00", or a timestamp. `period_length`, such as "15m", bins those times;
    the default for timestamps is an hour. Rows with one value in the column `scenario` happened
    together. `scenario_table` is a frame or a list of dicts with `name`, `probability` and
    `factor`. In a graph, an edge whose period or scenario is a list has a row for each entry.
    `depart` and `arrive_by` need the `unit` of the durations, and so does a `deadline` that is a
    timedelta.
    """
    fields |= _time_fields(
        unit, deadline, depart, arrive_by, period is not None or "periods" in fields
    )
    result = problem("routing", grid=grid, options=options, **fields)
    conditions = Conditions(result.request.routing, period, period_length, scenario, scenario_table)
    if is_frame(network):
        for column in conditions.columns:
            with errors_at("the frame"):
                _get(dict.fromkeys(network.columns), column)
        used = {"source", "target", "id", duration or "duration", cost, *conditions.columns}
        result._unused = UnusedColumns(
            _first_cells(network), used, days=scenario is None, times=period is None
        )
    _add_edges(result, network, duration or _usual_duration, cost, conditions)
    _set_ends(result, origin, destination)
    return result


def _time_fields(
    unit: str | None,
    deadline: float | datetime.timedelta | None,
    depart: ClockLike | None,
    arrive_by: ClockLike | None,
    has_periods: bool,
) -> dict[str, Any]:
    fields: dict[str, Any] = {"deadline": deadline}
    given = {"depart": depart, "arrive_by": arrive_by}
    clocks = {name: time for name, time in given.items() if time is not None}
    for name, time in clocks.items():
        with errors_at(name):
            fields[name] = format_clock(clock_seconds(time))
    if unit is None:
        if needs := [*clocks, *(["deadline"] if isinstance(deadline, datetime.timedelta) else [])]:
            raise ValueError(f"{needs[0]}: requires unit, to say what the durations are in")
        return fields
    with errors_at("unit"):
        time_unit = unit_of(unit)
    if isinstance(deadline, datetime.timedelta):
        fields["deadline"] = deadline.total_seconds() / UNIT_SECONDS[time_unit]
    # The API refuses a unit that no clock time needs.
    if clocks or has_periods:
        fields["unit"] = time_unit
    return fields


def _add_edges(
    result: Problem[RoutingPolicy],
    network: Any,
    duration: Getter,
    cost: Getter | None,
    conditions: Conditions,
) -> None:
    links = list(_links(network, conditions.columns, duration))
    cases = []
    for link in links:
        with errors_at(_place(link)):
            cases.append(conditions.cases_of(link[3]))
    conditions.add_lists()
    # A single number is sent as a sample if it may be an observation, as the command line does, so
    # that the server can warn of it.
    trip = result.request.routing
    is_log = is_frame(network) and (trip.unit or trip.scenarios or len(links) < len(network))
    for link, of_rows in zip(links, cases, strict=True):
        source, target, key, rows = link
        edge = trip.edges.add(
            source=result._nodes.add(source),
            target=result._nodes.add(target),
            id="" if key is None else result._keys.add(key),
        )
        with errors_at(_place(link)):
            durations = [_get(row, duration) for row in rows]
            costs = [_get(row, cost) for row in rows]
            if conditions.columns:
                if any(each != costs[0] for each in costs):
                    raise ValueError("has rows that differ in cost")
                conditions.set_durations(edge, list(zip(of_rows, durations, strict=True)))
                fields = {"cost": costs[0]}
            else:
                parts = zip(durations, costs, strict=True)
                fields = observed([{"duration": d, "cost": c} for d, c in parts], "duration")
                if is_log and isinstance(fields["duration"], numbers.Real):
                    fields["duration"] = [fields["duration"]]
        fill(edge, fields, _place(link))
        if result._unused:
            result._unused.add(edge, rows, durations, conditions.period_indexes(of_rows))


def _set_ends(
    result: Problem[RoutingPolicy], origin: Hashable | None, destination: Hashable | None
) -> None:
    trip, nodes = result.request.routing, result._nodes
    for role, node in [("origin", origin), ("destination", destination)]:
        if node is not None and node not in nodes:
            raise ValueError(f"the {role} {node!r} is on no edge{near_names(node, nodes)}")
    if destination is None:
        if origin is not None:
            raise ValueError("a trip with an origin needs a destination")
        return
    trip.destination = nodes.name(destination)
    if origin is None:
        trip.all_origins = True
    else:
        trip.origin = nodes.name(origin)


def _place(link: _Link) -> str:
    return f"edge {link[:2] if link[2] is None else link[:3]!r}"


def _first_cells(frame: Any) -> dict[Any, Any]:
    """The first cell of each column that is not empty."""
    columns = ((name, cells.dropna()) for name, cells in frame.items())
    return {name: cells.iloc[0] for name, cells in columns if len(cells)}


def _links(network: Any, labels: Sequence[str], duration: Getter) -> Iterator[_Link]:
    if is_frame(network):
        groups: dict[tuple[Hashable, Hashable, Hashable], list[Attributes]] = {}
        for index, row in enumerate(records(network)):
            with errors_at(f"row {index}"):
                ends = _get(row, "source"), _get(row, "target")
            groups.setdefault((*ends, row.get("id")), []).append(row)
        _warn_of_ambiguities(network, groups)
        yield from ((*edge, rows) for edge, rows in groups.items())
    elif hasattr(network, "is_multigraph"):
        # The adjacency of an undirected graph has each edge from both ends.
        parallel = network.is_multigraph()
        for source, neighbours in network.adjacency():
            for target, data in neighbours.items():
                if parallel:
                    _refuse_rows_as_parallel_edges((source, target), data.values(), labels)
                for key, attributes in data.items() if parallel else [(None, data)]:
                    with errors_at(_place((source, target, key, []))):
                        rows = _rows_of(attributes, labels, duration)
                    yield source, target, key, rows
    else:
        raise TypeError(f"the network is a {type(network).__name__}, must be a graph or a frame")


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1


def _rows_of(attributes: Attributes, labels: Sequence[str], duration: Getter) -> list[Attributes]:
    """A row for each entry of the edge's list of periods or scenarios.

    Every list of that length gives each row its entry, and the rows share all other attributes.
    """
    lists = (
        {name: list(value) for name, value in attributes.items() if _is_list(value)}
        if labels
        else {}
    )
    label = next((name for name in labels if name in lists), None)
    if label is None:
        return [attributes]
    count = len(lists[label])
    if count == 0:
        raise ValueError(f"{label}: is an empty list")
    for name in [*labels, duration, "duration", "mean", "sd", "min"]:
        if isinstance(name, str) and len(lists.get(name, lists[label])) != count:
            raise ValueError(f"{name}: has {len(lists[name])} entries, but {label} has {count}")
    columns = {name: cells for name, cells in lists.items() if len(cells) == count}
    return [
        {**attributes, **{name: cells[index] for name, cells in columns.items()}}
        for index in range(count)
    ]


def _refuse_rows_as_parallel_edges(
    ends: tuple[Hashable, Hashable], edges: Iterable[Attributes], labels: Sequence[str]
) -> None:
    """An edge with one period or scenario has its duration in all others too.

    If each row of a log were such an edge, the policy could always take the fastest.
    """
    edges = list(edges)
    for name in labels:
        if sum(name in each and not _is_list(each[name]) for each in edges) > 1:
            raise ValueError(
                f"edge {ends!r}: parallel edges have one {name} each, but would be open at all "
                f"times; give one edge lists for {name} and its durations, or use a frame"
            )


def _warn_of_ambiguities(frame: Any, edges: Mapping[Any, object]) -> None:
    if "duration" not in frame.columns or frame["duration"].dtype.kind not in "iuf":
        return
    if unused := [name for name in ("sd", "probability", "count") if name in frame.columns]:
        warnings.warn(f"each row is one observation, so {unused} is not used", stacklevel=5)
    if len(edges) == len(frame) > len({edge[:2] for edge in edges}):
        warnings.warn(
            "no id repeats, so each row is an edge of its own with a fixed duration; "
            "if rows are observations, drop the column 'id'",
            stacklevel=5,
        )


def _get(attributes: Attributes, getter: Getter | None) -> Any:
    if getter is None:
        return None
    try:
        return getter(attributes) if callable(getter) else attributes[getter]
    except KeyError as error:
        hint = near_names(error.args[0], attributes) if error.args else ""
        raise ValueError(f"has no {error}, only {first_names(attributes)}{hint}") from None


def _usual_duration(attributes: Attributes) -> object:
    if "duration" in attributes or "mean" not in attributes:
        return attributes["duration"]
    least = attributes.get("min", 0)
    if attributes["mean"] < least:
        raise ValueError(f"has a mean of {attributes['mean']}, below its min of {least}")
    law = {"mean": attributes["mean"] - least, "sd": attributes["sd"]}
    return {"lognormal": law, "shift": least}
