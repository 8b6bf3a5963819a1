#pragma once

#include <string>

#include "cli/report/view.h"

namespace punctual::cli::page {

// It has no "<", so no name can end the element that holds it.
std::string ViewAsJson(const View& view);

}  // namespace punctual::cli::page
