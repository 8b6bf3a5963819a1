#pragma once

#include "punctual/v1/summary.pb.h"
#include "server/engine/chunker.h"

namespace punctual::server {

// What a solve leaves to be streamed. It does not refer to the request.
struct Answer {
  v1::Summary summary;
  Chunker tables;
};

}  // namespace punctual::server
