// Suggestions for a name that is unknown.

#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace punctual {

// Returns `name` in lower case, without spaces, dashes, dots and underscores.
std::string Folded(std::string_view name);

// Keeps the three known names of least edit distance from an unknown one, if
// they are near enough to be what was meant. Names are compared as Folded.
//
// The work is bounded, at some tens of milliseconds, so that a refusal is
// quick. Names that come after that are not compared.
class NearNames {
 public:
  explicit NearNames(std::string_view unknown);

  // A name may come more than once. Of equally near ones, the first wins.
  void Consider(std::string_view known);

  // The end of a message, such as `; did you mean "a", "b" or "c"?`, nearest
  // first. Empty if no name is near.
  std::string Hint() const;

 private:
  struct Match {
    size_t distance;
    std::string name;
  };

  // The Levenshtein distance from the unknown name, or `limit` if that is less.
  size_t DistanceTo(std::string_view known, size_t limit);

  const std::string unknown_;
  std::vector<Match> nearest_;  // By ascending distance.
  int64_t work_ = 0;            // In bytes read and cells of distance tables.
};

}  // namespace punctual
