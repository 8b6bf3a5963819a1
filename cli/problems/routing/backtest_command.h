// The command `backtest`, which docs/backtest.md describes.

#pragma once

#include "cli/flags/command_line.h"

namespace punctual::cli {

void AddBacktestCommand(CommandLine& program);

}  // namespace punctual::cli
