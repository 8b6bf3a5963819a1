#include "cli/problems/shared/random_items.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "cli/output/answer_tables.h"
#include "cli/output/csv_writer.h"
#include "cli/output/lines.h"
#include "cli/report/side_calls.h"
#include "cli/report/table_view.h"

namespace punctual::cli {
namespace {

// Writes the columns of a Situation that are in use in this answer.
class SituationColumns {
 public:
  SituationColumns(const v1::SavedAnswer& answer, bool has_size_left)
      : has_size_left_(has_size_left) {
    const auto note = [&](const auto& row) {
      has_offered_ |= !row.situation().offered().empty();
      has_done_ |= !row.situation().done().empty();
    };
    std::ranges::for_each(answer.values().rows(), note);
    std::ranges::for_each(answer.plan().item_policy().rows(), note);
  }

  std::vector<std::string_view> HeadingsBefore(
      std::initializer_list<std::string_view> others) const {
    std::vector<std::string_view> headings;
    if (has_offered_) headings.emplace_back("offered");
    if (has_done_) headings.emplace_back("done");
    if (has_size_left_) headings.emplace_back("size_left");
    headings.insert(headings.end(), others);
    return headings;
  }

  void Add(const v1::Situation& situation, CsvWriter& csv) const {
    if (has_offered_) csv.Text(situation.offered());
    if (has_done_) csv.Text(JoinNames(situation.done()));
    if (has_size_left_) csv.Number(situation.size_left());
  }

