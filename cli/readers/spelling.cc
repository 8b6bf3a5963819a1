#include "cli/readers/spelling.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "core/base/errors.h"

namespace punctual::cli {
namespace {

size_t EditDistance(std::string_view from, std::string_view to) {
  std::vector<size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    size_t diagonal = row[0]++;
    for (size_t i = 1; i < row.size(); ++i) {
      const size_t replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
      diagonal = std::exchange(
          row[i], std::min({replaced, row[i] + 1, row[i - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::string Folded(std::string_view name) {
  std::string folded;
  for (const char c : name) {
    if (std::string_view(" _-.").find(c) == std::string_view::npos) {
      folded += absl::ascii_tolower(c);
    }
  }
  return folded;
}

std::string SuggestIfNear(std::string_view word,
                          std::span<const std::string> known) {
  constexpr size_t kLongestCompared = 64;
  const std::string wanted = Folded(word.substr(0, kLongestCompared));
  const std::string* nearest = nullptr;
  size_t least = 2 + wanted.size() / 4;
  for (const std::string& candidate : known) {
    const std::string folded = Folded(candidate);
    // "up" is as good as "ROUNDING_UP".
    const size_t distance = wanted.size() > 1 && folded.ends_with(wanted)
                                ? 1
                                : EditDistance(wanted, folded);
    if (distance < least) {
      least = distance;
      nearest = &candidate;
    }
  }
  return nearest == nullptr ? "" : "; did you mean " + Quote(*nearest) + "?";
}

std::string Suggest(std::string_view word, std::span<const std::string> known) {
  if (std::string near = SuggestIfNear(word, known); !near.empty()) return near;
  return fmt::format("; the choices are {}", fmt::join(known, ", "));
}

}  // namespace punctual::cli
