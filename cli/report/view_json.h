// Encodes a view as the JSON that the page's scripts read.

#pragma once

#include <string>

#include "cli/report/view.h"

namespace punctual::cli::page {

// The JSON contains no "<", so no name can close the HTML element that holds
// it.
std::string ViewAsJson(const View& view);

}  // namespace punctual::cli::page
