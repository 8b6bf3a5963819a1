#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"

namespace punctual::cli {

// Reads cells that list some of a table's names, such as "A; B", "A, B" or
// "A B". A name may itself hold those marks, so the longest reading wins.
class PredecessorReader {
 public:
  // They must outlive it.
  explicit PredecessorReader(std::span<const std::string> names)
      : names_(names), known_(names.begin(), names.end()) {}

  // An error is a complaint about the cell.
  absl::StatusOr<std::vector<std::string>> Read(std::string_view cell) const;

 private:
  // Returns a part that is no name, or else nothing.
  std::string_view Split(std::string_view text, std::string_view marks,
                         std::vector<std::string>& found) const;

  std::span<const std::string> names_;
  absl::flat_hash_set<std::string_view> known_;
};

}  // namespace punctual::cli
