"""Builds routing problems from graphs and edge tables."""

import warnings
from collections.abc import Callable, Hashable, Iterator, Mapping
from typing import Any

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
    origin: Hashable | None,
    destination: Hashable,
    *,
    deadline: float | None = None,
    duration: Getter | None = None,
    cost: Getter | None = None,
    grid: GridLike = None,
    options: OptionsLike = None,
    **fields: Any,
) -> Problem[RoutingPolicy]:
    """Builds a trip through a NetworkX or OSMnx graph, or a pandas frame of edges.

    Nodes and keys may be any objects, and the policy uses them too. An undirected edge goes both
    ways. A frame has the columns `source` and `target`, and `id` for parallel edges; rows that
    repeat an edge are observations of it. An `origin` of None solves for all origins.

    `duration` names the attribute or column with anything that `distribution` takes, or is a
    function from an edge's attributes to that. The default is `duration`, or else a lognormal
    distribution from `mean`, `sd` and optionally `min`. `cost` is also a name or a function, and
    goes with `expected_cost`. `fields` are other fields of `v1.Routing`, such as `probability`.
    """
    result = problem("routing", grid=grid, options=options, deadline=deadline, **fields)
    trip, nodes, keys = result.request.routing, result._nodes, result._keys
    for source, target, key, rows in _links(network):
        place = f"edge {(source, target) if key is None else (source, target, key)!r}"
        with errors_at(place):
            parts = [
                {"duration": _get(row, duration or _usual_duration), "cost": _get(row, cost)}
                for row in rows
            ]
            edge = observed(parts, "duration")
        edge_id = "" if key is None else keys.add(key)
        added = trip.edges.add(source=nodes.add(source), target=nodes.add(target), id=edge_id)
        fill(added, edge, place)

    for role, node in [("origin", origin), ("destination", destination)]:
        if node is not None and node not in nodes:
            raise ValueError(f"the {role} {node!r} is on no edge{near_names(node, nodes)}")
    trip.destination = nodes.name(destination)
    if origin is None:
        trip.all_origins = True
    else:
        trip.origin = nodes.name(origin)
    return result


def _links(network: Any) -> Iterator[_Link]:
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
                for key, attributes in data.items() if parallel else [(None, data)]:
                    yield source, target, key, [attributes]
    else:
        raise TypeError(f"the network is a {type(network).__name__}, must be a graph or a frame")


def _warn_of_ambiguities(frame: Any, edges: Mapping[Any, object]) -> None:
    if "duration" not in frame.columns or frame["duration"].dtype.kind not in "iuf":
        return
    if unused := [name for name in ("sd", "probability", "count") if name in frame.columns]:
        warnings.warn(f"each row is one observation, so {unused} is not used", stacklevel=4)
    if len(edges) == len(frame) > len({edge[:2] for edge in edges}):
        warnings.warn(
            "no id repeats, so each row is an edge of its own with a fixed duration; "
            "if rows are observations, drop the column 'id'",
            stacklevel=4,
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
