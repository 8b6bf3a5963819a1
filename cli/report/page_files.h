// The files in page/, which the build puts into the binary.

#pragma once

#include <string_view>

namespace punctual::cli::page {

std::string_view PageHtml();
std::string_view PageStyle();
std::string_view PageScript();

// The SHA-256 hashes of the style and the script, in hexadecimal.
std::string_view PageStyleHash();
std::string_view PageScriptHash();

}  // namespace punctual::cli::page
