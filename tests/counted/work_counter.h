// Counts the basic blocks that the core runs, through the compiler's
// -fsanitize-coverage=trace-pc. So it also sees loops that never tell a
// WorkMeter of their work, and the count does not depend on the machine's load.
// Compiled libraries, such as libm and Clp, are not counted. For one thread.
//
// In a program that links this, std::chrono::steady_clock advances by one
// nanosecond for each block, so a time limit comes at the same place each time.

#pragma once

#include <cstdint>

namespace punctual::testing {

// Since the program started.
int64_t BlocksRun();

}  // namespace punctual::testing
