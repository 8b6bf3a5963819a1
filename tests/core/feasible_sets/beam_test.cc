#include "core/feasible_sets/beam.h"

#include <gmock/gmock.h>

#include <utility>
#include <vector>

namespace punctual::sets {
namespace {

// Putting element e at depth d costs costs[d][e]. A state's value is also its
// bound and its rank.
class CostsByDepth final : public Recurrence, public Expander {
 public:
  explicit CostsByDepth(std::vector<std::vector<double>> costs)
      : costs_(std::move(costs)) {}

  // The resource is the depth.
  Label Prepend(const State& state, SetView /*set*/,
                int element) const override {
    return {state.value + costs_[static_cast<size_t>(state.resource)][element],
            state.resource + 1};
  }
  CostUnit unit() const override { return {}; }

  PassOptions Begin(double /*cutoff*/) override { return {}; }
  void Expand(const State& state, SetView set, Beam& beam) override {
    for (int element = 0; element < std::ssize(costs_[0]); ++element) {
      if (Contains(set, element)) continue;
      const Label label = Prepend(state, set, element);
      beam.Offer(element, label, label.value, label.value);
    }
  }

 private:
  std::vector<std::vector<double>> costs_;
};

struct BeamSetting {
  std::vector<std::vector<double>> costs = {{1, 2, 4}, {1, 5, 6}, {3, 3, 1}};
  size_t width = Beam::kUnlimitedWidth;
  double cutoff = kInfinity;
  bool tracks_last = false;
  int64_t effort = INT64_MAX;
};

// A beam and the layers that it has built, from that of the empty set on.
struct BeamPass {
  explicit BeamPass(const BeamSetting& setting)
      : work_limit(context, setting.effort),
        problem(setting.costs),
        incumbent(problem, 0, context),
        beam(problem, {.tracks_last = setting.tracks_last}, setting.width,
             setting.cutoff, incumbent, work_limit) {
    EXPECT_TRUE(
        layers.emplace_back(1, work_limit).Append({}, Set(1), work_limit));
  }

  // Builds the layer after `depth`, and returns its sets with their values.
  std::vector<std::pair<Word, double>> Step(int depth, SetView within = {}) {
    Layer next(1, work_limit);
    is_complete = beam.Step(layers[depth], depth, within, next);
    std::vector<std::pair<Word, double>> states;
    states.reserve(next.size());
    for (size_t index = 0; index < next.size(); ++index)
      states.emplace_back(next.set(index)[0], next.state(index).value);
    layers.push_back(std::move(next));
    return states;
  }

  SolveContext context;
  WorkLimit work_limit;
  CostsByDepth problem;
  Incumbent incumbent;
  Beam beam;
  std::vector<Layer> layers;
  bool is_complete = false;
};

using ::testing::IsEmpty;
using ::testing::Pair;
using ::testing::UnorderedElementsAre;

TEST(Beams, KeepTheBestOrderOfEachSet) {
  BeamPass pass({});
  EXPECT_THAT(pass.Step(0), UnorderedElementsAre(Pair(0b001, 1), Pair(0b010, 2),
                                                 Pair(0b100, 4)));
  EXPECT_EQ(pass.incumbent.bound(), 1);
  // {0, 1}: min(1 + 5, 2 + 1). {0, 2}: min(1 + 6, 4 + 1).
  // {1, 2}: min(2 + 6, 4 + 5).
  EXPECT_THAT(pass.Step(1), UnorderedElementsAre(Pair(0b011, 3), Pair(0b101, 5),
                                                 Pair(0b110, 8)));
  EXPECT_EQ(pass.incumbent.bound(), 3);
  // min(3 + 1, 5 + 3, 8 + 3), with element 2 added last.
  EXPECT_THAT(pass.Step(2), UnorderedElementsAre(Pair(0b111, 4)));
  EXPECT_EQ(pass.layers[3].state(0).element, 2);
  EXPECT_EQ(pass.layers[2].set(pass.layers[3].state(0).parent)[0], 0b011);
  EXPECT_EQ(pass.beam.enumeration().least_missed(), kInfinity);
}

TEST(Beams, ProveNoMoreThanTheBestStateThatTheyDrop) {
  BeamPass pass({.width = 1});
  pass.Step(0);
  pass.Step(1);
  // The greedy order costs 1 + 5 + 1. The optimum goes through {1}, which was
  // dropped at a value of 2.
  EXPECT_THAT(pass.Step(2), UnorderedElementsAre(Pair(0b111, 7)));
  EXPECT_EQ(pass.beam.enumeration().least_missed(), 2);
  EXPECT_EQ(pass.incumbent.bound(), 2);
}

TEST(Beams, LoseNoProofByPruningAtTheCutoff) {
  BeamPass pass({.cutoff = 4});
  EXPECT_THAT(pass.Step(0),
              UnorderedElementsAre(Pair(0b001, 1), Pair(0b010, 2)));
  EXPECT_THAT(pass.Step(1), UnorderedElementsAre(Pair(0b011, 3)));
  EXPECT_THAT(pass.Step(2), IsEmpty());
  EXPECT_EQ(pass.beam.enumeration().least_missed(), kInfinity);
}

TEST(Beams, CanKeepAStateForEachLastElement) {
  BeamPass pass({.tracks_last = true});
  pass.Step(0);
  EXPECT_THAT(
      pass.Step(1),
      UnorderedElementsAre(Pair(0b011, 6), Pair(0b011, 3), Pair(0b101, 7),
                           Pair(0b101, 5), Pair(0b110, 8), Pair(0b110, 9)));
}

TEST(Beams, KeepTheBestOfALayerThatIsTrimmedWhileItGrows) {
  // 7 e mod 40 takes each value below 40 once: 0 for e = 0, 1 for e = 23 and 2
  // for e = 6.
  std::vector<double> costs(40);
  for (int element = 0; element < 40; ++element)
    costs[element] = 7 * element % 40;
  BeamPass pass({.costs = {costs}, .width = 3});
  EXPECT_THAT(pass.Step(0), UnorderedElementsAre(Pair(1, 0), Pair(1 << 23, 1),
                                                 Pair(1 << 6, 2)));
  EXPECT_EQ(pass.beam.enumeration().least_missed(), 3);
}

TEST(Beams, RepeatTheChoicesOfTheFirstPassWithinASubset) {
  BeamPass pass({.width = 2});
  pass.Step(0);
  // There would now be room for {2}, but the first pass dropped it.
  EXPECT_THAT(pass.Step(0, Set{0b110}), UnorderedElementsAre(Pair(0b010, 2)));
}

TEST(Beams, ProveNothingOnceTheWorkLimitRunsOut) {
  BeamPass pass({.effort = 1});
  pass.Step(0);
  EXPECT_FALSE(pass.is_complete);
  EXPECT_EQ(pass.beam.enumeration().least_missed(), -kInfinity);
  EXPECT_EQ(pass.incumbent.bound(), -kInfinity);
}

}  // namespace
}  // namespace punctual::sets
