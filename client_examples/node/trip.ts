// Asks Punctual for the best way to the airport, and follows the policy.

import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import * as grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import type { Routing } from "./generated/punctual/v1/Routing.js";
import type { _punctual_v1_RoutingPolicy_Row__Output as Row } from "./generated/punctual/v1/RoutingPolicy.js";
import type { SolveResponse__Output } from "./generated/punctual/v1/SolveResponse.js";
import type { SolverServiceClient } from "./generated/punctual/v1/SolverService.js";
import type { Summary__Output } from "./generated/punctual/v1/Summary.js";
import type { ProtoGrpcType } from "./generated/service.js";

// These options match those that generate the types, in package.json.
const definition = loadSync("punctual/v1/service.proto", {
  includeDirs: [fileURLToPath(new URL("../../../proto", import.meta.url))],
  longs: Number,
  enums: String,
  defaults: true,
  oneofs: true,
});
const api = (grpc.loadPackageDefinition(definition) as unknown as ProtoGrpcType).punctual.v1;

// A busy server refuses a call before it starts, so gRPC itself can retry it.
// Behind HAProxy, the refusal of a large request may arrive as CANCELLED.
const retries = `{"methodConfig": [{"name": [{"service": "punctual.v1.SolverService"}],
  "retryPolicy": {"maxAttempts": 5, "initialBackoff": "0.1s", "maxBackoff": "2s",
    "backoffMultiplier": 2,
    "retryableStatusCodes": ["UNAVAILABLE", "CANCELLED"]}}]}`;
// gRPC retries only a request that fits in its buffers: by default 1 MiB for a call, and 16 MiB for
// all calls of a channel. The server takes up to 64 MiB.
const retryBufferBytes = 65 << 20;

/** A road that takes one of these equally likely numbers of minutes. */
function road(source: string, target: string, ...minutes: [number, ...number[]]) {
  const values: typeof minutes = [...minutes];
  for (let copy = 1; copy < Number(flags.copies); copy++) values.push(...minutes);
  return { source, target, duration: { samples: { values } } };
}

/** Resolves to a whole answer, or rejects. */
async function solve(client: SolverServiceClient, routing: Routing, seconds: number) {
  const stream = client.solve({ routing }, { deadline: Date.now() + 1000 * seconds });
  const policy = new Map<string, Row>();
  let summary: Summary__Output | undefined;
  let chunks = 0;
  for await (const response of stream as AsyncIterable<SolveResponse__Output>) {
    if (response.progress) {
      console.error(`${response.progress.phase} ${Math.round(100 * response.progress.fraction)}%`);
    } else if (response.summary) {
      summary = response.summary;
    } else if (response.chunk) {
      chunks++;
      for (const row of response.chunk.routingPolicy?.rows ?? []) {
        // A long row continues in the next chunk.
        const earlier = policy.get(row.node)?.runs ?? [];
        policy.set(row.node, { ...row, runs: earlier.concat(row.runs) });
      }
    }
  }
  if (!summary || chunks !== (summary.tables?.chunkCount ?? 0)) {
    throw new Error("the stream was cut");
  }
  return { summary, policy };
}

/** The index of the edge to take. Runs ascend without gaps, and the last also serves for more time. */
function nextEdge(row: Row | undefined, stepsLeft: number): number | undefined {
  return row?.runs.filter((run) => run.firstStep <= stepsLeft).at(-1)?.edge ?? row?.lateEdge;
}

const { values: flags } = parseArgs({
  options: {
    server: { type: "string", default: "127.0.0.1:50051" },
    deadline: { type: "string", default: "40" }, // Minutes until the flight closes.
    timeout: { type: "string", default: "10" }, // Seconds to wait for the answer.
    copies: { type: "string", default: "1" }, // Repeats each sample, to try a large request.
  },
});
const trip = {
  edges: [
    road("Hotel", "Bridge", 10, 20),
    road("Bridge", "Airport", 10, 40),
    road("Bridge", "Ring Road", 10),
    road("Ring Road", "Airport", 15),
  ],
  origin: "Hotel",
  destination: "Airport",
  deadline: Number(flags.deadline),
};
const client = new api.SolverService(flags.server, grpc.credentials.createInsecure(), {
  "grpc.service_config": retries,
  "grpc.per_rpc_retry_buffer_size": retryBufferBytes,
  "grpc.retry_buffer_size": retryBufferBytes,
});

try {
  const { summary, policy } = await solve(client, trip, Number(flags.timeout));
  console.log(`Chance on time: ${summary.value?.toFixed(2)}`);

  let [node, left] = [trip.origin, trip.deadline];
  while (node !== trip.destination) {
    const index = nextEdge(policy.get(node), Math.floor(left / (summary.grid?.step ?? 1) + 1e-9));
    const edge = index === undefined ? undefined : trip.edges[index];
    if (!edge) throw new Error(`no route from ${node}`);
    console.log(`${node}, ${left} left: go to ${edge.target}`);
    // A real traveller reads the clock. Here each road takes its first sample.
    [node, left] = [edge.target, left - edge.duration.samples.values[0]];
  }
  console.log(`${node}, ${left} left`);
} catch (error) {
  // The message of a gRPC error has its status: "3 INVALID_ARGUMENT: routing.deadline: ...".
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  client.close();
}
