"""Fills any message of the API from Python values, guided by its descriptor."""

import contextlib
import datetime
import difflib
import math
import numbers
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from google.protobuf.descriptor import Descriptor, FieldDescriptor
from google.protobuf.message import Message

from ._distributions import distribution

_DISTRIBUTION = "punctual.v1.Distribution"


@contextlib.contextmanager
def errors_at(place: str) -> Iterator[None]:
    """Adds `place`, a location in the user's data, to the error of a failed conversion."""
    try:
        yield
    except (TypeError, ValueError, OverflowError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(f"{place}: {error}") from None


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "notna")


def records(frame: Any) -> list[dict[str, Any]]:
    """The rows of a pandas frame, without their empty cells."""
    return [
        {column: cell for (column, cell), has in zip(row.items(), present, strict=True) if has}
        for row, present in zip(frame.to_dict("records"), frame.notna().to_numpy(), strict=True)
    ]


def name_of(value: object) -> str:
    # One empty cell makes pandas hold a whole column of integers as floats.
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def fill(message: Message, fields: Mapping[str, Any] | Message | None, path: str) -> None:
    """Merges `fields` into `message`. None leaves a field unset."""
    if fields is None:
        return
    message.SetInParent()
    if isinstance(fields, Message):
        with errors_at(path):
            message.MergeFrom(fields)
        return
    if not isinstance(fields, Mapping):
        raise TypeError(f"{path}: is {fields!r:.60}, must be a dict")
    for name, value in fields.items():
        field, place = _field(message.DESCRIPTOR, name, path), f"{path}.{name}".lstrip(".")
        if value is None:
            continue
        if field.is_repeated:
            _extend(getattr(message, name), field, value, place)
        elif field.message_type:
            _fill_part(getattr(message, name), value, place)
        else:
            with errors_at(place):
                setattr(message, name, _scalar(field, value))


def _field(descriptor: Any, name: str, path: str) -> Any:
    known = list(descriptor.fields_by_name)
    if name in known:
        return descriptor.fields_by_name[name]
    nearest = difflib.get_close_matches(str(name), known, 1)
    hint = f"did you mean {nearest[0]!r}?" if nearest else f"it has {', '.join(known)}"
    raise ValueError(f"{path or 'the request'} has no field {name!r}; {hint}")


def _extend(container: Any, field: Any, values: Any, path: str) -> None:
    if isinstance(values, str) or not hasattr(values, "__iter__"):
        raise TypeError(f"{path}: is {values!r:.60}, must be a list")
    if not field.message_type:
        with errors_at(path):
            container.extend([_scalar(field, value) for value in values])
        return
    rows = _rows(values, field.message_type, path) if is_frame(values) else values
    for index, row in enumerate(rows):
        _fill_part(container.add(), row, f"{path}[{index}]")


def _fill_part(message: Any, value: Any, path: str) -> None:
    kind = message.DESCRIPTOR.full_name
    if kind == _DISTRIBUTION and not isinstance(value, Mapping):
        with errors_at(path):
            value = distribution(value)
    elif kind == "google.protobuf.Duration" and not isinstance(value, Message | Mapping):
        seconds = value.total_seconds() if isinstance(value, datetime.timedelta) else value
        with errors_at(path):
            message.FromNanoseconds(round(float(seconds) * 1e9))
        return
    elif kind == "punctual.v1.Precedence" and isinstance(value, tuple | list) and len(value) == 2:
        value = {"before": value[0], "after": value[1]}
    fill(message, value, path)


def _scalar(field: FieldDescriptor, value: Any) -> Any:
    if isinstance(value, np.datetime64 | np.timedelta64):
        raise TypeError(f"is {value!r}, must be a number in your unit")
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and math.isnan(value):
        raise ValueError("is missing")
    if field.type == field.TYPE_STRING:
        return name_of(value)
    if field.enum_type and isinstance(value, str):
        if value not in field.enum_type.values_by_name:
            names = ", ".join(list(field.enum_type.values_by_name)[1:])
            raise ValueError(f"is {value!r}, must be one of {names}")
        return field.enum_type.values_by_name[value].number
    if field.type != field.TYPE_DOUBLE and isinstance(value, float) and value.is_integer():
        return int(value)
    return value


def _rows(frame: Any, descriptor: Descriptor, path: str) -> list[dict[str, Any]]:
    """Rows that repeat a name are observations of its random quantity."""
    if "name" in descriptor.fields_by_name and "name" not in frame.columns:
        if frame.index.name is None and frame.index.dtype.kind in "iu":
            raise ValueError(f"{path} needs a column 'name', or names in its index")
        frame = frame.rename_axis("name").reset_index()
    fields = [_field(descriptor, column, path) for column in frame.columns]
    random = [f.name for f in fields if getattr(f.message_type, "full_name", "") == _DISTRIBUTION]
    rows = records(frame)
    if len(random) != 1 or "name" not in frame.columns:
        return rows
    groups: dict[object, list[dict[str, Any]]] = {}
    for index, row in enumerate(rows):
        for column in ["name", *random]:
            if column not in row:
                raise ValueError(f"{path}: row {index} has no {column}")
        groups.setdefault(row["name"], []).append(row)
    merged = []
    for name, group in groups.items():
        with errors_at(f"{path}, {name!r}"):
            merged.append(observed(group, random[0]))
    return merged


def observed(rows: list[dict[str, Any]], column: str) -> dict[str, Any]:
    """Merges rows into one whose `column` lists their observations. Other columns must agree."""
    if len(rows) == 1:
        return rows[0]
    if not all(isinstance(row.get(column), numbers.Real) for row in rows):
        raise ValueError(f"has several rows, so each needs a number as its {column}")
    for row in rows:
        for other in (row.keys() | rows[0].keys()) - {column}:
            if row.get(other) != rows[0].get(other):
                raise ValueError(f"has rows that differ in {other}")
    return {**rows[0], column: [row[column] for row in rows]}
