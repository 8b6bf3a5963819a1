#include "core/selection/expanding_core.h"

#include <algorithm>
#include <numeric>
#include <optional>

#include "core/base/cap.h"
#include "core/lists/dominance_list.h"
#include "core/selection/cardinality.h"
#include "core/selection/work_costs.h"

namespace punctual::selection {
namespace {

using lists::DominanceList;
using State = DominanceList::State;

// The first pairing is due after this many states per piece.
PUNCTUAL_DEFINE_CAP(kStatesBeforePairing, "selection.states_before_pairing", 4,
                    0);
// The cardinality bound takes about as long as this many states per item type,
// and is computed only after that many.
PUNCTUAL_DEFINE_CAP(kStatesBeforeCardinality,
                    "selection.states_before_cardinality", 30, 0);

// The densest pieces that fit, up to the first that does not.
struct BreakSolution {
  explicit BreakSolution(const KnapsackInstance& instance) {
    for (const Piece& piece : instance.pieces()) {
      if (state.weight + piece.weight > instance.capacity()) break;
      state.weight += piece.weight;
      state.value += piece.value;
      ++count;
    }
  }

  State state;
  int count = 0;
};

class ExpandingCore {
 public:
  ExpandingCore(const KnapsackInstance& instance, Incumbent& incumbent,
                WorkLimit& work_limit)
      : instance_(instance),
        pieces_(instance.pieces()),
        capacity_(instance.capacity()),
        incumbent_(incumbent),
        work_limit_(work_limit),
        break_(instance),
        list_(break_.state, work_limit),
        first_(break_.count),
        last_(break_.count),
        best_(list_.MarkOf(break_.state)) {}

  void Run(lists::Solution& counts) {
    const Enumeration search(work_limit_);
    incumbent_.ImproveValue(break_.state.value);
    incumbent_.RaiseBound(BoundOfList());
    PairWithOutsidePieces();
    int64_t due = kStatesBeforePairing.value() * std::ssize(pieces_);
    for (bool adds = true; !incumbent_.is_settled(); adds = !adds) {
      if (list_.states().empty() ||
          (first_ == 0 && last_ == std::ssize(pieces_))) {
        incumbent_.ProveBySearch(search,
                                 std::max(incumbent_.value(), pruned_bound_));
        break;
      }
      if (!Expand(adds)) break;
      if (list_.total_states() < due) continue;
      kStatesBeforePairing.MarkReached();
      due = 2 * list_.total_states();
      PairWithOutsidePieces();
      TightenBound();
    }
    // An expansion that the work limit stopped has left the list unchanged, so
    // its bound is valid.
    if (!incumbent_.is_settled()) incumbent_.RaiseBound(BoundOfList());
    incumbent_.SetTaken(Best());
    counts.states = list_.total_states();
  }

 private:
  // The piece at whose density a state gains or sheds weight, if there is any.
  Piece MarginalPiece(bool fits) const {
    if (fits) return last_ < std::ssize(pieces_) ? pieces_[last_] : Piece{1, 0};
    return first_ > 0 ? pieces_[first_ - 1] : Piece{0, 1};
  }

  bool MayExceed(const State& state, const Piece& margin, int64_t goal) const {
    return __int128{state.value - goal - 1} * margin.weight >=
           __int128{state.weight - capacity_} * margin.value;
  }

  int64_t BoundOfList() const {
    int64_t bound = std::max(incumbent_.value(), pruned_bound_);
    for (const State& state : list_.states()) {
      const Piece margin = MarginalPiece(state.weight <= capacity_);
      if (!MayExceed(state, margin, bound)) continue;
      bound = state.value +
              static_cast<int64_t>(__int128{capacity_ - state.weight} *
                                   margin.value / margin.weight);
    }
    return bound;
  }

