"""Calls the service, with deadlines and retries."""

import math
import os
import random
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self, TypeVar, overload

import grpc

from . import v1
from ._answer import Answer
from ._backtest import backtest_request
from ._channel import channel_options
from ._errors import CallError, CutStreamError
from ._fields import fill
from ._problems import PolicyT, Problem

_T = TypeVar("_T")
OnProgress = Callable[[v1.Progress], object] | None

_FIRST_BACKOFF, _MAX_BACKOFF = 0.2, 5.0
_MAX_PUSHBACK = 60.0
# About three years. A longer timeout is treated as none, since it could overflow gRPC's clock.
_MAX_TIMEOUT = 1e8
# What a proxy may report, in place of UNAVAILABLE, when it loses a replica.
_PROXY_CODES = (grpc.StatusCode.CANCELLED, grpc.StatusCode.INTERNAL, grpc.StatusCode.UNKNOWN)


@dataclass(frozen=True, kw_only=True)
class Tls:
    """Paths of PEM files. Without `ca`, gRPC's default root certificates are trusted."""

    ca: str | os.PathLike[str] | None = None
    cert: str | os.PathLike[str] | None = None
    """The client's certificate, which goes with `key`, for mutual TLS."""
    key: str | os.PathLike[str] | None = None

    def __post_init__(self) -> None:
        if (self.cert is None) != (self.key is None):
            raise ValueError("cert and key go together")


class Client:
    """A connection to a server or its replicas, which threads may share.

    `timeout` is the seconds that a call may take with all its retries; it ends a call with no
    answer. For the best answer so far, set `options.time_limit` below it. The default outlasts a
    server's default limit, and `math.inf` is no limit. `retries` is how often to try again when the
    server is busy, stopping, lost or out of reach, or the stream is cut. `token` crosses the
    network in the clear without `tls`.
    """

    def __init__(
        self,
        address: str = "127.0.0.1:50051",
        *,
        timeout: float = 900,
        retries: int = 4,
        tls: Tls | None = None,
        token: str | None = None,
    ) -> None:
        self._timeout, self._retries = timeout, retries
        self._metadata = (("authorization", f"Bearer {token.strip()}"),) if token else ()
        self._closed = threading.Event()
        options = channel_options(address)
        if tls is None:
            self._channel = grpc.insecure_channel(address, options)
        else:
            paths = tls.ca, tls.key, tls.cert
            pems = [None if path is None else Path(path).read_bytes() for path in paths]
            credentials = grpc.ssl_channel_credentials(*pems)
            self._channel = grpc.secure_channel(address, credentials, options)
        self._stub = v1.SolverServiceStub(self._channel)  # type: ignore[no-untyped-call]

    @overload
    def solve(
        self, problem: Problem[PolicyT], *, timeout: float | None = ..., progress: OnProgress = ...
    ) -> Answer[PolicyT]: ...
    @overload
    def solve(
        self, problem: v1.SolveRequest, *, timeout: float | None = ..., progress: OnProgress = ...
    ) -> Answer[Any]: ...
    def solve(
        self,
        problem: Problem[Any] | v1.SolveRequest,
        *,
        timeout: float | None = None,
        progress: OnProgress = None,
    ) -> Answer[Any]:
        """Returns a complete answer, or raises CallError.

        `timeout` replaces the client's. `progress` is called with each progress message; whatever
        it raises cancels the solve. If a trip's durations move with a day or time column that its
        frame has and its problem ignores, the summary gets a warning, which is also issued as a
        UserWarning.
        """
        problem = _as_problem(problem)
        summary, chunks = self._call(
            self._stub.Solve, problem.request, _read_answer, timeout, progress
        )
        if problem._unused:
            for message in problem._unused.warnings(problem.request.routing, summary):
                summary.warnings.add(code=v1.Warning.CODE_IGNORED_DEPENDENCE, message=message)
                warnings.warn(message, stacklevel=2)
        return Answer(problem, summary, chunks)

    def evaluate(
        self,
        problem: Problem[Any] | v1.SolveRequest,
        plan: v1.Plan | Mapping[str, Any],
        *,
        simulation: v1.SimulationOptions | Mapping[str, Any] | None = None,
        timeout: float | None = None,
        progress: OnProgress = None,
    ) -> v1.Evaluation:
        """Evaluates a policy's `plan`, or one of your own that uses the names in the request."""
        request = v1.EvaluateRequest(problem=_as_problem(problem).request)
        fill(request, {"plan": plan, "simulation": simulation}, "")
        return self._call(self._stub.Evaluate, request, _read_evaluation, timeout, progress)

    def backtest(
        self,
        problem: Problem[Any] | v1.SolveRequest,
        probability: float | Iterable[float] | None = None,
        *,
        trips: Any = None,
        random_trips: int | None = None,
        seed: int | None = None,
        folds: int | None = None,
        timeout: float | None = None,
        progress: OnProgress = None,
    ) -> v1.BacktestResult:
        """Solves a routing problem on some of its scenarios, and replays it on those left out.

        `probability` is one or several to promise. `trips` is a frame or a list of dicts, with
        `origin`, `destination` and optionally `depart` or `arrive_by`, or a list of pairs of nodes.
        `random_trips` draws that many in their place. The defaults are the problem's own
        probability and trip.
        """
        fields = {"random_trips": random_trips, "seed": seed, "folds": folds}
        request = backtest_request(_as_problem(problem), probability, trips, fields)
        return self._call(self._stub.Backtest, request, _read_backtest, timeout, progress)

    def close(self) -> None:
        """Calls that are open in other threads end as CANCELLED."""
        self._closed.set()
        self._channel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self.close()

    def _call(
        self,
        method: Any,
        request: object,
        read: Callable[[Iterator[Any]], _T],
        timeout: float | None,
        progress: OnProgress,
    ) -> _T:
        timeout = self._timeout if timeout is None else timeout
        if math.isnan(timeout):
            raise ValueError("timeout: is NaN, must be seconds or math.inf")
        end = time.monotonic() + timeout
        retries, backoff = self._retries, _FIRST_BACKOFF
        while True:
            left = None if timeout > _MAX_TIMEOUT else max(end - time.monotonic(), 0)
            call = method(request, timeout=left, metadata=self._metadata)
            try:
                return read(_responses(call, progress))
            except CallError as error:
                if self._closed.is_set():
                    raise _closed() from None
                if retries <= 0 or error.code != grpc.StatusCode.UNAVAILABLE:
                    raise
                call.cancel()
                pause = max(_pushback(call), backoff) * random.uniform(1, 1.2)
                if time.monotonic() + pause >= end:
                    raise
            finally:
                call.cancel()
            if self._closed.wait(pause):
                raise _closed()
            retries, backoff = retries - 1, min(2 * backoff, _MAX_BACKOFF)


