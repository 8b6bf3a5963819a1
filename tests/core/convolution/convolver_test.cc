#include "core/convolution/convolver.h"

#include <gmock/gmock.h>

#include <vector>

#include "core/base/instruction_set.h"
#include "tests/oracles/convolution.h"
#include "tests/support/random_problems.h"

namespace punctual::convolution {
namespace {

using punctual::testing::Random;

constexpr double kTolerance = 5e-15;

// Filters of one length that read one signal.
class Bench {
 public:
  Bench(Strategy strategy, int filters, int length, int outputs, double density)
      : random_(length + outputs),
        arena_(context_),
        engine_(strategy, context_),
        signal_(Signal::Create(outputs, arena_, context_).value()) {
    for (int i = 0; i < filters; ++i) {
      std::vector<double>& taps =
          taps_.emplace_back(random_.Probabilities(length));
      for (double& tap : taps) tap *= random_.Chance(density) ? 1 : 0;
      convolvers_.emplace_back(
          Filter::FromArray(taps, outputs, strategy, arena_, context_).value(),
          signal_);
    }
  }

  void Grow(int count) {
    for (double& sample : signal_.Extend(count)) sample = random_.Real(-1, 1);
  }

  // Long runs are checked at their ends and a few places between.
  void Check(int first, int count) {
    std::vector<double> out(count + kMaxLanes);
    for (size_t i = 0; i < taps_.size(); ++i) {
      ASSERT_TRUE(convolvers_[i].Evaluate(first, count, engine_, out.data()));
      for (int at = count - 1; at >= 0; at -= 1 + at / 3) {
        ASSERT_NEAR(
            out[at],
            oracles::ConvolveAt(taps_[i], signal_.samples(), first + at),
            kTolerance)
            << "output " << first + at << " of " << taps_[i].size()
            << " taps on " << InstructionSetName();
      }
    }
  }

  const Convolver& convolver() const { return convolvers_[0]; }

 private:
  Random random_;
  SolveContext context_;
  Arena arena_;
  Engine engine_;
  Signal signal_;
  std::vector<std::vector<double>> taps_;
  std::vector<Convolver> convolvers_;
};

class ConvolverTest : public ::testing::TestWithParam<Strategy> {};

INSTANTIATE_TEST_SUITE_P(Strategies, ConvolverTest,
                         ::testing::Values(Strategy::kFastest,
                                           Strategy::kDirect, Strategy::kFft),
                         [](const auto& test) {
                           return std::to_string(test.index);
                         });

TEST_P(ConvolverTest, EachOutputComesBeforeTheNextInput) {
  ForEachInstructionSet([] {
    for (const int length : {1, 2, 31, 33, 128, 129, 130, 257, 700, 1300}) {
      Bench bench(GetParam(), 1, length, 1200, 1);
      for (int t = 0; t < 1200 && !HasFatalFailure(); ++t) {
        if (t % 7 == 0) bench.Check(t, 1);  // Without its own input yet.
        bench.Grow(1);
        bench.Check(t, 1);
      }
    }
  });
}

TEST_P(ConvolverTest, OutputsMayBeSkippedRepeatedOrEarly) {
  ForEachInstructionSet([] {
    for (int seed = 0; seed < 30 && !HasFatalFailure(); ++seed) {
      Random random(seed);
      const int outputs = random.Int(1, 6000);
      Bench bench(GetParam(), seed % 5 == 0 ? kMinUsesToKeep + 1 : 1,
                  random.Int(1, 1 << random.Int(3, 12)), outputs,
                  seed % 3 == 0 ? 0.02 : 1);
      for (int known = 0; known < outputs;) {
        const int more = std::min(outputs - known, random.Int(1, 900));
        bench.Grow(more);
        known += more;
        const int first =
            random.Int(random.Chance(0.2) ? -70 : known - more, known - 1);
        bench.Check(first, std::min(known - first, random.Int(1, 200)));
      }
    }
  });
}

TEST(Convolver, LongSignalsKeepTheirAccuracy) {
  for (const auto& [length, outputs] :
       {std::pair(3000, 100'000), std::pair(70'000, 70'000),
        std::pair(600'000, 900'000)}) {
    Bench bench(Strategy::kFastest, 1, length, outputs, 1);
    bench.Grow(outputs);
    bench.Check(0, outputs);
    EXPECT_TRUE(bench.convolver().uses_fft());
  }
}

TEST(Convolver, ShortAndSparseFiltersNeedNoFft) {
  Bench brief(Strategy::kFastest, 1, 100, 50'000, 1);
  brief.Grow(50'000);
  brief.Check(0, 50'000);
  EXPECT_FALSE(brief.convolver().filter().is_list());
  EXPECT_FALSE(brief.convolver().uses_fft());
  const Bench sparse(Strategy::kFastest, 1, 20'000, 50'000, 0.001);
  EXPECT_TRUE(sparse.convolver().filter().is_list());
}

}  // namespace
}  // namespace punctual::convolution
