#pragma once

#include <deque>
#include <span>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "google/protobuf/repeated_ptr_field.h"

namespace punctual::server {

inline constexpr size_t kMaxNameBytes = 256;

// An error about `field` if `text` is longer than a name may be.
absl::Status CheckNameLength(std::string_view field, const std::string& text);

// The user's names for things that the core knows by number. Numbers go by
// first mention.
class Names {
 public:
  // Roughly what a name takes besides its text.
  static constexpr size_t kBytesPerName = 160;

  // `kind` is what errors call the things, such as "node".
  explicit Names(const char* kind) : kind_(kind) {}
  Names(const Names&) = delete;
  Names& operator=(const Names&) = delete;

  // The number of a name, new or not, or an error about `field`.
  absl::StatusOr<int> Mention(std::string_view field, const std::string& name);

  // For the next entry of `list`, whose names are distinct.
  absl::Status AddNew(std::string_view field, const std::string& name,
                      std::string_view list);

  // The number of a known name, or an error about `field`.
  absl::StatusOr<int> Find(std::string_view field,
                           const std::string& name) const;

  // A sentence about the first two names that differ only in case, spacing, a
  // final full stop or their Unicode form, which is usually a slip. Empty if
  // there are none, or if the solve is interrupted.
  std::string DescribeLookAlikes(WorkMeter& meter) const;

  void Spell(std::span<const int> numbers,
             google::protobuf::RepeatedPtrField<std::string>& out) const;

  const std::string& operator[](int number) const { return names_[number]; }
  int size() const { return static_cast<int>(names_.size()); }
  size_t longest() const { return longest_; }

 private:
  const char* kind_;
  std::deque<std::string> names_;  // A deque keeps the keys below in place.
  absl::flat_hash_map<std::string_view, int> numbers_;
  size_t longest_ = 0;
};

}  // namespace punctual::server
