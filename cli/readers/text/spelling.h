// Builds the end of a message about an unknown word. Both functions return `;
// did you mean "deadline"?` if a known word is spelled similarly.

#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/base/near_names.h"

namespace punctual::cli {

// Suggests one of a few keywords, and lists them all if none is similar.
std::string Suggest(std::string_view word, std::span<const std::string> known);

// Suggests one of the user's names, and lists the first few if none is similar.
std::string SuggestName(std::string_view name,
                        std::span<const std::string> known);

}  // namespace punctual::cli
