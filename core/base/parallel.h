#pragma once

#include "absl/functional/function_ref.h"

namespace punctual {

// Calls `work(0)` on this thread and `work(1)` ... `work(threads - 1)` on new
// ones, and waits for them all.
void RunOnThreads(int threads, absl::FunctionRef<void(int)> work);

}  // namespace punctual
