// Charts of things that follow each other.

#pragma once

#include <string>

#include "cli/report/view.h"

namespace punctual::cli::page {

// Adds a block where the last one ends.
void Append(std::string name, double length, Lane& lane);

// Gives each block a lane.
Lanes Cascade(Lanes chart, const Lane& lane);

// Puts a cascade that is too long for a page back into one lane.
Lanes Collapsed(Lanes chart);

}  // namespace punctual::cli::page
