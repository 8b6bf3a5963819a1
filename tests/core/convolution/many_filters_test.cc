#include <gmock/gmock.h>

#include "core/convolution/filter_bank.h"
#include "core/convolution/whole_convolver.h"
#include "tests/oracles/convolution.h"
#include "tests/support/checks.h"

namespace punctual::testing {
namespace {

// Of many lengths, delays and densities, for a signal of `steps` samples.
struct ManyFilters {
  ManyFilters(int count, int steps, convolution::Strategy strategy)
      : random(steps), arena(context), engine(strategy, context) {
    for (int index = 0; index < count; ++index) {
      const int delay = random.Chance(0.5) ? 0 : random.Int(0, steps / 2);
      std::vector<double> weights = random.Probabilities(
          index == 0 ? steps - delay : random.Int(1, steps - delay));
      const double density = index % 3 == 2 ? 5.0 / steps : 1;
      for (double& weight : weights) weight *= random.Chance(density) ? 0.5 : 0;
      filters.push_back({delay, convolution::Filter::FromArray(
                                    weights, steps, strategy, arena, context)
                                    .value()});
      weights.insert(weights.begin(), delay, 0);
      taps.push_back(weights);
    }
  }

  Random random;
  SolveContext context;
  Arena arena;
  convolution::Engine engine;
  std::vector<convolution::DelayedFilter> filters;
  std::vector<std::vector<double>> taps;
};

void CheckBank(int count, int steps, convolution::Strategy strategy) {
  ManyFilters many(count, steps, strategy);
  std::vector<double> complements(count);
  std::ranges::transform(many.taps, complements.begin(),
                         [](const auto& taps) { return 1 - taps[0]; });
  const auto bank = convolution::FilterBank::Create(
      many.filters, complements, steps, strategy, many.context);
  const auto add_offsets = [](int filter, int first, double* sums) {
    for (int i = 0; i < convolution::kTile; ++i) {
      sums[i] += (filter + first + i) % 3;
    }
  };
  std::vector<double> signal;
  for (int step = 0; step < steps; ++step) {
    ASSERT_TRUE(bank->Step(add_offsets));
    const std::span outputs(bank->outputs(), count);
    ASSERT_EQ(bank->largest_output(), std::ranges::max(outputs));
    for (int index = 0; index < count && many.random.Chance(60.0 / steps);
         ++index) {
      for (int other = index; other < count; other += 2) {
        const double sum = (other + step) % 3 +
                           oracles::ConvolveAt(many.taps[other], signal, step);
        ASSERT_NEAR(outputs[other], sum / (1 - many.taps[other][0]), 1e-14)
            << other << " at " << step;
      }
    }
    bank->Append(signal.emplace_back(many.random.Real(-1, 1)));
  }
}

TEST(FilterBank, AgreesWithThePlainLoop) {
  ForEachStrategyAndInstructionSet([](convolution::Strategy strategy) {
    for (const int steps : {1, 31, 33, 129, 1025, 2500}) {
      CheckBank(1 + steps % 11, steps, strategy);
    }
  });
}

TEST(FilterBank, SeveralLevels) {
  for (const int steps : {9000, 20'000, 70'000}) {
    CheckBank(3, steps, convolution::Strategy::kFft);
  }
}

TEST(WholeConvolver, AgreesWithThePlainLoop) {
  ForEachStrategyAndInstructionSet([](convolution::Strategy strategy) {
    for (const int steps : {1, 33, 128, 700, 4097}) {
      ManyFilters many(4, steps, strategy);
      convolution::WholeConvolver convolver(steps, many.engine);
      for (const int length : {steps, (steps + 2) / 3}) {
        std::vector<double> input(length);
        for (double& sample : input) sample = many.random.Real(-1, 1);
        ASSERT_TRUE(convolver.SetInput(input));
        for (size_t index = 0; index < many.taps.size(); ++index) {
          const int count = index == 0 ? steps : many.random.Int(1, steps);
          ASSERT_TRUE(convolver.Apply(many.filters[index], count));
          for (int at = count - 1; at >= 0; at -= 1 + at / 5) {
            ASSERT_NEAR(convolver.output()[at],
                        oracles::ConvolveAt(many.taps[index], input, at), 1e-14)
                << index << " at " << at << " of " << steps;
          }
        }
      }
    }
  });
}

}  // namespace
}  // namespace punctual::testing
