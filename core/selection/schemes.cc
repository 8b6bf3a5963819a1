#include "core/selection/schemes.h"

#include <algorithm>
#include <utility>

#include "core/lists/trimmer.h"

namespace punctual::selection {
namespace {

using lists::DominanceList;
using lists::Method;

class ListPass {
 public:
  ListPass(std::span<const Piece> pieces, const PassOptions& pass,
           WorkLimit& work_limit)
      : pieces_(pieces),
        pass_(pass),
        work_limit_(work_limit),
        list_({}, work_limit),
        lower_(pass.known_value),
        values_left_(pieces.size() + 1) {
    for (size_t next = pieces.size(); next-- > 0;) {
      values_left_[next] = std::min(values_left_[next + 1] + pieces[next].value,
                                    int64_t{1} << 60);
    }
  }

  // Returns false if the pass ends early.
  bool Run() {
    for (size_t next = 0; next < pieces_.size() && !list_.states().empty();
         ++next) {
      if (best_value_ >= pass_.stop_value || !Add(next)) return false;
      if (pass_.watch != nullptr) pass_.watch(list_.states());
      if (!list_.states().empty())
        RecordIfBest(list_.states().back(), list_.states().back().value, false);
    }
    return true;
  }

  std::vector<int> Best() const {
    std::vector<int> taken = list_.PiecesOf(best_);
    if (is_completed_) CompleteGreedily(best_.state, best_.pieces, &taken);
    return taken;
  }

  int64_t bound() const {
    return std::max({best_value_, pass_.known_value, pass_.target - 1}) + loss_;
  }

  void Count(lists::Solution& counts) const {
    counts.states += list_.total_states();
    counts.thinned += trimmed_;
  }

 private:
  // Adds to `state` each piece from `next` on that fits, and returns its value.
  int64_t CompleteGreedily(DominanceList::State state, size_t next,
                           std::vector<int>* taken) const {
    for (; next < pieces_.size(); ++next) {
      if (state.weight + pieces_[next].weight > pieces_[next].limit) continue;
      state.weight += pieces_[next].weight;
      state.value += pieces_[next].value;
      if (taken != nullptr) taken->push_back(static_cast<int>(next));
    }
    return state.value;
  }

  void RecordIfBest(const DominanceList::State& state, int64_t value,
                    bool is_completed) {
    if (value <= best_value_) return;
    best_value_ = value;
    best_ = list_.MarkOf(state);
    is_completed_ = is_completed;
  }

  bool Add(size_t next) {
    const DominanceList::State top = list_.states().back();
    int64_t reached = top.value;
    // With a relaxation, the greedy completion is tried only when it is cheaper
    // than the merge.
    if (pass_.prunes || (pass_.relaxation != nullptr &&
                         list_.states().size() + next > pieces_.size())) {
      if (!work_limit_.Spend(static_cast<int64_t>(pieces_.size() - next)))
        return false;
      RecordIfBest(top, reached = CompleteGreedily(top, next, nullptr), true);
    }
    // Trimming may have dropped the plan that set `lower_`.
    if (pass_.prunes) lower_ -= static_cast<int64_t>(step_);
    lower_ = std::max(lower_, reached);
    lists::Trimmer trimmer(pass_.method,
                           pass_.epsilon * static_cast<double>(lower_) /
                               static_cast<double>(pieces_.size()));
    step_ = trimmer.step();
    const int64_t least = pass_.prunes ? lower_ - values_left_[next + 1] : 0;
    const auto target = static_cast<double>(pass_.target);
    int64_t kept = 0;
    int64_t loss = 0;
    const Piece& piece = pieces_[next];
    const bool going = list_.Add(
        piece.weight, piece.value, piece.limit, [&](const auto& state) {
          if (state.value < least ||
              (pass_.relaxation != nullptr &&
               static_cast<double>(state.value) +
                       pass_.relaxation->BoundFrom(next + 1, state.weight) <
                   target)) {
            return false;
          }
          if (trimmer.StartsGroup(state.value)) {
            kept = state.value;
            return true;
          }
          loss = std::max(loss, state.value - kept);
          ++trimmed_;
          return false;
        });
    loss_ += loss;
    return going;
  }

  std::span<const Piece> pieces_;
  const PassOptions& pass_;
  WorkLimit& work_limit_;
  DominanceList list_;
  int64_t lower_;
  std::vector<int64_t> values_left_;
  double step_ = 0;
  int64_t loss_ = 0;
  int64_t trimmed_ = 0;
  DominanceList::Mark best_;
  int64_t best_value_ = 0;
  bool is_completed_ = false;
};

void SearchWithTargets(const LinearRelaxation& relaxation,
                       std::span<const Piece> pieces, Incumbent& incumbent,
                       lists::Solution& counts, WorkLimit& work_limit) {
  PassOptions pass = {.method = Method::kSeparation,
                      .epsilon = incumbent.gap().epsilon(),
                      .relaxation = &relaxation};
  // With an epsilon, the bound is tight enough only if the target admits every
  // plan that beats the incumbent.
  int64_t depth = pass.epsilon > 0
                      ? incumbent.bound()
                      : (incumbent.bound() - incumbent.value()) >> 10;
  for (; !incumbent.is_settled(); depth = 2 * depth + 1) {
    pass.known_value = incumbent.value();
    pass.stop_value = incumbent.bound();
    pass.target = std::max(incumbent.bound() - depth, incumbent.value() + 1);
    if (!Run(pieces, pass, incumbent, counts, work_limit)) return;
  }
}

}  // namespace

bool Run(std::span<const Piece> pieces, const PassOptions& pass,
         Incumbent& incumbent, lists::Solution& counts, WorkLimit& work_limit) {
  PassOptions own = pass;
  std::vector<Piece> rounded(pieces.begin(), pieces.end());
  int64_t step = 1;
  int64_t remainders = 0;
  if (pass.method == Method::kRounding && !pieces.empty()) {
    step = std::max<int64_t>(
        1, static_cast<int64_t>(pass.epsilon *
                                static_cast<double>(pass.known_value) /
                                static_cast<double>(pieces.size())));
    own.known_value = 0;
    for (Piece& piece : rounded) {
      remainders += piece.value % step;
      counts.thinned += piece.value % step > 0 ? 1 : 0;
      piece.value /= step;
    }
  }
  Enumeration search(work_limit);
  ListPass list_pass(rounded, own, work_limit);
  const bool is_done = list_pass.Run();
  if (!is_done) search.Drop();
  list_pass.Count(counts);
  incumbent.Offer(list_pass.Best());
  incumbent.ProveBySearch(search, step * list_pass.bound() + remainders);
  return is_done;
}

void SolveByLists(std::span<const Piece> pieces, Method method,
                  Incumbent& incumbent, lists::Solution& counts,
                  WorkLimit& work_limit) {
  if (method == Method::kSearch) {
    return SearchWithTargets(LinearRelaxation(pieces, incumbent), pieces,
                             incumbent, counts, work_limit);
  }
  PassOptions pass = {.method = method,
                      .epsilon = incumbent.gap().epsilon(),
                      .prunes = method != Method::kLists};
  if (method == Method::kRounding && !pieces.empty()) {
    const auto best = std::ranges::max_element(pieces, {}, &Piece::value);
    incumbent.Offer({static_cast<int>(best - pieces.begin())});
    pass.known_value = incumbent.value();
  }
  if (Run(pieces, pass, incumbent, counts, work_limit)) return;
  // After a limit has stopped the pass, the relaxation still gives a plan and a
  // bound.
  const LinearRelaxation relaxation(pieces, incumbent);
}

}  // namespace punctual::selection
