// Maps the user's names to the indices that the core works with.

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

// Returns an error about `field` if `text` is longer than a name may be.
absl::Status CheckNameLength(std::string_view field, const std::string& text);

// An interning table. Names are numbered from 0, in the order they are added.
class Names {
 public:
  // Roughly the memory that a name takes besides its text.
  static constexpr size_t kBytesPerName = 160;

  // `element_noun` is what errors call an element, such as "node".
  explicit Names(const char* element_noun) : element_noun_(element_noun) {}
  Names(const Names&) = delete;
  Names& operator=(const Names&) = delete;

  // Returns the number of a name, which is added if it is new, or an error
  // about `field`.
  absl::StatusOr<int> Intern(std::string_view field, const std::string& name);

  // Adds the name of the next entry of the repeated field `list`, such as
  // "jobs". It is an error if an earlier entry has the same name. The error is
  // about `field`, the entry's field that holds the name, which is empty if the
  // entry is itself the name.
  absl::Status AddNew(std::string_view field, const std::string& name,
                      std::string_view list);

  // Returns the number of a known name, or an error about `field`.
  absl::StatusOr<int> Find(std::string_view field,
                           const std::string& name) const;

  // Returns a sentence about the first two names that differ only in case,
  // spacing, a final full stop or their Unicode form, which is usually a typo.
  // It is empty if there are none, or if the solve is interrupted.
  std::string DescribeSimilarNames(WorkMeter& meter) const;

  // Appends the name of each of `numbers` to `out`.
  void AppendNames(std::span<const int> numbers,
                   google::protobuf::RepeatedPtrField<std::string>& out) const;

  const std::string& operator[](int number) const { return names_[number]; }
  int size() const { return static_cast<int>(names_.size()); }
  // The length of the longest name, in bytes.
  size_t longest() const { return longest_; }

 private:
  const char* element_noun_;
  std::deque<std::string> names_;  // A deque keeps the keys below in place.
  absl::flat_hash_map<std::string_view, int> numbers_;
  size_t longest_ = 0;
};

}  // namespace punctual::server
