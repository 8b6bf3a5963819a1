#include "server/problems/feasible_sets/request.h"

namespace punctual::server {

size_t OrderedElements::OrderBytes() const {
  constexpr size_t kTagAndLengthBytes = 3;
  size_t bytes = 0;
  for (int element = 0; element < names.size(); ++element) {
    bytes += (copies.empty() ? 1 : copies[element]) *
             (names[element].size() + kTagAndLengthBytes);
  }
  return bytes;
}

absl::Status OrderedElements::CheckOrdersFit() const {
  // A row of a SetTable may name every element, and must fit in a chunk.
  constexpr size_t kMaxOrderBytes = 900'000;
  return CheckAnswerFits(OrderBytes() * order_count, kMaxOrderBytes);
}

sets::Search DecodeSearch(const Task& task, v1::FeasibleSets::Method method,
                          v1::FeasibleSets::Reconstruction reconstruction,
                          v1::FeasibleSets::Pruning pruning) {
  using Sets = v1::FeasibleSets;
  static_assert(static_cast<int>(sets::Method::kRule) == Sets::METHOD_RULE &&
                static_cast<int>(sets::Reconstruction::kDivideAndConquer) ==
                    Sets::RECONSTRUCTION_DIVIDE_AND_CONQUER);
  sets::Search search;
  search.method = static_cast<sets::Method>(method);
  search.reconstruction = static_cast<sets::Reconstruction>(reconstruction);
  if (pruning != Sets::PRUNING_UNSPECIFIED) {
    search.pruning = pruning == Sets::PRUNING_ON;
  }
  search.epsilon = task.request.options().epsilon();
  search.table = task.tables().values() == v1::TableOptions::SCOPE_ALL ||
                 task.tables().policy() == v1::TableOptions::SCOPE_ALL;
  return search;
}

}  // namespace punctual::server
