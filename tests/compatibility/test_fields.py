"""Every field and enum value of the API has an effect. One without a case fails these tests."""

import itertools
import re

import grpc
import pytest
from backtest_cases import BACKTEST_ANSWERS, BACKTEST_REFUSALS
from conftest import ServerProcess, channel_to
from field_cases import ANSWERS, REFUSALS
from google.protobuf import json_format

ALL_ANSWERS, ALL_REFUSALS = ANSWERS + BACKTEST_ANSWERS, REFUSALS + BACKTEST_REFUSALS

# Their comments say why they do not change an answer.
WITHOUT_EFFECT = {
    "Options.threads",
    "Plan.step",
    "Line.Station.load",
    "Packing.Bin.load",
    "Selection.weight",
    "Schedule.completion_times",
}
# Only a search that is cut short has the last, and only a request has the others.
NOT_SENT = {
    "BacktestTrip.arrive_by",
    "BacktestTrip.depart",
    "Grid.interval",
    "Grid.tolerance",
    "RoutingSummary.FixedPath.limit",
}


def short(descriptor):
    return descriptor.full_name.removeprefix("punctual.v1.")


def is_ours(message_type):
    return message_type is not None and message_type.file.package == "punctual.v1"


def fields_within(*types):
    found, open_types = set(), list(types)
    while open_types:
        new = set(open_types.pop().fields) - found
        found |= new
        open_types += [field.message_type for field in new if is_ours(field.message_type)]
    return found


def is_list(field):
    return field.label == field.LABEL_REPEATED


def places_in(message, path=()):
    """Each message within it, with the path that leads there."""
    yield message, path
    for field, value in message.ListFields():
        if is_ours(field.message_type) and not field.message_type.GetOptions().map_entry:
            for index, child in enumerate(value) if is_list(field) else [(None, value)]:
                yield from places_in(child, (*path, (field.name, index)))


def copy_at(request, path):
    """A copy of the request, and its message at the path."""
    place = copy = type(request).FromString(request.SerializeToString())
    for name, index in path:
        place = getattr(place, name) if index is None else getattr(place, name)[index]
    return copy, place


def with_enum(request, path, field, number):
    copy, place = copy_at(request, path)
    if is_list(field):
        getattr(place, field.name)[0] = number
    else:
        setattr(place, field.name, number)
    return copy


class Service:
    def __init__(self, api, channel):
        self.messages, self.stub, self.replies = api.messages, api.stub(channel), {}
        self.requests = [self.parse(request) for request, _ in ALL_ANSWERS]
        kinds = api.messages.EvaluateRequest, api.messages.BacktestRequest
        self.inputs = fields_within(*(kind.DESCRIPTOR for kind in kinds))
        self.settings = {}
        for request in self.requests:
            for message, path in places_in(request):
                for field, value in message.ListFields():
                    self.settings.setdefault(field, []).append((request, path, value))

    def parse(self, fields):
        rpc = "Evaluate" if "plan" in fields else "Backtest" if "problem" in fields else "Solve"
        return json_format.ParseDict(fields, getattr(self.messages, f"{rpc}Request")())

    def call(self, request):
        """The responses without progress, or the text of a refusal."""
        key = type(request), request.SerializeToString()
        if key not in self.replies:
            rpc = getattr(self.stub, request.DESCRIPTOR.name.removesuffix("Request"))
            stream = rpc(request, timeout=120)
            try:
                self.replies[key] = [each for each in stream if not each.HasField("progress")]
            except grpc.RpcError:
                assert stream.code() == grpc.StatusCode.INVALID_ARGUMENT, stream.details()
                self.replies[key] = stream.details()
        return self.replies[key]

    def answer(self, request):
        """As plain data, without what varies from run to run."""
        replies = self.call(request)
        if isinstance(replies, str):
            return replies
        answer = {}
        for reply in replies:
            part = getattr(reply, reply.WhichOneof("kind"))
            answer |= json_format.MessageToDict(part, preserving_proto_field_name=True)
        effort = answer["statistics"]
        return answer | {"statistics": [effort.get("states"), effort.get("counters")]}


