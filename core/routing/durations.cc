#include "core/routing/durations.h"

#include <algorithm>

#include "core/base/parallel.h"
#include "core/distribution/discretiser.h"

namespace punctual::routing {

convolution::Strategy StrategyOf(Method method) {
  if (method == Method::kHybrid) return convolution::Strategy::kFastest;
  return method == Method::kDirect ? convolution::Strategy::kDirect
                                   : convolution::Strategy::kFft;
}

size_t DurationBytes(const Network& network, const Windows& windows) {
  const convolution::Strategy strategy = StrategyOf(network.problem->method);
  size_t bytes = 0;
  for (const Arc& arc : windows.arcs) {
    bytes += Discretiser::FilterBytes(network.profiles[arc.edge], arc.window,
                                      strategy);
  }
  return bytes;
}

std::optional<Durations> Discretise(const Network& network,
                                    const Windows& windows,
                                    SolveContext& context) {
  // A thread is worth starting for about a millisecond of work.
  constexpr size_t kLeastBytesPerThread = size_t{4} << 20;
  const Problem& problem = *network.problem;
  const size_t bytes = DurationBytes(network, windows);
  const size_t threads = std::clamp<size_t>(bytes / kLeastBytesPerThread, 1,
                                            std::max(context.threads(), 1));
  const size_t arc_count = windows.arcs.size();

  Durations durations;
  durations.filters.resize(arc_count);
  for (size_t thread = 0; thread < threads; ++thread) {
    durations.arenas.emplace_back(context, bytes / threads);
  }
  RunOnThreads(static_cast<int>(threads), [&](int thread) {
    Discretiser discretiser(problem.grid, StrategyOf(problem.method),
                            durations.arenas[thread], context);
    const size_t end = arc_count * (thread + 1) / threads;
    for (size_t i = arc_count * thread / threads; i < end; ++i) {
      const Arc& arc = windows.arcs[i];
      const auto filter =
          discretiser.Discretise(problem.edges[arc.edge].duration,
                                 network.profiles[arc.edge], arc.window);
      if (!filter.has_value()) return;
      durations.filters[i] = *filter;
      if (thread == 0) {
        context.Report({Progress::Phase::kDiscretising,
                        static_cast<double>(i) / static_cast<double>(end)});
      }
    }
  });
  if (!context.interruption().ok()) return std::nullopt;
  return durations;
}

}  // namespace punctual::routing
