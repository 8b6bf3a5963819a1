#include "core/routing/contest.h"

#include <limits>

#include "core/convolution/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/routing/contest.cc"
#include "hwy/foreach_target.h"
#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();
namespace punctual::routing::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, convolution::kMaxLanes>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
using Row = Contest::Row;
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

// The chance gives some hope, and is no worse than the best.
HWY_INLINE Mask Ties(const Contest& contest, Vector chance, Vector best) {
  const Vector tolerance = Splat(kChanceTolerance);
  return hn::And(hn::Gt(chance, Splat(contest.floor + kChanceTolerance)),
                 hn::Ge(chance, hn::Sub(best, tolerance)));
}

// By more than round-off, so that equal edges do not take turns.
HWY_INLINE Mask IsShorter(Vector detour, Vector leading_detour) {
  return hn::Lt(detour, hn::Mul(leading_detour, Splat(1 - 1e-9)));
}

// Lanes past the last step get a best chance that nothing ties.
void Reset(Contest& contest, int steps) {
  contest.steps = steps;
  for (int step = 0; step < steps; step += kLanes) {
    Store(hn::IfThenElse(hn::FirstN(kTag, steps - step), Splat(contest.floor),
                         Splat(kInfinity)),
          contest.best, step);
    Store(Splat(contest.floor), contest.leader_chances, step);
    Store(Splat(kInfinity), contest.detours, step);
    Store(Splat(Contest::kNobody), contest.leaders, step);
  }
}

bool CouldTie(const Contest& contest, const Row& ceiling) {
  Mask any = hn::FirstN(kTag, 0);
  for (int step = 0; step < contest.steps; step += kLanes) {
    any = hn::Or(any,
                 Ties(contest, Load(ceiling, step), Load(contest.best, step)));
  }
  return !hn::AllFalse(kTag, any);
}

bool CouldLead(const Contest& contest, const Row& ceiling, double detour,
               const Row& later_detours) {
  Mask any = hn::FirstN(kTag, 0);
  for (int step = 0; step < contest.steps; step += kLanes) {
    const Vector chance = Load(ceiling, step);
    const Vector best = Load(contest.best, step);
    const Mask better = hn::Gt(chance, hn::Add(best, Splat(kChanceTolerance)));
    const Mask shorter =
        IsShorter(hn::Add(Splat(detour), Load(later_detours, step)),
                  Load(contest.detours, step));
    any = hn::Or(any,
                 hn::Or(better, hn::And(Ties(contest, chance, best), shorter)));
  }
  return !hn::AllFalse(kTag, any);
}

void Enter(Contest& contest, int entrant, const Row& chances, double own_detour,
           const Row& later_detours) {
  for (int step = 0; step < contest.steps; step += kLanes) {
    const Vector chance = Load(chances, step);
    const Vector detour = hn::Add(Splat(own_detour), Load(later_detours, step));
    const Vector best = hn::Max(chance, Load(contest.best, step));
    const Vector leader_chance = Load(contest.leader_chances, step);
    const Vector leader_detour = Load(contest.detours, step);
    const Mask leads =
        hn::And(Ties(contest, chance, best),
                hn::Or(hn::Not(Ties(contest, leader_chance, best)),
                       IsShorter(detour, leader_detour)));
    Store(best, contest.best, step);
    Store(hn::IfThenElse(leads, chance, leader_chance), contest.leader_chances,
          step);
    Store(hn::IfThenElse(leads, detour, leader_detour), contest.detours, step);
    Store(hn::IfThenElse(leads, Splat(entrant), Load(contest.leaders, step)),
          contest.leaders, step);
  }
}

}  // namespace

const Contest::Kernels* ContestKernels() {
  static constexpr Contest::Kernels kKernels = {Reset, CouldTie, CouldLead,
                                                Enter};
  return &kKernels;
}

}  // namespace punctual::routing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punctual::routing {

HWY_EXPORT(ContestKernels);

Contest::Contest() : kernels_(HWY_DYNAMIC_DISPATCH(ContestKernels)()) {}

}  // namespace punctual::routing
#endif
