#include "core/base/gap.h"

#include <gmock/gmock.h>

namespace punctual {
namespace {

// A search whose best plan costs 100, after a relaxation has proved 50. The
// parameter says whether costs are whole.
class ProofBySearch : public ::testing::TestWithParam<bool> {
 protected:
  Gap MakeGap(double epsilon = 0) {
    Gap gap({.is_whole = GetParam()}, epsilon, context_);
    gap.Improve(100);
    gap.RaiseBound(50);
    return gap;
  }

  static void ExpectEnd(const Gap& gap, Termination termination,
                        std::optional<double> bound) {
    Outcome outcome;
    gap.Conclude(Termination::kMemoryLimit, outcome);
    EXPECT_EQ(outcome.termination, termination);
    EXPECT_EQ(outcome.bound, bound);
  }

  SolveContext context_;
  WorkLimit work_limit_{context_, /*most=*/10};
  Enumeration search_{work_limit_};
};
INSTANTIATE_TEST_SUITE_P(WholeOrNot, ProofBySearch, ::testing::Bool());

TEST_P(ProofBySearch, IsOptimalIfNothingWasMissed) {
  Gap gap = MakeGap();
  gap.ProveBySearch(search_);
  ExpectEnd(gap, Termination::kOptimal, 100);
}

TEST_P(ProofBySearch, IsOptimalBelowTheCutoff) {
  Gap gap = MakeGap();
  gap.ProveBySearch(search_, gap.cutoff());
  ExpectEnd(gap, Termination::kOptimal, 100);
}

TEST_P(ProofBySearch, IsOnlyWithinEpsilonBelowACutoffThatHasOne) {
  Gap gap = MakeGap(0.25);
  gap.ProveBySearch(search_, gap.cutoff());
  ExpectEnd(gap, Termination::kWithinEpsilon, 75);
}

TEST_P(ProofBySearch, ReachesNoFurtherThanItsCutoffOrWhatWasDropped) {
  Gap gap = MakeGap();
  search_.Drop(80);
  gap.ProveBySearch(search_, 70);
  ExpectEnd(gap, Termination::kMemoryLimit, 70);
  gap.ProveBySearch(search_);
  ExpectEnd(gap, Termination::kMemoryLimit, 80);
}

TEST_P(ProofBySearch, IsLostOnceWorkIsRefused) {
  Gap gap = MakeGap();
  EXPECT_FALSE(work_limit_.Spend(11));
  gap.ProveBySearch(search_);
  ExpectEnd(gap, Termination::kMemoryLimit, 50);
}

TEST_P(ProofBySearch, IsOfInfeasibilityOnlyIfNothingWasMissed) {
  Gap gap({.is_whole = GetParam()}, 0, context_);
  Enumeration cut(work_limit_);
  cut.Drop();
  gap.ProveBySearch(cut);
  ExpectEnd(gap, Termination::kMemoryLimit, std::nullopt);
  gap.ProveBySearch(search_);
  ExpectEnd(gap, Termination::kInfeasible, std::nullopt);
}

}  // namespace
}  // namespace punctual
