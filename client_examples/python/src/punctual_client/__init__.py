"""A client for Punctual: decisions against a deadline when durations are uncertain.

Build a problem with `routing` or `problem`, pass it to `Client.solve`, and ask the answer's
`policy` what to do. The generated messages are in `punctual_client.v1`.
"""

from . import v1
from ._answer import Answer, Curve, Front
from ._client import Client, Tls
from ._clock import ClockTime
from ._distributions import distribution
from ._errors import CallError, CutStreamError, NotCoveredError
from ._policies import Edge, ItemPolicy, RoutingPolicy, SchedulingPolicy, Situation, Stage, Wait
from ._problems import Problem, problem
from ._routing import routing
from ._trips import DepartureCurve, Diversion, Leg, Route

__all__ = [
    "Answer",
    "CallError",
    "Client",
    "ClockTime",
    "Curve",
    "CutStreamError",
    "DepartureCurve",
    "Diversion",
    "Edge",
    "Front",
    "ItemPolicy",
    "Leg",
    "NotCoveredError",
    "Problem",
    "Route",
    "RoutingPolicy",
    "SchedulingPolicy",
    "Situation",
    "Stage",
    "Tls",
    "Wait",
    "distribution",
    "problem",
    "routing",
    "v1",
]
