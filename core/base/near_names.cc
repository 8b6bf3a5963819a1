#include "core/base/near_names.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/base/errors.h"

namespace punctual {
namespace {

constexpr size_t kMaxNearNames = 3;
constexpr size_t kMaxComparedBytes = 256;
constexpr size_t kMaxEdits = 7;
constexpr int64_t kMaxSuggestionWork = 20'000'000;

}  // namespace

std::string Folded(std::string_view name) {
  std::string folded;
  for (const char c : name) {
    if (c != ' ' && c != '_' && c != '-' && c != '.') {
      folded += absl::ascii_tolower(c);
    }
  }
  return folded;
}

NearNames::NearNames(std::string_view unknown)
    : unknown_(Folded(unknown.substr(0, kMaxComparedBytes))) {}

size_t NearNames::DistanceTo(std::string_view known, size_t limit) {
  std::string_view unknown = unknown_;
  // "up" is as good as "ROUNDING_UP".
  if (unknown.size() > 1 && known != unknown && known.ends_with(unknown)) {
    return std::min<size_t>(1, limit);
  }
  const size_t common =
      std::ranges::mismatch(known, unknown).in1 - known.begin();
  known.remove_prefix(common);
  unknown.remove_prefix(common);
  if (known.size() >= unknown.size() + limit ||
      unknown.size() >= known.size() + limit) {
    return limit;
  }
  std::array<size_t, kMaxComparedBytes + 1> row;
  std::iota(row.begin(), row.begin() + unknown.size() + 1, 0);
  for (const char letter : known) {
    size_t diagonal = row[0]++;
    size_t least = row[0];
    for (size_t i = 1; i <= unknown.size(); ++i) {
      const size_t replaced = diagonal + (letter == unknown[i - 1] ? 0 : 1);
      diagonal = std::exchange(
          row[i], std::min({replaced, row[i] + 1, row[i - 1] + 1}));
      least = std::min(least, row[i]);
    }
    work_ += std::ssize(unknown);
    if (least >= limit) return limit;
  }
  return std::min(row[unknown.size()], limit);
}

void NearNames::Consider(std::string_view known) {
  if (work_ > kMaxSuggestionWork) return;
  const std::string_view compared = known.substr(0, kMaxComparedBytes);
  work_ += 20 + std::ssize(compared);
  const size_t limit = nearest_.size() == kMaxNearNames
                           ? nearest_.back().distance
                           : 1 + std::min(1 + unknown_.size() / 4, kMaxEdits);
  const size_t distance = DistanceTo(Folded(compared), limit);
  if (distance == limit || std::ranges::count(nearest_, known, &Match::name)) {
    return;
  }
  if (nearest_.size() == kMaxNearNames) nearest_.pop_back();
  nearest_.insert(
      std::ranges::upper_bound(nearest_, distance, {}, &Match::distance),
      {distance, std::string(known)});
}

std::string NearNames::Hint() const {
  if (nearest_.empty()) return "";
  std::string hint = "; did you mean ";
  for (size_t i = 0; i < nearest_.size(); ++i) {
    if (i > 0) hint += i + 1 < nearest_.size() ? ", " : " or ";
    hint += Quote(nearest_[i].name);
  }
  return hint + "?";
}

}  // namespace punctual
