// Parses the predecessors column of a table.

#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"

namespace punctual::cli {

// Reads cells that list some of a table's names, such as "A; B", "A, B" or "A
// B". A name may itself contain those separators, so the longest match wins.
class PredecessorReader {
 public:
  // `names` must outlive the reader.
  explicit PredecessorReader(std::span<const std::string> names)
      : names_(names), known_(names.begin(), names.end()) {}

  // The message of an error names neither the line nor the column, which the
  // caller adds.
  absl::StatusOr<std::vector<std::string>> Read(std::string_view cell) const;

 private:
  // Adds the names in `text` to `found`, trying each separator in `marks` in
  // turn. Returns a part of `text` that is not a known name, or an empty string
  // if all parts are known.
  std::string_view Split(std::string_view text, std::string_view marks,
                         std::vector<std::string>& found) const;

  std::span<const std::string> names_;
  absl::flat_hash_set<std::string_view> known_;
};

}  // namespace punctual::cli
