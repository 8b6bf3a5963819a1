// Measures the throughput of streamed tables.

#pragma once

namespace punctual::benchmarks {

// Prints the rate at which all tables of a trip across Manhattan reach a client
// on loopback, beside that of a server that only writes the same bytes.
void CompareStreams();

}  // namespace punctual::benchmarks
