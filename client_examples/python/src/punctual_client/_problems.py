from collections.abc import Mapping
from typing import Any, Generic, Literal, TypeVar, overload

from . import v1
from ._dependence import UnusedColumns
from ._fields import fill
from ._names import Names
from ._policies import ItemPolicy, RoutingPolicy, SchedulingPolicy

PolicyT = TypeVar("PolicyT")
GridLike = v1.Grid | Mapping[str, Any] | None
OptionsLike = v1.Options | Mapping[str, Any] | None


class Problem(Generic[PolicyT]):
    """A `request`, which you may edit, and what maps its answer back to your own objects."""

    _unused: UnusedColumns | None = None

    def __init__(self, request: v1.SolveRequest) -> None:
        self.request = request
        self._nodes = Names()
        self._keys = Names()


@overload
def problem(
    kind: Literal["routing"], /, *, grid: GridLike = ..., options: OptionsLike = ..., **fields: Any
) -> Problem[RoutingPolicy]: ...
@overload
def problem(
    kind: Literal["stochastic_knapsack", "stochastic_cover", "target_knapsack"],
    /,
    *,
    grid: GridLike = ...,
    options: OptionsLike = ...,
    **fields: Any,
) -> Problem[ItemPolicy]: ...
@overload
def problem(
    kind: Literal["stochastic_scheduling"],
    /,
    *,
    grid: GridLike = ...,
    options: OptionsLike = ...,
    **fields: Any,
) -> Problem[SchedulingPolicy]: ...
@overload
def problem(
    kind: str, /, *, grid: GridLike = ..., options: OptionsLike = ..., **fields: Any
) -> Problem[Any]: ...
def problem(
    kind: str, /, *, grid: GridLike = None, options: OptionsLike = None, **fields: Any
) -> Problem[Any]:
    """Builds any problem of the API: `kind` is its field in SolveRequest, and `fields` its own.

    A message may be a dict, and a list of messages a pandas frame whose columns are fields. There
    an empty cell is an unset field, names may be in the index, and rows that repeat a name are
    observations of the random quantity. A distribution is anything that `distribution` takes, a
    precedence may be a pair, and a time limit a number of seconds. Names become strings.

    Raises ValueError or TypeError for what has no place in a request. The server checks the rest.
    """
    request = v1.SolveRequest()
    fill(request, {kind: fields, "grid": grid, "options": options}, "")
    return Problem(request)