  // Extends the core by one piece. Returns false if the work limit runs out.
  bool Expand(bool adds) {
    if (adds ? last_ == std::ssize(pieces_) : first_ == 0) return true;
    const int piece = adds ? last_++ : --first_;
    const auto [weight, value] = ChangeBy(piece);
    const int64_t goal = pruned_bound_ = incumbent_.goal();
    // Most pieces are ruled out by the bound at the break solution alone.
    if (!MayExceed({break_.state.weight + weight, break_.state.value + value},
                   pieces_[break_.count], goal)) {
      return work_limit_.Spend(kEffortPerPieceRuledOut);
    }
    const Piece gains = MarginalPiece(true);
    const Piece sheds = MarginalPiece(false);
    const auto keeps = [&](const State& state) {
      return MayExceed(state, state.weight <= capacity_ ? gains : sheds, goal);
    };
    if (!list_.Add(weight, value, 2 * capacity_, keeps)) {
      if (adds) {
        --last_;
      } else {
        ++first_;
      }
      return false;
    }
    entered_.push_back(piece);
    TryPairing(std::nullopt);
    return true;
  }

  std::pair<int64_t, int64_t> ChangeBy(int piece) const {
    const int sign = piece < break_.count ? -1 : 1;
    return {sign * pieces_[piece].weight, sign * pieces_[piece].value};
  }

  // Offers the best state that fits after `piece`, if given, is also changed.
  void TryPairing(std::optional<int> piece) {
    const auto [weight, value] =
        piece.has_value() ? ChangeBy(*piece) : std::pair<int64_t, int64_t>();
    const std::span<const State> states = list_.states();
    const auto beyond = std::ranges::upper_bound(states, capacity_ - weight, {},
                                                 &State::weight);
    if (beyond == states.begin() ||
        !incumbent_.ImproveValue(beyond[-1].value + value))
      return;
    best_ = list_.MarkOf(beyond[-1]);
    paired_ = piece;
  }

  void PairWithOutsidePieces() {
    for (int piece = 0; piece < std::ssize(pieces_); ++piece) {
      if (piece < first_ || piece >= last_) TryPairing(piece);
    }
  }

  void TightenBound() {
    incumbent_.RaiseBound(BoundOfList());
    if (incumbent_.is_settled() || incumbent_.value() == tightened_for_ ||
        list_.total_states() <
            kStatesBeforeCardinality.value() * std::ssize(instance_.types())) {
      return;
    }
    kStatesBeforeCardinality.MarkReached();
    tightened_for_ = incumbent_.value();
    const int64_t base = instance_.weightless_value();
    const int64_t bound = BoundByCardinality(
        instance_.types(), capacity_, incumbent_.value() - base, work_limit_);
    if (bound < incumbent_.bound()) incumbent_.RaiseBound(base + bound);
  }

  std::vector<int> Best() const {
    std::vector<bool> is_changed(pieces_.size());
    for (const int index : list_.PiecesOf(best_))
      is_changed[entered_[index]] = true;
    if (paired_.has_value()) is_changed[*paired_] = true;
    std::vector<int> taken;
    for (int piece = 0; piece < std::ssize(pieces_); ++piece) {
      if (is_changed[piece] != (piece < break_.count)) taken.push_back(piece);
    }
    return taken;
  }

  const KnapsackInstance& instance_;
  const std::span<const Piece> pieces_;
  const int64_t capacity_;
  Incumbent& incumbent_;
  WorkLimit& work_limit_;
  const BreakSolution break_;
  DominanceList list_;
  // The core is the pieces in [first_, last_).
  int first_;
  int last_;
  std::vector<int> entered_;
  int64_t pruned_bound_ = 0;  // No pruned state could exceed this value.
  int64_t tightened_for_ = -1;
  DominanceList::Mark best_;
  std::optional<int> paired_;
};

}  // namespace

void SolveByCore(const KnapsackInstance& instance, Incumbent& incumbent,
                 lists::Solution& counts, WorkLimit& work_limit) {
  ExpandingCore(instance, incumbent, work_limit).Run(counts);
}

}  // namespace punctual::selection
