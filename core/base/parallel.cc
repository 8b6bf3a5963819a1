#include "core/base/parallel.h"

#include <thread>
#include <vector>

namespace punctual {

void RunOnThreads(int threads, absl::FunctionRef<void(int)> work) {
  std::vector<std::jthread> others;
  for (int thread = 1; thread < threads; ++thread) {
    others.emplace_back([work, thread] { work(thread); });
  }
  work(0);
}

}  // namespace punctual
