"""Python's gRPC client as it comes, with its 4 MiB limit on messages."""

import collections
import csv

import pytest
from conftest import channel_to


@pytest.fixture
def channel(server):
    with channel_to(server) as opened:
        yield opened


@pytest.fixture
def solve(generated, channel):
    return generated("punctual.v1.service_pb2_grpc").SolverServiceStub(channel).Solve


@pytest.fixture
def manhattan(generated, data):
    request = generated("punctual.v1.service_pb2").SolveRequest()
    with open(data / "manhattan/lognormal.csv") as table:
        for row in csv.DictReader(table):
            law = request.routing.edges.add(source=row["source"], target=row["target"]).duration
            law.shift = float(row["min"])
            law.lognormal.mean = float(row["mean"]) - law.shift
            law.lognormal.sd = float(row["sd"])
    return request


def test_all_tables_for_all_of_manhattan(solve, manhattan):
    manhattan.routing.all_origins = True
    manhattan.routing.destination = "2244"
    manhattan.routing.deadline = 1400
    responses = list(solve(manhattan))
    (summary,) = (each.summary for each in responses if each.HasField("summary"))
    chunks = [each.chunk for each in responses if each.HasField("chunk")]
    values = collections.defaultdict(list)
    runs = collections.defaultdict(list)
    for chunk in chunks:
        for row in chunk.values.rows:
            values[row.node].extend(row.values)
        for row in chunk.routing_policy.rows:
            runs[row.node].extend(row.runs)

    assert len(chunks) == summary.tables.chunk_count > 40
    assert sum(map(len, [*values.values(), *runs.values()])) == summary.tables.entry_count
    assert [len(row) for row in values.values()] == [1401] * 4091
    assert values["100"][1400] == pytest.approx(0.7824034522053, abs=1e-11)
    assert {node for node, row in values.items() if row[-1] > 0} - {"2244"} <= runs.keys()
    assert {row[-1].last_step for row in runs.values()} == {1400}


def test_a_hopeless_trip_still_leads_there(solve, manhattan):
    manhattan.routing.origin = "3900"
    manhattan.routing.destination = "700"
    manhattan.routing.deadline = 1500
    rows = {row.node: row for each in solve(manhattan) for row in each.chunk.routing_policy.rows}
    node, left, visited = "3900", 1500, set()
    while node != "700":
        assert node not in visited
        visited.add(node)
        now = [run.edge for run in rows[node].runs if run.first_step <= left <= run.last_step]
        edge = manhattan.routing.edges[now[0] if left >= 0 else rows[node].late_edge]
        node, left = edge.target, left - round(edge.duration.shift + edge.duration.lognormal.mean)
    assert left < 0


def test_reflection_describes_the_service(generated, channel):
    ask = generated("reflection_pb2").ServerReflectionRequest
    call = generated("reflection_pb2_grpc").ServerReflectionStub(channel).ServerReflectionInfo
    name = "punctual.v1.SolverService"
    listing, described = call(iter([ask(list_services=""), ask(file_containing_symbol=name)]))
    assert name in {service.name for service in listing.list_services_response.service}
    assert b"SolveRequest" in described.file_descriptor_response.file_descriptor_proto[0]
