#include "cli/readers/text/spelling.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "core/base/errors.h"

namespace punctual::cli {
namespace {

std::string HintAmong(std::string_view word,
                      std::span<const std::string> known) {
  NearNames near(word);
  for (const std::string& candidate : known) near.Consider(candidate);
  return near.Hint();
}

}  // namespace

std::string Suggest(std::string_view word, std::span<const std::string> known) {
  if (std::string hint = HintAmong(word, known); !hint.empty()) return hint;
  return fmt::format("; the choices are {}", fmt::join(known, ", "));
}

std::string SuggestName(std::string_view name,
                        std::span<const std::string> known) {
  constexpr size_t kMaxShown = 5;
  std::string hint = HintAmong(name, known);
  if (!hint.empty() || known.empty()) return hint;
  std::vector<std::string> shown(std::min(known.size(), kMaxShown));
  std::ranges::transform(known.first(shown.size()), shown.begin(), Quote);
  hint = fmt::format("; the names are {}", fmt::join(shown, ", "));
  if (known.size() == shown.size()) return hint;
  return fmt::format("{} and {} more", hint, known.size() - shown.size());
}

}  // namespace punctual::cli
