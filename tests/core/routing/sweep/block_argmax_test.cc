#include "core/routing/sweep/block_argmax.h"

#include <gmock/gmock.h>

namespace punctual::routing {
namespace {

alignas(64) constexpr BlockArgmax::Row kNoLaterDetours = {};

// Offers an arc for a block of three steps.
void OfferArc(BlockArgmax& argmax, int arc, double detour,
              const std::array<double, 3>& chances) {
  alignas(64) const BlockArgmax::Row row = {chances[0], chances[1], chances[2]};
  argmax.Offer(arc, row, detour, kNoLaterDetours);
}

TEST(BlockArgmax, ChoosesTheBestChanceAndThenTheLeastDetour) {
  BlockArgmax argmax;
  argmax.Reset(3);
  OfferArc(argmax, 7, /*detour=*/2, {0.7, 0.5, 0});
  OfferArc(argmax, 8, /*detour=*/1, {0.6, 0.5 - kChanceTolerance / 2, 0});
  EXPECT_EQ(argmax.step_state(0).chosen_arc, 7);
  // The second arc ties, and is quicker. The best chance is still the first's.
  EXPECT_EQ(argmax.step_state(1).chosen_arc, 8);
  EXPECT_EQ(argmax.step_state(1).best, 0.5);
  EXPECT_EQ(argmax.step_state(2).chosen_arc, BlockArgmax::kNoArc);
}

TEST(BlockArgmax, RulesOutAnArcThatLosesAtEveryStepOfTheBlock) {
  BlockArgmax argmax;
  argmax.Reset(3);
  OfferArc(argmax, 0, /*detour=*/2, {0.5, 0.6, 0.7});
  // The fourth entry lies beyond the block.
  alignas(64) BlockArgmax::Row bound = {0.4, 0.5, 0.6, 1};
  EXPECT_FALSE(argmax.CouldTie(bound));
  bound[1] = 0.6;
  EXPECT_TRUE(argmax.CouldTie(bound));
  EXPECT_TRUE(argmax.CouldBeChosen(bound, /*detour=*/1, kNoLaterDetours));
  EXPECT_FALSE(argmax.CouldBeChosen(bound, /*detour=*/3, kNoLaterDetours));
}

}  // namespace
}  // namespace punctual::routing
