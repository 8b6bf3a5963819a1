// Timing and formatting for all benchmarks. Speed is reported as a ratio
// between contenders that take turns in one run, so that a busy or throttled
// machine slows them alike.

#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace punctual::benchmarks {

// Runs each contender in turn, `rounds` times over, and returns the median
// seconds of each. A turn starts with a run to warm up, which counts only if it
// takes many seconds. A contender that is very quick is repeated within its
// turn.
std::vector<double> MedianSeconds(
    const std::vector<std::function<void()>>& contenders, int rounds);

struct ProcessCost {
  double seconds = 0;
  double peak_megabytes = 0;
};

// Runs a program to its end, discarding its output. Returns nothing if it
// fails.
std::optional<ProcessCost> RunProcess(std::vector<std::string> command);

// Returns the path of a public data file under $PUNCTUAL_DATA. If the file is
// not there, it says so on standard output and returns nothing.
std::optional<std::string> DataFile(const std::string& name);

// The processor, and the instruction set that kernels use on it.
std::string DescribeMachine();

// Formats a number with three significant digits, but with all its digits
// before the point: "0.0961", "64.7" or "1,881".
std::string ThreeDigits(double value);

// Formats a number such as "16,383".
std::string WithCommas(int64_t number);

// Exits the program unless the two values agree, since the time of a wrong
// answer means nothing.
void RequireAgreement(double ours, double theirs, double tolerance);

}  // namespace punctual::benchmarks
