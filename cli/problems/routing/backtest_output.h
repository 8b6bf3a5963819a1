// Shows the result of a back-test as text, as CSV and in the report.

#pragma once

#include <string>

#include "cli/report/view.h"
#include "punctual/v1/backtest.pb.h"

namespace punctual::cli {

// `result` is for one probability. `unit` is that of the table, which the
// result states only if there are periods.
std::string BacktestText(const v1::BacktestResult& result, v1::TimeUnit unit);

std::string BacktestCsv(const v1::BacktestResult& result);

// Draws the calibration curves. `others` is for the same trips as `result`, and
// for other probabilities.
page::View BacktestView(const v1::BacktestResult& result,
                        const v1::BacktestResult& others, v1::TimeUnit unit);

}  // namespace punctual::cli
