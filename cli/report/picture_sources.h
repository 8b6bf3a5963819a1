// What the pictures of a report are made from.

#pragma once

#include "cli/connection.h"
#include "cli/report/coordinates.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

struct PictureSources {
  const v1::SavedAnswer& answer;
  const page::Positions& positions;  // Empty without --coordinates.
  Connection& connection;  // For further solves, such as of a baseline.
};

}  // namespace punctual::cli
