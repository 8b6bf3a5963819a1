// The ends of messages about an unknown word. Both functions give
// `; did you mean "deadline"?` if a known word is near.

#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/base/near_names.h"

namespace punctual::cli {

// For a short vocabulary of our own, which is listed if no word is near.
std::string Suggest(std::string_view word, std::span<const std::string> known);

// For the user's names, of which the first few are shown if none is near.
std::string SuggestName(std::string_view name,
                        std::span<const std::string> known);

}  // namespace punctual::cli
