#include "server/engine/names.h"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/near_names.h"
#include "core/base/status_macros.h"
#include "server/engine/fields.h"
#include "server/engine/work_costs.h"

namespace punctual::server {
namespace {

// Removes the differences of case, spacing, a final full stop and Unicode form.
std::string Normalised(std::string name) {
  if (!std::ranges::all_of(name, absl::ascii_isascii)) {
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> folded(
        utf8proc_NFKC_Casefold(
            reinterpret_cast<const utf8proc_uint8_t*>(name.c_str())),
        std::free);
    if (folded != nullptr) name = reinterpret_cast<const char*>(folded.get());
  }
  absl::AsciiStrToLower(&name);
  absl::RemoveExtraAsciiWhitespace(&name);
  if (name.ends_with('.')) name.pop_back();
  return name;
}

}  // namespace

absl::Status CheckNameLength(std::string_view field, const std::string& text) {
  if (text.size() <= kMaxNameBytes) return absl::OkStatus();
  return InvalidField(
      field, absl::StrCat(Quote(text), " has ", text.size(),
                          " bytes, must have at most ", kMaxNameBytes));
}

absl::StatusOr<int> Names::Intern(std::string_view field,
                                  const std::string& name) {
  if (const auto found = numbers_.find(name); found != numbers_.end()) {
    return found->second;
  }
  PUNCTUAL_RETURN_IF_ERROR(Require(field, !name.empty()));
  PUNCTUAL_RETURN_IF_ERROR(CheckNameLength(field, name));
  const int number = size();
  numbers_.emplace(names_.emplace_back(name), number);
  longest_ = std::max(longest_, name.size());
  return number;
}

absl::Status Names::AddNew(std::string_view field, const std::string& name,
                           std::string_view list) {
  const int count = size();
  PUNCTUAL_ASSIGN_OR_RETURN(const int number, Intern(field, name));
  if (number == count) return absl::OkStatus();
  return InvalidField(
      field, Quote(name) + (field.empty() ? " is also " : " is also that of ") +
                 Indexed(list, number));
}

void Names::AppendNames(
    std::span<const int> numbers,
    google::protobuf::RepeatedPtrField<std::string>& out) const {
  out.Reserve(static_cast<int>(numbers.size()));
  for (const int number : numbers) *out.Add() = names_[number];
}

absl::StatusOr<int> Names::Find(std::string_view field,
                                const std::string& name) const {
  PUNCTUAL_RETURN_IF_ERROR(Require(field, !name.empty()));
  const auto found = numbers_.find(name);
  if (found != numbers_.end()) return found->second;
  const std::string complaint =
      absl::StrCat("unknown ", element_noun_, " ", Quote(name));
  // The search only improves the message, so it must not delay the error.
  constexpr int kMaxSearched = 20'000;
  const std::string normalised = Normalised(name.substr(0, kMaxNameBytes));
  for (int number = 0; number < std::min(size(), kMaxSearched); ++number) {
    if (Normalised(names_[number]) != normalised) continue;
    return InvalidField(field,
                        complaint + "; there is " + Quote(names_[number]) +
                            ", which differs in case, spacing or Unicode form");
  }
  NearNames near(name);
  for (const std::string& known : names_) near.Consider(known);
  return InvalidField(field, complaint + near.Hint());
}

std::string Names::DescribeSimilarNames(WorkMeter& meter) const {
  absl::flat_hash_map<size_t, int> by_hash;
  by_hash.reserve(names_.size());
  for (int number = 0; number < size(); ++number) {
    const std::string normalised = Normalised(names_[number]);
    const auto [found, is_new] =
        by_hash.emplace(std::hash<std::string>()(normalised), number);
    if (!is_new && Normalised(names_[found->second]) == normalised) {
      return absl::StrCat(Quote(names_[found->second]), " and ",
                          Quote(names_[number]),
                          " look alike, but each is its own ", element_noun_);
    }
    if (!meter.Spend(kNanosPerInsertion +
                     kNanosPerNormalisedByte * std::ssize(normalised)))
      break;
  }
  return "";
}

}  // namespace punctual::server
