#include "core/routing/network/durations.h"

#include <algorithm>
#include <atomic>
#include <cassert>

#include "core/base/fork_join_pool.h"

namespace punctual::routing {
namespace {

// Discretising this many bytes takes about a millisecond.
constexpr size_t kMinDurationBytesPerThread = size_t{4} << 20;

}  // namespace

convolution::Strategy StrategyOf(Method method) {
  if (method == Method::kHybrid) return convolution::Strategy::kFastest;
  return method == Method::kDirect ? convolution::Strategy::kDirect
                                   : convolution::Strategy::kFft;
}

Durations::Durations(const Network& network, const Windows& windows,
                     SolveContext& context)
    : network_(network),
      windows_(windows),
      context_(context),
      entries_(windows.arcs.size()) {
  for (const Arc& arc : windows.arcs) most_bytes_ += Bytes(network, arc);
  const int threads = std::max(context.threads(), 1);
  for (int shard = 0; shard < threads; ++shard) {
    shards_.emplace_back(*network.problem, most_bytes_ / threads / 2, context);
  }
}

size_t Durations::Bytes(const Network& network, const Arc& arc) {
  return Discretiser::FilterBytes(network.times->profile(arc.entry), arc.window,
                                  StrategyOf(network.problem->method));
}

bool Durations::Make(int arc, Steps window, int shard) {
  assert(shard >= 0 && shard < std::ssize(shards_));
  if (entries_[arc].exists) return true;
  const auto start = std::chrono::steady_clock::now();
  const int entry = windows_.arcs[arc].entry;
  const std::optional<convolution::Filter> filter =
      shards_[shard].discretiser.Discretise(network_.times->duration(entry),
                                            network_.times->profile(entry),
                                            window);
  shards_[shard].time += std::chrono::steady_clock::now() - start;
  if (filter.has_value()) entries_[arc] = {*filter, true};
  return filter.has_value();
}

bool Durations::MakeAll() {
  constexpr int kBatch = 32;
  const auto count = static_cast<int>(entries_.size());
  std::atomic<int> next = 0;
  ForkJoinPool pool(context_, most_bytes_ / kMinDurationBytesPerThread);
  return pool.Run([&](int shard) {
    for (int first = next.fetch_add(kBatch); first < count;
         first = next.fetch_add(kBatch)) {
      if (shard == 0) {
        context_.Report({Progress::Phase::kDiscretising, 1.0 * first / count});
      }
      for (int arc = first; arc < std::min(first + kBatch, count); ++arc) {
        if (!Make(arc, windows_.arcs[arc].window, shard)) return false;
      }
    }
    return true;
  });
}

std::chrono::nanoseconds Durations::time() const {
  std::chrono::nanoseconds sum = {};
  for (const Shard& shard : shards_) sum += shard.time;
  return sum;
}

}  // namespace punctual::routing
