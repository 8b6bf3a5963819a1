// Reads bin packing instances from the benchmark library BPPLIB.

#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "cli/readers/text/text_file.h"
#include "punctual/v1/packing.pb.h"

namespace punctual::cli {

// Reads both formats of BPPLIB, for bin packing and for cutting stock, which
// docs/files.md describes.
absl::StatusOr<v1::BinPacking> ParseBpplib(std::string bytes, Notes& notes);

}  // namespace punctual::cli
