"""Calls the service, with deadlines and retries."""

import os
import random
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self, TypeVar, overload

import grpc

from . import v1
from ._answer import Answer
from ._errors import CallError, CutStreamError
from ._fields import fill
from ._problems import PolicyT, Problem

_T = TypeVar("_T")
OnProgress = Callable[[v1.Progress], object] | None

_FIRST_BACKOFF, _MAX_BACKOFF = 0.2, 5.0
_CHANNEL_OPTIONS = [
    # Retries are made here, since gRPC's own stop once a stream has begun.
    ("grpc.enable_retries", 0),
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 1000),
    ("grpc.lb_policy_name", "round_robin"),
]


@dataclass(frozen=True, kw_only=True)
class Tls:
    """Paths of PEM files. Without `ca`, gRPC's usual authorities are trusted."""

    ca: str | os.PathLike[str] | None = None
    cert: str | os.PathLike[str] | None = None
    """With `key`, for mutual TLS."""
    key: str | os.PathLike[str] | None = None

    def __post_init__(self) -> None:
        if (self.cert is None) != (self.key is None):
            raise ValueError("cert and key go together")


class Client:
    """A connection to a server or its replicas, which threads may share.

    `timeout` is the seconds that a call may take with all its retries; it ends a call with no
    answer. For the best answer so far, set `options.time_limit` below it. The default outlasts a
    server's default limit. `retries` is how often to try again when the server is busy, stopping
    or out of reach, or the stream is cut. `token` crosses the network in the clear without `tls`.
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
        if tls is None:
            self._channel = grpc.insecure_channel(address, _CHANNEL_OPTIONS)
        else:
            paths = tls.ca, tls.key, tls.cert
            pems = [None if path is None else Path(path).read_bytes() for path in paths]
            credentials = grpc.ssl_channel_credentials(*pems)
            self._channel = grpc.secure_channel(address, credentials, _CHANNEL_OPTIONS)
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
        """Returns a whole answer, or raises CallError.

        `timeout` replaces the client's. `progress` is called with each progress message; whatever
        it raises cancels the solve.
        """
        problem = _as_problem(problem)
        summary, chunks = self._call(
            self._stub.Solve, problem.request, _read_answer, timeout, progress
        )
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
        """Values a policy's `plan`, or one of your own that uses the names in the request."""
        request = v1.EvaluateRequest(problem=_as_problem(problem).request)
        fill(request, {"plan": plan, "simulation": simulation}, "")
        return self._call(self._stub.Evaluate, request, _read_evaluation, timeout, progress)

    def close(self) -> None:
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
        end = time.monotonic() + (self._timeout if timeout is None else timeout)
        retries, backoff = self._retries, _FIRST_BACKOFF
        while True:
            call = method(request, timeout=end - time.monotonic(), metadata=self._metadata)
            try:
                return read(_responses(call, progress))
            except CallError as error:
                if retries <= 0 or error.code != grpc.StatusCode.UNAVAILABLE:
                    raise
                call.cancel()
                pushback = dict(call.trailing_metadata() or ()).get("grpc-retry-pushback-ms", 0)
                pause = max(int(pushback) / 1000, backoff) * random.uniform(1, 1.2)
                if time.monotonic() + pause >= end:
                    raise
            finally:
                call.cancel()
            time.sleep(pause)
            retries, backoff = retries - 1, min(2 * backoff, _MAX_BACKOFF)


def _as_problem(problem: Problem[Any] | v1.SolveRequest) -> Problem[Any]:
    if isinstance(problem, v1.SolveRequest):
        return Problem(problem)
    if not isinstance(problem, Problem):
        raise TypeError(f"a {type(problem).__name__} is no Problem or v1.SolveRequest")
    return problem


def _responses(call: Any, progress: OnProgress) -> Iterator[Any]:
    """All but the progress messages."""
    begun = False
    while True:
        try:
            response = next(call, None)
        except grpc.RpcError:
            raise (CutStreamError if begun else CallError)(call.code(), call.details()) from None
        if response is None:
            return
        if response.HasField("progress"):
            if progress:
                progress(response.progress)
        elif response.WhichOneof("kind"):
            begun = True
            yield response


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
