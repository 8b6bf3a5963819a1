#include "cli/policy_lookup.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "cli/readers/text/spelling.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/distribution/grid.h"

namespace punctual::cli {
namespace {

absl::Status NotCovered(const std::string& state) {
  return absl::InvalidArgumentError(
      "the answer says nothing about " + state +
      "; if that can come about, solve with --all-states");
}

absl::StatusOr<int> StepsLeft(const v1::SavedAnswer& answer,
                              const StateFlags& state, bool rounds_up) {
  if (!state.left.has_value()) return InvalidField("--left", "is required");
  const Grid grid = {answer.summary().grid().step()};
  PUNCTUAL_RETURN_IF_ERROR(Within("summary.grid", Validate(grid)));
  return (rounds_up ? DemandSteps : HorizonSteps)("--left", *state.left, grid);
}

// A long row comes in parts.
template <typename Rows, typename Matches>
auto RunAt(const Rows& rows, Matches matches, int steps)
    -> decltype(&rows[0].runs(0)) {
  for (const auto& row : rows) {
    if (!matches(row)) continue;
    for (const auto& run : row.runs()) {
      if (run.first_step() <= steps && steps <= run.last_step()) return &run;
    }
  }
  return nullptr;
}

template <typename Matches>
std::optional<double> SavedValue(const v1::SavedAnswer& answer, Matches matches,
                                 int steps) {
  for (const v1::ValueTable::Row& row : answer.values().rows()) {
    const int64_t index = int64_t{steps} - row.first_step();
    if (matches(row) && index >= 0 && index < row.values_size()) {
      return row.values(static_cast<int>(index));
    }
  }
  return std::nullopt;
}

absl::Status CheckIsNode(const v1::Routing& routing, const std::string& node) {
  NearNames near(node);
  for (const v1::Routing::Edge& edge : routing.edges()) {
    if (edge.source() == node || edge.target() == node) return absl::OkStatus();
    near.Consider(edge.source());
    near.Consider(edge.target());
  }
  return InvalidField("--at", Quote(node) + " is no node" + near.Hint());
}

// Every string in a problem names one of its items, jobs or nodes.
void CollectNames(const google::protobuf::Message& message,
                  std::set<std::string>& names) {
  using Field = google::protobuf::FieldDescriptor;
  const google::protobuf::Reflection& access = *message.GetReflection();
  std::vector<const Field*> fields;
  access.ListFields(message, &fields);
  for (const Field* field : fields) {
    const bool is_list = field->is_repeated();
    const int count = is_list ? access.FieldSize(message, field) : 1;
    for (int i = 0; i < count; ++i) {
      if (field->cpp_type() == Field::CPPTYPE_STRING) {
        names.insert(is_list ? access.GetRepeatedString(message, field, i)
                             : access.GetString(message, field));
      } else if (field->cpp_type() == Field::CPPTYPE_MESSAGE) {
        CollectNames(is_list ? access.GetRepeatedMessage(message, field, i)
                             : access.GetMessage(message, field),
                     names);
      }
    }
  }
}

// Explains a state that is not covered because it has a misspelt name.
absl::Status CheckNamesOfState(const v1::SavedAnswer& answer,
                               const StateFlags& state) {
  // The plan has the names of nodes that the request only numbers.
  const auto& order = answer.plan().sequence().order();
  std::set<std::string> names(order.begin(), order.end());
  CollectNames(answer.request(), names);
  const auto check = [&](std::string_view flag, const std::string& name) {
    if (name.empty() || names.contains(name)) return absl::OkStatus();
    return InvalidField(
        flag, Quote(name) + " is no name in the problem" +
                  SuggestName(name, std::vector(names.begin(), names.end())));
  };
  for (const std::string& name : state.done) {
    PUNCTUAL_RETURN_IF_ERROR(check("--done", name));
  }
  PUNCTUAL_RETURN_IF_ERROR(check("--at", state.at.value_or("")));
  return check("--offered", state.offered.value_or(""));
}

absl::StatusOr<Advice> LookUpEdge(const v1::SavedAnswer& answer,
                                  const StateFlags& state) {
  PUNCTUAL_RETURN_IF_ERROR(AllowOnly(state, {"--at", "--left"}));
  const std::string node =
      state.at.value_or(answer.request().routing().origin());
  if (node == answer.request().routing().destination()) return Advice{};
  const auto& rows = answer.plan().routing_policy().rows();
  const auto is_here = [&](const auto& row) { return row.node() == node; };
  const auto row = std::ranges::find_if(rows, is_here);
  if (row == rows.end()) {
    PUNCTUAL_RETURN_IF_ERROR(CheckIsNode(answer.request().routing(), node));
    return NotCovered("a node " + Quote(node));
  }
  if (state.left.value_or(0) < 0 && row->has_late_edge()) {
    return Advice{{row->late_next_node()}, row->late_edge_id()};
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const int steps, StepsLeft(answer, state, false));
  const v1::RoutingPolicy::Run* run = RunAt(rows, is_here, steps);
  const double deadline = answer.summary().routing().deadline();
  if (run == nullptr && state.left > deadline) {
    return InvalidField("--left", "is " + FormatNumber(*state.left) +
                                      ", beyond the answer's deadline of " +
                                      FormatNumber(deadline));
  }
  if (run == nullptr) {
    return NotCovered(Quote(node) + " with " + FormatNumber(*state.left) +
                      " left");
  }
  const auto is_of_node = [&](const auto& one) { return one.node() == node; };
  return Advice{{run->next_node()},
                run->edge_id(),
                SavedValue(answer, is_of_node, steps)};
}

absl::StatusOr<Advice> LookUpItem(const v1::SavedAnswer& answer,
                                  const StateFlags& state) {
  PUNCTUAL_RETURN_IF_ERROR(
      AllowOnly(state, {"--left", "--size-left", "--offered", "--done"}));
  const auto& rows = answer.plan().item_policy().rows();
  if (rows.empty()) return NotCovered("any state");
  const v1::SolveRequest& request = answer.request();
  PUNCTUAL_ASSIGN_OR_RETURN(
      const int steps, StepsLeft(answer, state,
                                 request.has_stochastic_cover() ||
                                     request.target_knapsack().has_target()));
  // What is not given is as at the start.
  const v1::Situation& start = rows[0].situation();
  const double size = state.size_left.value_or(start.size_left());
  const auto matches = [&](const auto& row) {
    const v1::Situation& situation = row.situation();
    return situation.offered() == state.offered.value_or(start.offered()) &&
           std::ranges::is_permutation(situation.done(), state.done) &&
           std::abs(situation.size_left() - size) <= 1e-11 * start.size_left();
  };
  const v1::ItemPolicy::Run* run = RunAt(rows, matches, steps);
  if (run == nullptr) {
    PUNCTUAL_RETURN_IF_ERROR(CheckNamesOfState(answer, state));
    return NotCovered("this state");
  }
  return Advice{{run->items().begin(), run->items().end()},
                "",
                SavedValue(answer, matches, steps)};
}

// By the table of all sets, or else along the plan.
absl::StatusOr<Advice> LookUpElement(const v1::SavedAnswer& answer,
                                     const StateFlags& state) {
  const bool is_tour = answer.request().has_tour();
  PUNCTUAL_RETURN_IF_ERROR(AllowOnly(state, {"--done", is_tour ? "--at" : ""}));
  const std::string at = is_tour && !state.done.empty()
                             ? state.at.value_or(state.done.back())
                             : "";
  for (const v1::SetTable::Row& row : answer.sets().rows()) {
    if (row.at() != at || row.next().empty() ||
        !std::ranges::is_permutation(row.done(), state.done)) {
      continue;
    }
    return Advice{{row.next()},
                  "",
                  row.has_value() ? std::optional(row.value()) : std::nullopt};
  }
  const auto& order = answer.plan().sequence().order();
  const int count = static_cast<int>(state.done.size());
  if (order.empty() || count > order.size() ||
      !std::is_permutation(state.done.begin(), state.done.end(),
                           order.begin()) ||
      (!at.empty() && order[count - 1] != at)) {
    PUNCTUAL_RETURN_IF_ERROR(CheckNamesOfState(answer, state));
    return NotCovered("having done just those");
  }
  return count == order.size() ? Advice{} : Advice{{order[count]}};
}

}  // namespace

absl::Status AllowOnly(const StateFlags& state,
                       std::initializer_list<std::string_view> flags) {
  for (const auto& [flag, is_given] :
       {std::pair("--at", state.at.has_value()),
        std::pair("--left", state.left.has_value()),
        std::pair("--size-left", state.size_left.has_value()),
        std::pair("--offered", state.offered.has_value()),
        std::pair("--done", !state.done.empty()),
        std::pair("--time", state.time.has_value()),
        std::pair("--running", !state.running.empty())}) {
    if (is_given && std::ranges::count(flags, flag) == 0) {
      return InvalidField(flag, "is no part of a state of this problem");
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<Advice> LookUp(const v1::SavedAnswer& answer,
                              const StateFlags& state) {
  if (!answer.has_plan()) {
    return absl::InvalidArgumentError("the answer holds no policy or plan");
  }
  if (answer.plan().has_routing_policy()) return LookUpEdge(answer, state);
  if (answer.plan().has_item_policy()) return LookUpItem(answer, state);
  if (answer.plan().has_selection() || answer.plan().has_assignment()) {
    return absl::InvalidArgumentError(
        "this problem has no states: its whole plan is in the summary");
  }
  return LookUpElement(answer, state);
}

}  // namespace punctual::cli
