#include "core/selection/knapsack_instance.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::selection {
namespace {

// This includes what any method stores for each piece.
constexpr size_t kBytesPerPiece = 160;

// Returns an upper bound on the copies of `item` that a plan can take.
double MaxCopies(const KnapsackProblem& problem, const Item& item) {
  if (item.weight > problem.capacity || item.value == 0) return 0;
  const auto count = static_cast<double>(item.count);
  if (item.weight == 0) return count;
  const double fitting =
      std::floor(problem.capacity / item.weight * (1 + 1e-15));
  return problem.unbounded ? fitting : std::min(fitting, count);
}

// The error from dropped digits grows with the number of copies. Returns an
// error if a plan could lose more than 1e-9 of `total`.
absl::Status CheckLoss(const KnapsackProblem& problem, double Item::* field,
                       const ExactUnit& unit, double total,
                       std::string_view what) {
  double loss = 0;
  for (size_t i = 0; unit.is_rounded() && i < problem.items.size(); ++i) {
    const double amount = problem.items[i].*field;
    const double copies = MaxCopies(problem, problem.items[i]);
    if (copies == 0) continue;
    loss += copies * (amount - unit.Quantity(unit.Count(amount)));
    if (loss > 1e-9 * total) {
      return ExactUnit::TooManyDigits(what, total, ExactUnit::kMaxTotal,
                                      amount);
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status KnapsackInstance::SetUnits(const KnapsackProblem& problem) {
  std::vector<double> weights;
  std::vector<double> values;
  double weight = 0;
  double value = 0;
  double weightless = 0;
  double densest = 0;
  for (const Item& item : problem.items) {
    const double copies = MaxCopies(problem, item);
    if (copies == 0) continue;
    weights.push_back(item.weight);
    values.push_back(item.value);
    weight += copies * item.weight;
    (item.weight > 0 ? value : weightless) += copies * item.value;
    if (item.weight > 0) densest = std::max(densest, item.value / item.weight);
  }
  weight = std::min(weight, problem.capacity);
  value = std::min(value, densest * weight) + weightless;
  // The unit of value must be representable as a double.
  PUNCTUAL_RETURN_IF_ERROR(
      value < 1e250
          ? absl::OkStatus()
          : InvalidField("", "have values that are too large to add"));
  PUNCTUAL_ASSIGN_OR_RETURN(weight_,
                            ExactUnit::For(weights, weight, "weights"));
  PUNCTUAL_ASSIGN_OR_RETURN(value_, ExactUnit::For(values, value, "values"));
  capacity_ = weight_.Count(std::min(problem.capacity, 2 * weight));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckLoss(problem, &Item::weight, weight_, weight, "weights"));
  return CheckLoss(problem, &Item::value, value_, value, "values");
}

void KnapsackInstance::AddTypes(const KnapsackProblem& problem) {
  for (int index = 0; index < std::ssize(problem.items); ++index) {
    const Item& item = problem.items[index];
    const double copies = MaxCopies(problem, item);
    if (copies == 0) continue;
    const ItemType own = {
        weight_.Count(item.weight), value_.Count(item.value),
        static_cast<int64_t>(std::min(copies, ExactUnit::kMaxTotal))};
    if (own.value > 0) members_.push_back({own, index});
  }
  std::ranges::sort(members_, [](const Member& one, const Member& other) {
    // Sorts by decreasing density, and then by weight and value so that equal
    // items are adjacent.
    return std::tuple(__int128{other.own.value} * one.own.weight,
                      one.own.weight, one.own.value, one.item) <
           std::tuple(__int128{one.own.value} * other.own.weight,
                      other.own.weight, other.own.value, other.item);
  });
  for (Member& member : members_) {
    const auto [weight, value, count] = member.own;
    if (types_.empty() || types_.back().weight != weight ||
        types_.back().value != value) {
      types_.push_back({weight, value});
    }
    member.type = static_cast<int>(types_.size()) - 1;
    types_.back().count += count;
    if (weight > 0) {
      types_.back().count = std::min(types_.back().count, capacity_ / weight);
    } else {
      weightless_ = types_.size();
      weightless_value_ += count * value;
    }
  }
}

// Some best plan differs from the greedy one by fewer copies than twice the
// greatest weight (Eisenbrand and Weismantel, 2018).
void KnapsackInstance::FixByProximity() {
  int64_t reach = 0;
  for (const ItemType& type : types()) reach = std::max(reach, 2 * type.weight);
  int64_t room = capacity_;
  int64_t value = 0;
  for (size_t index = weightless_; index < types_.size(); ++index) {
    ItemType& type = types_[index];
    const int64_t greedy = std::min(type.count, room / type.weight);
    room = greedy < type.count ? 0 : room - greedy * type.weight;
    const int64_t fixed = fixed_counts_[index] =
        std::max<int64_t>(greedy - reach, 0);
    type.count = std::min(type.count, greedy + reach) - fixed;
    capacity_ -= fixed * type.weight;
    value += fixed * type.value;
  }
  if (value == 0) return;
  for (ItemType& type : std::span(types_).subspan(weightless_)) {
    type.count = std::min(type.count, capacity_ / type.weight);
  }
  weightless_value_ += value;
  pieces_.push_back({0, value, capacity_});
  bundles_.emplace_back();
}

absl::StatusOr<KnapsackInstance> KnapsackInstance::Of(
    const KnapsackProblem& problem, bool near_greedy, MemoryCharge& charge) {
  KnapsackInstance instance;
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(2 * (sizeof(Member) + sizeof(ItemType)) *
                                      problem.items.size()));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("knapsack.items", instance.SetUnits(problem)));
  instance.AddTypes(problem);
  instance.fixed_counts_.resize(instance.types_.size());
  if (near_greedy) instance.FixByProximity();
  size_t bundles = 0;
  for (const ItemType& type : instance.types_)
    bundles += std::bit_width(static_cast<uint64_t>(type.count));
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(kBytesPerPiece * bundles));
  for (int index = 0; index < std::ssize(instance.types_); ++index) {
    const ItemType& type = instance.types_[index];
    for (int64_t count = type.weight > 0 ? 1 : type.count, left = type.count;
         left > 0; left -= count, count *= 2) {
      count = std::min(count, left);
      instance.pieces_.push_back(
          {count * type.weight, count * type.value, instance.capacity_});
      instance.bundles_.push_back({index, count});
    }
  }
  return instance;
}

std::vector<Take> KnapsackInstance::TakesOf(std::span<const int> pieces) const {
  std::vector<int64_t> counts = fixed_counts_;
  for (const int piece : pieces)
    counts[bundles_[piece].type] += bundles_[piece].count;
  std::vector<Take> takes;
  for (const Member& member : members_) {
    const int64_t count = std::min(counts[member.type], member.own.count);
    counts[member.type] -= count;
    if (count > 0) takes.push_back({member.item, count});
  }
  std::ranges::sort(takes, {}, &Take::item);
  return takes;
}

}  // namespace punctual::selection
