#include "tests/counted/work_counter.h"

#include <chrono>

namespace punctual::testing {
namespace {

int64_t blocks_run = 0;

}  // namespace

int64_t BlocksRun() { return blocks_run; }

// The compiler and the linker call these two by the names in quotes.
void CountBlock() asm("__sanitizer_cov_trace_pc");
std::chrono::steady_clock::time_point CountedNow() asm(
    "__wrap__ZNSt6chrono3_V212steady_clock3nowEv");

void CountBlock() { ++blocks_run; }

std::chrono::steady_clock::time_point CountedNow() {
  return std::chrono::steady_clock::time_point(
      std::chrono::nanoseconds(blocks_run));
}

}  // namespace punctual::testing