 private:
  const bool has_size_left_;
  bool has_offered_ = false;
  bool has_done_ = false;
};

std::string ShowSituation(const v1::Situation& situation) {
  std::string text = situation.offered();
  if (!situation.done().empty()) text = "After " + ShowAll(situation.done());
  if (situation.has_size_left()) {
    text += (text.empty() ? "Size left " : ", size left ") +
            ShowAmount(situation.size_left());
  }
  return text.empty() ? "Next item" : text;
}

page::Lanes ItemBands(const v1::SavedAnswer& answer, const ItemAxis& axis,
                      bool has_arrivals, double span) {
  const double step = answer.summary().grid().step();
  const int shift = axis.rounds_up ? -1 : 0;
  page::Lanes bands = {has_arrivals ? "Offers to accept" : "What to take",
                       axis.label};
  bands.follows_slider = true;
  size_t count = 0;
  std::optional<std::string> last;
  for (const v1::ItemPolicy::Row& row : answer.plan().item_policy().rows()) {
    if (row.runs().empty()) continue;
    std::string key = row.situation().SerializeAsString();
    if (key != last && ++count <= page::kMaxBands) {
      bands.lanes.push_back({ShowSituation(row.situation())});
    }
    last = std::move(key);
    if (count > page::kMaxBands) continue;
    const char* nothing = has_arrivals ? "wait" : "stop";
    if (!row.situation().offered().empty()) nothing = "pass over";
    for (const v1::ItemPolicy::Run& run : row.runs()) {
      const bool is_idle = run.items().empty();
      page::AddBand({is_idle ? nothing : ShowList(run.items(), ", "),
                     std::max(0, run.first_step() + shift) * step,
                     (run.last_step() + 1 + shift) * step,
                     is_idle ? page::Tone::kIdle : page::Tone::kPlain},
                    span, bands.lanes.back());
    }
  }
  bands.caption = page::ShownOf(page::kMaxBands, count, "situations");
  if (count > 1)
    bands.caption += "A row ends at the most that can be left there.";
  return bands;
}

// The items that the policy takes in its first state, ordered by the number of
// steps for which it takes them.
std::vector<std::string> MostTakenItems(const v1::ItemPolicy& policy) {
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

}  // namespace

void DescribeItemPlan(const v1::Summary& summary, const v1::ItemSummary& answer,
                      bool has_arrivals, Lines& lines) {
  const char* none =
      summary.limit() == v1::LIMIT_TIME ? "not yet known" : "none";
  lines.Add(has_arrivals ? "Accept at first" : "First item",
            answer.first_items().empty()
                ? none
                : ShowList(answer.first_items(), ", else "));
  if (!answer.order().empty()) {
    lines.Add("Order", fmt::format("{}", fmt::join(answer.order(), ", ")));
  }
}

std::string ItemValuesCsv(const v1::SavedAnswer& answer, bool has_size_left) {
  const SituationColumns columns(answer, has_size_left);
  return TimeValuesCsv(answer, columns.HeadingsBefore({"left"}),
                       [&](const v1::ValueTable::Row& row, CsvWriter& csv) {
                         columns.Add(row.situation(), csv);
                       });
}

std::string ItemPolicyCsv(const v1::SavedAnswer& answer, bool has_size_left) {
  const SituationColumns columns(answer, has_size_left);
  const double step = answer.summary().grid().step();
  CsvWriter csv(columns.HeadingsBefore({"least_left", "most_left", "take"}));
  for (const v1::ItemPolicy::Row& row : answer.plan().item_policy().rows()) {
    for (const v1::ItemPolicy::Run& run : row.runs()) {
      columns.Add(row.situation(), csv);
      AddRunSpan(run, step, csv).Text(JoinNames(run.items())).EndRow();
    }
  }
  return std::move(csv).Take();
}

void DrawItemPolicy(const PictureSources& sources, const ItemAxis& axis,
                    bool has_arrivals, Baseline baseline, page::View& view) {
  const v1::SavedAnswer& answer = sources.answer;
  const std::vector<page::Point> points = page::ValuePoints(answer);
  if (points.empty()) return;
  view.lanes = ItemBands(answer, axis, has_arrivals, points.back()[0]);
  view.curve = page::EmptyCurve(answer.request(), axis.label);
  view.curve->series.push_back({"Adaptive policy", points});
  page::SideCalls calls(answer, sources.connection);
  if (const auto fixed = baseline(points, calls)) {
    view.curve->series.push_back(*fixed);
  }
  calls.NoteFailure(view);
}

// With a single item there is nothing to decide, so one solve gives the value
// of always taking it for every step.
std::optional<page::Series> BestSingleItem(
    const v1::SavedAnswer& answer, bool is_maximised,
    bool (*keep_only)(const std::string& name, v1::SolveRequest& request),
    page::SideCalls& calls) {
  const double sign = is_maximised ? 1 : -1;
  std::optional<page::Series> best;
  for (const std::string& name : MostTakenItems(answer.plan().item_policy())) {
    v1::SolveRequest request = calls.problem();
    if (!keep_only(name, request)) break;
    const auto solved = calls.Solve(std::move(request));
    if (!solved.has_value()) continue;
    std::vector<page::Point> points = page::ValuePoints(*solved);
    if (!points.empty() &&
        (!best.has_value() ||
         sign * points.back()[1] > sign * best->points.back()[1])) {
      best = {"Always " + name, std::move(points)};
    }
  }
  return best;
}

std::optional<page::Series> SequenceSeries(
    const FixedSequence& sequence, const std::vector<page::Point>& policy,
    page::SideCalls& calls) {
  constexpr int kMaxPoints = 30;
  if (sequence.order.empty()) return std::nullopt;
  v1::Plan plan;
  plan.mutable_sequence()->mutable_order()->Add(sequence.order.begin(),
                                                sequence.order.end());
  std::vector<int> indexes =
      page::SpacedIndexes(static_cast<int>(policy.size()) - 1, kMaxPoints);
  std::ranges::reverse(indexes);
  if (sequence.set_amount == nullptr) indexes.resize(1);
  page::Series series = {sequence.name, {}, /*is_sparse=*/true};
  for (const int index : indexes) {
    v1::SolveRequest request = calls.problem();
    if (index != indexes[0]) sequence.set_amount(policy[index][0], request);
    const std::optional<double> value =
        calls.Evaluate(std::move(request), plan);
    if (!value.has_value()) break;
    series.points.push_back({policy[index][0], *value});
  }
  if (series.points.empty()) return std::nullopt;
  std::ranges::reverse(series.points);
  return series;
}

}  // namespace punctual::cli