def _as_problem(problem: Problem[Any] | v1.SolveRequest) -> Problem[Any]:
    if isinstance(problem, v1.SolveRequest):
        return Problem(problem)
    if not isinstance(problem, Problem):
        raise TypeError(f"a {type(problem).__name__} is no Problem or v1.SolveRequest")
    return problem


def _responses(call: Any, progress: OnProgress) -> Iterator[Any]:
    """Yields the responses, except progress messages, which go to `progress`."""
    begun = False
    while True:
        try:
            response = next(call, None)
        except grpc.RpcError:
            raise (CutStreamError if begun else CallError)(*_status(call)) from None
        if response is None:
            return
        if response.HasField("progress"):
            if progress:
                progress(response.progress)
        elif response.WhichOneof("kind"):
            begun = True
            yield response


def _trailers(call: Any) -> dict[str, str]:
    return dict(call.trailing_metadata() or ())


def _status(call: Any) -> tuple[grpc.StatusCode, str]:
    """The code and details of a failed call, corrected for what a proxy may have hidden."""
    code, details = call.code(), call.details()
    if code not in _PROXY_CODES:
        return code, details
    # The server ends every call with its request id.
    if "x-request-id" not in _trailers(call):
        return grpc.StatusCode.UNAVAILABLE, f"the server was lost ({code.name}: {details})"
    # HAProxy resets a call that is refused during its upload. The trailers survive, but gRPC
    # reports the reset in place of their status.
    if _pushback(call) > 0:
        return grpc.StatusCode.UNAVAILABLE, "the server is busy or stopping"
    if code == grpc.StatusCode.CANCELLED:
        details += "; if a proxy hides a refusal, check the token and the size of the request"
    return code, details


def _pushback(call: Any) -> float:
    """The seconds that the server asks the client to wait, or 0."""
    milliseconds = _trailers(call).get("grpc-retry-pushback-ms", "")
    return min(int(milliseconds) / 1000, _MAX_PUSHBACK) if milliseconds.isdecimal() else 0


def _closed() -> CallError:
    return CallError(grpc.StatusCode.CANCELLED, "the client was closed")


def _cut(details: str) -> CutStreamError:
    return CutStreamError(grpc.StatusCode.UNAVAILABLE, f"the stream was cut: {details}")


def _read_answer(responses: Iterator[v1.SolveResponse]) -> tuple[v1.Summary, list[v1.Chunk]]:
    summary = None
    chunks: list[v1.Chunk] = []
    for response in responses:
        if response.HasField("summary"):
            summary = response.summary
        elif response.HasField("chunk"):
            if response.chunk.index != len(chunks):
                raise _cut(f"chunk {response.chunk.index} came in place of {len(chunks)}")
            chunks.append(response.chunk)
    if summary is None:
        raise _cut("it has no summary")
    if len(chunks) != summary.tables.chunk_count:
        raise _cut(f"it has {len(chunks)} of {summary.tables.chunk_count} chunks")
    return summary, chunks


def _read_evaluation(responses: Iterator[v1.EvaluateResponse]) -> v1.Evaluation:
    evaluations = [each.evaluation for each in responses if each.HasField("evaluation")]
    if not evaluations:
        raise _cut("it has no evaluation")
    return evaluations[0]


def _read_backtest(responses: Iterator[v1.BacktestResponse]) -> v1.BacktestResult:
    results = [each.result for each in responses if each.HasField("result")]
    if not results:
        raise _cut("it has no result")
    return results[0]
