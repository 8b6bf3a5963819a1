// A road network as a table: see docs/files.md.

#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/table_reader.h"
#include "punctual/v1/routing.pb.h"

namespace punctual::cli {

// The law that is fitted to a mean and a standard deviation.
enum class FittedLaw : uint8_t { kLognormal, kGamma, kNormal };

struct EdgeTable {
  v1::Routing routing;     // Only its edges.
  std::vector<int> lines;  // By edge, the first line about it.
};

// `text` is as from DecodeText.
absl::StatusOr<EdgeTable> ReadEdgeTable(std::string_view text,
                                        const TableFormat& format,
                                        FittedLaw law, Notes& notes);

}  // namespace punctual::cli
