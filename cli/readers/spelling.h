#pragma once

#include <span>
#include <string>
#include <string_view>

namespace punctual::cli {

// In lower case, without spaces, dashes, dots and underscores.
std::string Folded(std::string_view name);

// The end of a message about an unknown word: `; did you mean "deadline"?` if
// one of the known words is close, and otherwise a list of them.
std::string Suggest(std::string_view word, std::span<const std::string> known);

// Likewise, but empty if none is near.
std::string SuggestIfNear(std::string_view word,
                          std::span<const std::string> known);

}  // namespace punctual::cli