@pytest.fixture(scope="module")
def service(api):
    with ServerProcess() as process, channel_to(process.address) as channel:
        yield Service(api, channel)


def part_of(actual, expected):
    """What `actual` has in the places that `expected` names, or `expected` if that is close."""
    if isinstance(expected, dict) and isinstance(actual, dict):
        return {key: part_of(actual.get(key), part) for key, part in expected.items()}
    if isinstance(expected, list) and isinstance(actual, list) and len(expected) == len(actual):
        return list(map(part_of, actual, expected))
    is_close = isinstance(actual, float) and actual == pytest.approx(expected, abs=1e-9)
    return expected if is_close else actual


@pytest.mark.parametrize(("fields", "expected"), ALL_ANSWERS)
def test_an_answer(service, fields, expected):
    assert part_of(service.answer(service.parse(fields)), expected) == expected, fields


@pytest.mark.parametrize(
    ("fields", "start"), ALL_REFUSALS, ids=[start for _, start in ALL_REFUSALS]
)
def test_what_would_have_no_effect_is_refused(service, fields, start):
    assert str(service.answer(service.parse(fields)))[: len(start)] == start


def test_leaving_out_any_field_changes_an_answer(service):
    def matters(field, request, path):
        copy, place = copy_at(request, path)
        place.ClearField(field.name)
        return service.answer(copy) != service.answer(request)

    idle = {
        short(field)
        for field in service.inputs
        if not any(matters(field, *case[:2]) for case in service.settings.get(field, []))
    }
    assert idle == WITHOUT_EFFECT


def test_each_enum_value_has_a_case_and_differs_from_the_others(service):
    def differs(field, request, path, number):
        return service.answer(with_enum(request, path, field, number)) != service.answer(request)

    alike = []
    for enum in {field.enum_type for field in service.inputs} - {None}:
        cases = [
            (field, request, path, value[0] if is_list(field) else value)
            for field, settings in service.settings.items()
            if field.enum_type == enum
            for request, path, value in settings
        ]
        assert {own for *_, own in cases} == {value.number for value in enum.values[1:]}, short(
            enum
        )
        for pair in itertools.combinations(enum.values[1:], 2):
            other = {pair[0].number: pair[1].number, pair[1].number: pair[0].number}
            if not any(differs(*place, other[own]) for *place, own in cases if own in other):
                alike.append((short(enum), pair[0].name, pair[1].name))
    assert alike == []


def test_what_a_later_release_adds_is_refused_wherever_it_is(service):
    seen = set()
    for request in service.requests:
        for message, path in places_in(request):
            if message.DESCRIPTOR in seen:
                continue
            seen.add(message.DESCRIPTOR)
            names = [name if index is None else f"{name}[{index}]" for name, index in path]
            copy, place = copy_at(request, path)
            place.MergeFromString(b"\x98\x06\x01")
            where = ".".join(names) or "request"
            assert service.call(copy).startswith(f"{where}: has field number 99")
    for field, ((request, path, _), *_) in service.settings.items():
        if field.enum_type is not None:
            refusal = service.call(with_enum(request, path, field, 99))
            assert field.name in refusal
            assert refusal.endswith(": is 99, which this server does not know")


def test_each_field_of_an_answer_is_sent(service):
    rpcs = service.messages.DESCRIPTOR.services_by_name["SolverService"].methods
    outputs = fields_within(*(rpc.output_type for rpc in rpcs))
    sent = {
        field
        for request in service.requests
        for reply in service.call(request)
        for message, _ in places_in(reply)
        for field, _ in message.ListFields()
    }
    # Quick calls send no progress, and the entries of a map are no fields of the API.
    unsent = {short(field) for field in outputs - sent}
    assert {name for name in unsent if not re.search("[Pp]rogress|CountersEntry", name)} == NOT_SENT


def test_progress_tells_the_time(api, service):
    stream = service.stub.Solve(api.endless(), timeout=120)
    progress = next(stream).progress
    stream.cancel()
    assert progress.phase != progress.PHASE_UNSPECIFIED
    assert progress.elapsed.ToMilliseconds() > 100
