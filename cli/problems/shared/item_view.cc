#include <algorithm>
#include <utility>

#include "cli/output/items_text.h"
#include "cli/output/lines.h"
#include "cli/report/problem_views.h"
#include "cli/report/table_view.h"

namespace punctual::cli::page {
namespace {

// What the steps of a problem count.
struct Quantity {
  std::string label;
  bool rounds_up = false;
};

Quantity QuantityOf(const v1::SolveRequest& request) {
  if (request.has_stochastic_knapsack()) return {"Capacity left"};
  if (request.has_stochastic_cover()) return {"Demand left", true};
  if (request.target_knapsack().has_budget()) return {"Budget left"};
  return {"Value still needed", true};
}

bool UsesItemsOnce(const v1::SolveRequest& request) {
  return request.stochastic_knapsack().mode() >
             v1::StochasticKnapsack::MODE_REPEAT ||
         request.target_knapsack().mode() > v1::TargetKnapsack::MODE_REPEAT;
}

std::string ShowSituation(const v1::Situation& situation) {
  std::string text = situation.offered();
  if (!situation.done().empty()) text = "After " + ShowAll(situation.done());
  if (situation.has_size_left()) {
    text += (text.empty() ? "Size left " : ", size left ") +
            ShowAmount(situation.size_left());
  }
  return text.empty() ? "Next item" : text;
}

Lanes ItemBands(const v1::SavedAnswer& answer, double span) {
  const Quantity quantity = QuantityOf(answer.request());
  const bool has_arrivals = HasArrivals(answer.request());
  const double step = answer.summary().grid().step();
  const int shift = quantity.rounds_up ? -1 : 0;
  Lanes bands = {has_arrivals ? "Offers to accept" : "What to take",
                 quantity.label};
  bands.follows_slider = true;
  size_t count = 0;
  std::optional<std::string> last;
  for (const v1::ItemPolicy::Row& row : answer.plan().item_policy().rows()) {
    if (row.runs().empty()) continue;
    std::string key = row.situation().SerializeAsString();
    if (key != last && ++count <= kMaxBands) {
      bands.lanes.push_back({ShowSituation(row.situation())});
    }
    last = std::move(key);
    if (count > kMaxBands) continue;
    const char* nothing = has_arrivals ? "wait" : "stop";
    if (!row.situation().offered().empty()) nothing = "pass over";
    for (const v1::ItemPolicy::Run& run : row.runs()) {
      const bool is_idle = run.items().empty();
      AddBand({is_idle ? nothing : ShowList(run.items(), ", "),
               std::max(0, run.first_step() + shift) * step,
               (run.last_step() + 1 + shift) * step,
               is_idle ? Tone::kIdle : Tone::kPlain},
              span, bands.lanes.back());
    }
  }
  bands.caption = ShownOf(kMaxBands, count, "situations");
  if (count > 1)
    bands.caption += "A row ends at the most that can be left there.";
  return bands;
}

// The items that the policy takes at the start, those for most steps first.
std::vector<std::string> FavouriteItems(const v1::ItemPolicy& policy) {
  constexpr size_t kMaxTried = 8;
  absl::flat_hash_map<std::string, int> steps;
  std::vector<std::string> names;
  for (const v1::ItemPolicy::Row& row : policy.rows()) {
    if (row.situation().size_left() != policy.rows(0).situation().size_left()) {
      break;
    }
    for (const v1::ItemPolicy::Run& run : row.runs()) {
      for (const std::string& name : run.items()) {
        if (!steps.contains(name)) names.push_back(name);
        steps[name] += run.last_step() - run.first_step() + 1;
      }
    }
  }
  std::ranges::stable_sort(names, std::greater(),
                           [&](const auto& name) { return steps[name]; });
  names.resize(std::min(names.size(), kMaxTried));
  return names;
}

// False if there was no other item.
bool KeepOnlyItem(const std::string& name, v1::SolveRequest& request) {
  const auto keep = [&](auto& items) {
    const auto item = std::ranges::find_if(
        items, [&](const auto& it) { return it.name() == name; });
    items.SwapElements(0, static_cast<int>(item - items.begin()));
    const int others = items.size() - 1;
    items.DeleteSubrange(1, others);
    return others > 0;
  };
  if (request.has_stochastic_knapsack()) {
    return keep(*request.mutable_stochastic_knapsack()->mutable_items());
  }
  if (request.has_stochastic_cover()) {
    return keep(*request.mutable_stochastic_cover()->mutable_items());
  }
  return keep(*request.mutable_target_knapsack()->mutable_items());
}

// With one item there is nothing to adapt, so a solve values it for every step.
std::optional<Series> BestSingleItem(const v1::SavedAnswer& answer,
                                     SideCalls& calls) {
  const double sign = answer.request().has_stochastic_cover() ? -1 : 1;
  std::optional<Series> best;
  for (const std::string& name : FavouriteItems(answer.plan().item_policy())) {
    v1::SolveRequest request = calls.problem();
    if (!KeepOnlyItem(name, request)) break;
    const auto solved = calls.Solve(std::move(request));
    if (!solved.has_value()) continue;
    std::vector<Point> points = ValuePoints(*solved);
    if (!points.empty() &&
        (!best.has_value() ||
         sign * points.back()[1] > sign * best->points.back()[1])) {
      best = {"Always " + name, std::move(points)};
    }
  }
  return best;
}

// The plain way to use all items, and its name.
std::pair<v1::Plan, std::string> PlainSequence(const v1::SavedAnswer& answer) {
  const v1::SolveRequest& request = answer.request();
  const bool has_arrivals = HasArrivals(request);
  const bool may_sort =
      has_arrivals || request.stochastic_knapsack().mode() ==
                          v1::StochasticKnapsack::MODE_ONCE_ANY_ORDER;
  std::vector<std::pair<double, std::string>> ranked;
  for (const auto& item : request.target_knapsack().items()) {
    ranked.emplace_back(0, item.name());
  }
  for (const auto& item : request.stochastic_knapsack().items()) {
    const double value = item.has_value_by_time()
                             ? item.value_by_time().values(0)
                             : item.value();
    ranked.emplace_back(
        may_sort && value > 0 ? value / MeanOf(item.size(), answer) : 0,
        item.name());
  }
  std::ranges::stable_sort(ranked, std::greater(),
                           [](const auto& it) { return it.first; });
  v1::Plan plan;
  for (const auto& [rate, name] : ranked) {
    plan.mutable_sequence()->add_order(name);
  }
  if (has_arrivals) return {plan, "Accepting any offer"};
  return {plan, may_sort ? "In order of value per size" : "Every item in turn"};
}

void SetQuantity(double amount, v1::SolveRequest& request) {
  if (request.has_stochastic_knapsack()) {
    request.mutable_stochastic_knapsack()->set_capacity(amount);
  } else if (request.target_knapsack().has_budget()) {
    request.mutable_target_knapsack()->set_budget(amount);
  } else {
    request.mutable_target_knapsack()->set_target(amount);
  }
}

// Each point takes an evaluation.
std::optional<Series> PlainSeries(const v1::SavedAnswer& answer,
                                  const std::vector<Point>& policy,
                                  SideCalls& calls) {
  constexpr int kMaxPoints = 30;
  const auto [plan, name] = PlainSequence(answer);
  if (!plan.has_sequence()) return std::nullopt;
  // Less capacity left then means a later start, which a smaller problem lacks.
  const bool varies = std::ranges::any_of(
      answer.request().stochastic_knapsack().items(), [](const auto& item) {
        return item.has_value_by_time() ||
               item.has_arrival_probability_by_time();
      });
  std::vector<int> indexes =
      SpacedIndexes(static_cast<int>(policy.size()) - 1, kMaxPoints);
  std::ranges::reverse(indexes);
  if (varies) indexes.resize(1);
  Series series = {name, {}, /*is_sparse=*/true};
  for (const int index : indexes) {
    v1::SolveRequest request = calls.problem();
    if (index != indexes[0]) SetQuantity(policy[index][0], request);
    const std::optional<double> value =
        calls.Evaluate(std::move(request), plan);
    if (!value.has_value()) break;
    series.points.push_back({policy[index][0], *value});
  }
  if (series.points.empty()) return std::nullopt;
  std::ranges::reverse(series.points);
  return series;
}

}  // namespace

void DrawItems(const v1::SavedAnswer& answer, SideCalls& calls, View& view) {
  const v1::SolveRequest& request = answer.request();
  const std::vector<Point> points = ValuePoints(answer);
  if (points.empty()) return;
  view.lanes = ItemBands(answer, points.back()[0]);
  view.curve = EmptyCurve(request, QuantityOf(request).label);
  view.curve->series.push_back({"Adaptive policy", points});
  const std::optional<Series> fixed =
      UsesItemsOnce(request) || HasArrivals(request)
          ? PlainSeries(answer, points, calls)
          : BestSingleItem(answer, calls);
  if (fixed.has_value()) view.curve->series.push_back(*fixed);
}

}  // namespace punctual::cli::page
