// The result of a solve, before it is streamed.

#pragma once

#include "punctual/v1/summary.pb.h"
#include "server/engine/chunker.h"

namespace punctual::server {

// An answer does not point into the request, which may be freed before the
// tables are encoded.
struct Answer {
  v1::Summary summary;
  Chunker tables;
};

}  // namespace punctual::server
