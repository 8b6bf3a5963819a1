"""Turns numbers, observations and SciPy's distributions into the API's distributions."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import v1

_TAIL = 1e-12
_BINS = 1024
_MAX_OUTCOMES = 1_000_000


def distribution(law: object) -> v1.Distribution:
    """Converts anything that may stand for a random quantity.

    That is a number, which is fixed; a sequence, array or series of equally likely observations;
    the result of pandas' `value_counts(normalize=True)`; a frozen SciPy distribution; the fields of
    a `v1.Distribution` as a dict; or that message.

    SciPy's lognorm, gamma, erlang, expon, weibull_min, uniform and triang are sent exactly, and
    so is norm, but the server cuts it at 0. Any other continuous distribution becomes a histogram
    of its quantiles, whose distribution function is within 0.001. A discrete one is listed out to
    a tail of 1e-12.
    """
    if isinstance(law, v1.Distribution):
        return law
    if isinstance(law, Mapping):
        return v1.Distribution(**law)
    if hasattr(law, "ppf"):
        return _from_scipy(law)
    if hasattr(law, "value_counts") and getattr(law, "name", None) == "proportion":
        shares: Any = law
        return v1.Distribution(
            discrete={"values": shares.index.tolist(), "probabilities": shares.tolist()}
        )
    values = np.asarray(law)
    if values.dtype.kind == "O" and values.ndim == 1:
        values = np.asarray(values.tolist())
    if values.dtype.kind not in "iuf" or values.ndim > 1:
        raise TypeError(
            f"is {law!r:.60}, must be a number in your unit, a list of them or a distribution"
        )
    if np.isnan(values).any():
        raise ValueError("has a missing value")
    if values.ndim == 0:
        return v1.Distribution(fixed=float(values))
    return v1.Distribution(samples={"values": values.tolist()})


def _from_scipy(law: Any) -> v1.Distribution:
    if not hasattr(law, "dist"):
        if law.numargs:
            raise TypeError(f"SciPy's {law.name} needs its parameters: {law.shapes}")
        law = law.freeze()
    low, high = law.support()
    if np.ndim(low) or math.isnan(low):
        raise ValueError(
            f"SciPy's {law.dist.name} has parameters that are not valid for a single distribution"
        )
    if low < 0 and law.dist.name != "norm":
        raise ValueError(f"SciPy's {law.dist.name} reaches down to {low}, must be at least 0")
    if hasattr(law.dist, "pmf"):
        return _listed(law, low, high)
    return _named(law) or _histogram(law, high)


def _parameters(law: Any) -> dict[str, float]:
    names = [*(law.dist.shapes or "").replace(",", " ").split(), "loc", "scale"]
    given = {"loc": 0, "scale": 1, **dict(zip(names, law.args, strict=False)), **law.kwds}
    return {name: float(value) for name, value in given.items()}


def _named(law: Any) -> v1.Distribution | None:
    given = _parameters(law)
    loc, scale = given["loc"], given["scale"]
    match law.dist.name:
        case "norm":
            return v1.Distribution(normal={"mean": loc, "sd": scale})
        case "lognorm":
            mean = scale * math.exp(given["s"] ** 2 / 2)
            sd = mean * math.sqrt(math.expm1(given["s"] ** 2))
            return v1.Distribution(lognormal={"mean": mean, "sd": sd}, shift=loc)
        case "gamma" | "erlang":
            return v1.Distribution(gamma={"shape": given["a"], "scale": scale}, shift=loc)
        case "expon":
            return v1.Distribution(exponential={"mean": scale}, shift=loc)
        case "weibull_min":
            return v1.Distribution(weibull={"shape": given["c"], "scale": scale}, shift=loc)
        case "uniform":
            return v1.Distribution(uniform={"min": loc, "max": loc + scale})
        case "triang":
            mode = loc + given["c"] * scale
            return v1.Distribution(triangular={"min": loc, "mode": mode, "max": loc + scale})
    return None


def _histogram(law: Any, high: float) -> v1.Distribution:
    """A histogram with bins of equal probability, and ever less likely ones in both tails."""
    tail = np.geomspace(_TAIL, 1 / _BINS, 128, endpoint=False)
    levels = np.concatenate([[0], tail, np.arange(1, _BINS) / _BINS, 1 - tail[::-1], [1]])
    bounds = np.maximum.accumulate(law.ppf(levels))
    if math.isinf(high):
        bounds[-1] = bounds[-2]
    return v1.Distribution(
        histogram={"bounds": bounds.tolist(), "probabilities": np.diff(levels).tolist()}
    )


def _listed(law: Any, low: float, high: float) -> v1.Distribution:
    if hasattr(law.dist, "xk"):
        values, chances = law.dist.xk + _parameters(law)["loc"], law.dist.pk
    else:
        # The range is doubled, since SciPy's own search for a far quantile can exhaust the memory.
        count = 64
        while low + count <= high and law.sf(low + count - 1) > _TAIL:
            count *= 2
            if count > _MAX_OUTCOMES:
                raise ValueError(f"SciPy's {law.dist.name} has too many outcomes; send samples")
        values = low + np.arange(count)
        chances = law.pmf(values)
    possible = chances > 0
    return v1.Distribution(
        discrete={"values": values[possible].tolist(), "probabilities": chances[possible].tolist()}
    )
