#include "core/convolution/engine.h"

namespace punctual::convolution {

Engine::Engine(Strategy strategy, SolveContext& context, size_t expected_bytes)
    : strategy_(strategy),
      kernels_(&ChooseKernels()),
      context_(&context),
      meter_(context),
      arena_(context, expected_bytes),
      plan_charge_(context.memory()) {}

const Engine::Plan* Engine::PlanFor(int level) {
  Plan& plan = plans_[level];
  if (plan.fft != nullptr) return &plan;
  const int size = BlockSize(level);
  plan.input_spectrum = Allocate<double>(BlockFft::SpectrumSize(size));
  plan.tap_spectrum = Allocate<double>(BlockFft::SpectrumSize(size));
  if (plan.input_spectrum == nullptr || plan.tap_spectrum == nullptr ||
      !context_->Charge(plan_charge_, BlockFft::Bytes(size))) {
    return nullptr;
  }
  plan.fft = BlockFft::Create(size);
  return &plan;
}

size_t Engine::SpectrumFootprint(int level) {
  return Arena::Footprint(sizeof(double) *
                          BlockFft::SpectrumSize(BlockSize(level)));
}

size_t Engine::PlanBytes(int levels) {
  size_t bytes = 0;
  for (int level = 0; level < levels; ++level) {
    bytes += BlockFft::Bytes(BlockSize(level)) +
             Arena::MaxCharged(2 * SpectrumFootprint(level));
  }
  return bytes;
}

}  // namespace punctual::convolution
