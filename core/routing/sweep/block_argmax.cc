#include "core/routing/sweep/block_argmax.h"

#include <limits>

#include "core/convolution/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/routing/sweep/block_argmax.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace punctual::routing::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, convolution::kMaxLanes>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
using Row = BlockArgmax::Row;
constexpr Tag kTag;
constexpr int kLanes = static_cast<int>(hn::MaxLanes(kTag));
constexpr double kInfinity = std::numeric_limits<double>::infinity();

HWY_INLINE Vector Splat(double value) { return hn::Set(kTag, value); }
HWY_INLINE Vector Load(const Row& row, int step) {
  return hn::LoadU(kTag, row.data() + step);
}
HWY_INLINE void Store(Vector values, Row& row, int step) {
  hn::StoreU(values, kTag, row.data() + step);
}

// Whether the chance is above the floor, and within the tolerance of the best.
HWY_INLINE Mask Ties(const BlockArgmax& argmax, Vector chance, Vector best) {
  const Vector tolerance = Splat(kChanceTolerance);
  return hn::And(hn::Gt(chance, Splat(argmax.floor + kChanceTolerance)),
                 hn::Ge(chance, hn::Sub(best, tolerance)));
}

// Whether the detour is shorter by more than round-off, so that the choice does
// not alternate between equal edges. A detour may have either sign.
HWY_INLINE Mask IsShorter(Vector detour, Vector chosen_detour) {
  return hn::Lt(detour, hn::Min(hn::Mul(chosen_detour, Splat(1 - 1e-9)),
                                hn::Mul(chosen_detour, Splat(1 + 1e-9))));
}

// Lanes past the last step get a best chance that nothing ties.
void Reset(BlockArgmax& argmax, int steps) {
  argmax.steps = steps;
  for (int step = 0; step < steps; step += kLanes) {
    Store(hn::IfThenElse(hn::FirstN(kTag, steps - step), Splat(argmax.floor),
                         Splat(kInfinity)),
          argmax.best, step);
    Store(Splat(argmax.floor), argmax.chosen_chances, step);
    Store(Splat(kInfinity), argmax.detours, step);
    Store(Splat(BlockArgmax::kNoArc), argmax.chosen_arcs, step);
  }
}

bool CouldTie(const BlockArgmax& argmax, const Row& upper_bound) {
  Mask any = hn::FirstN(kTag, 0);
  for (int step = 0; step < argmax.steps; step += kLanes) {
    any = hn::Or(
        any, Ties(argmax, Load(upper_bound, step), Load(argmax.best, step)));
  }
  return !hn::AllFalse(kTag, any);
}

bool CouldBeChosen(const BlockArgmax& argmax, const Row& upper_bound,
                   double detour, const Row& later_detours) {
  Mask any = hn::FirstN(kTag, 0);
  for (int step = 0; step < argmax.steps; step += kLanes) {
    const Vector chance = Load(upper_bound, step);
    const Vector best = Load(argmax.best, step);
    const Mask better = hn::Gt(chance, hn::Add(best, Splat(kChanceTolerance)));
    const Mask shorter =
        IsShorter(hn::Add(Splat(detour), Load(later_detours, step)),
                  Load(argmax.detours, step));
    any = hn::Or(any,
                 hn::Or(better, hn::And(Ties(argmax, chance, best), shorter)));
  }
  return !hn::AllFalse(kTag, any);
}

void Offer(BlockArgmax& argmax, int arc, const Row& chances, double own_detour,
           const Row& later_detours) {
  for (int step = 0; step < argmax.steps; step += kLanes) {
    const Vector chance = Load(chances, step);
    const Vector detour = hn::Add(Splat(own_detour), Load(later_detours, step));
    const Vector best = hn::Max(chance, Load(argmax.best, step));
    const Vector chosen_chance = Load(argmax.chosen_chances, step);
    const Vector chosen_detour = Load(argmax.detours, step);
    const Mask is_chosen =
        hn::And(Ties(argmax, chance, best),
                hn::Or(hn::Not(Ties(argmax, chosen_chance, best)),
                       IsShorter(detour, chosen_detour)));
    Store(best, argmax.best, step);
    Store(hn::IfThenElse(is_chosen, chance, chosen_chance),
          argmax.chosen_chances, step);
    Store(hn::IfThenElse(is_chosen, detour, chosen_detour), argmax.detours,
          step);
    Store(hn::IfThenElse(is_chosen, Splat(arc), Load(argmax.chosen_arcs, step)),
          argmax.chosen_arcs, step);
  }
}

}  // namespace

const BlockArgmax::Kernels* ArgmaxKernels() {
  static constexpr BlockArgmax::Kernels kKernels = {Reset, CouldTie,
                                                    CouldBeChosen, Offer};
  return &kKernels;
}

}  // namespace punctual::routing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punctual::routing {

HWY_EXPORT(ArgmaxKernels);

BlockArgmax::BlockArgmax() : kernels_(HWY_DYNAMIC_DISPATCH(ArgmaxKernels)()) {}

}  // namespace punctual::routing
#endif
