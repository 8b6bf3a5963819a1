// The text, CSV and pictures that the problems with random items share. Their
// answers have an ItemSummary and an ItemPolicy.

#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "cli/output/lines.h"
#include "cli/report/picture_sources.h"
#include "cli/report/side_calls.h"
#include "cli/report/view.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

// Adds the lines that say which item to take first. With `has_arrivals`, items
// are offered at random and the policy accepts or declines them.
void DescribeItemPlan(const v1::Summary& summary, const v1::ItemSummary& answer,
                      bool has_arrivals, Lines& lines);

// With `has_size_left`, a state also has the column `size_left`.
std::string ItemValuesCsv(const v1::SavedAnswer& answer, bool has_size_left);
std::string ItemPolicyCsv(const v1::SavedAnswer& answer, bool has_size_left);

// What the horizontal axis of the pictures measures.
struct ItemAxis {
  std::string label;
  // Whether an amount between two steps counts as the higher, as a demand does.
  bool rounds_up = false;
};

// Computes the curve of a non-adaptive plan, given the points of the policy's.
using Baseline = absl::FunctionRef<std::optional<page::Series>(
    const std::vector<page::Point>& policy, page::SideCalls& calls)>;

// Draws the policy's decisions, and its value next to that of the baseline.
void DrawItemPolicy(const PictureSources& sources, const ItemAxis& axis,
                    bool has_arrivals, Baseline baseline, page::View& view);

// Removes every item but the one with this name, which must be among them.
// Returns false if there was no other item.
template <typename Item>
bool KeepOnlyItem(const std::string& name,
                  google::protobuf::RepeatedPtrField<Item>& items) {
  const auto item = std::ranges::find(items, name, &Item::name);
  items.SwapElements(0, static_cast<int>(item - items.begin()));
  const int others = items.size() - 1;
  items.DeleteSubrange(1, others);
  return others > 0;
}

// The baseline that always takes the same item: the best of those that the
// policy takes most. `keep_only` applies KeepOnlyItem to the request's items.
std::optional<page::Series> BestSingleItem(
    const v1::SavedAnswer& answer, bool is_maximised,
    bool (*keep_only)(const std::string& name, v1::SolveRequest& request),
    page::SideCalls& calls);

// The baseline that takes the items in a fixed order.
struct FixedSequence {
  std::string name;
  std::vector<std::string> order = {};
  // Sets the quantity on the axis in a request. If it is null, only the
  // request's own quantity is evaluated.
  void (*set_amount)(double amount, v1::SolveRequest& request) = nullptr;
};

// Evaluates the sequence at a sample of the policy's points, one call for each.
std::optional<page::Series> SequenceSeries(
    const FixedSequence& sequence, const std::vector<page::Point>& policy,
    page::SideCalls& calls);

}  // namespace punctual::cli
