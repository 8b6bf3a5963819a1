#include "server/problems/routing/route.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"

namespace punctual::server {
namespace {

constexpr size_t kMaxDiversions = 8;

v1::Route::Leg EncodeLeg(const RoutingNetwork& network,
                         const routing::Route::Leg& leg,
                         const std::optional<UnitClock>& clock) {
  v1::Route::Leg out;
  out.set_edge(leg.edge);
  out.set_target(network.nodes[network.problem.edges[leg.edge].target]);
  out.set_id(network.edge_ids[leg.edge]);
  out.set_wait(leg.wait);
  out.set_expected_time(leg.arrival);
  if (!clock.has_value()) return out;
  if (auto arrival =
          EncodeClockTime(std::round(clock->SecondsAfter(leg.arrival)))) {
    *out.mutable_expected_arrival() = *std::move(arrival);
  }
  return out;
}

// Returns the likeliest diversions from the first `leg_count` legs, in the
// order of the route.
std::vector<const routing::Route::Diversion*> LikeliestDiversions(
    const routing::Route& route, int leg_count) {
  std::vector<const routing::Route::Diversion*> chosen;
  for (const routing::Route::Diversion& diversion : route.diversions) {
    if (diversion.leg < leg_count) chosen.push_back(&diversion);
  }
  std::ranges::stable_sort(chosen, std::greater(),
                           &routing::Route::Diversion::probability);
  chosen.resize(std::min(chosen.size(), kMaxDiversions));
  std::ranges::sort(chosen);
  return chosen;
}

// Returns a phrase such as " with under 23 minutes left (after 16:52)".
std::string ConditionInWords(const v1::Route::Diversion& diversion,
                             double deadline,
                             const std::optional<UnitClock>& clock) {
  const bool has_min = diversion.has_min_time_left();
  const bool has_max = diversion.has_time_left_below();
  const double min = diversion.min_time_left();
  const double below = diversion.time_left_below();
  if (!has_min && !has_max) return "";
  if (has_max && below == 0) return " once the deadline has passed";
  if (!has_max && min == 0) return " before the deadline has passed";

  const v1::TimeUnit unit =
      clock.has_value() ? clock->unit : v1::TIME_UNIT_UNSPECIFIED;
  std::string amount =
      has_max ? "under " + TimeInWords(below, unit) : TimeInWords(min, unit);
  if (has_min && has_max) amount = FormatNumber(min) + " but " + amount;
  std::string words =
      absl::StrCat(has_min ? " with at least " : " with ", amount, " left");
  if (!clock.has_value()) return words;

  const auto time_with = [&](double left) {
    return FormatTimeOfDay(clock->SecondsAfter(deadline - left));
  };
  return absl::StrCat(words, " (", has_max ? "after " + time_with(below) : "",
                      has_min && has_max ? " and " : "",
                      has_min ? "by " + time_with(min) : "", ")");
}

// Returns a phrase such as "go by Station". `usual` is the leg not taken.
std::string ActionInWords(const v1::RoutingSummary::Choice& choice,
                          const v1::Route::Leg& usual,
                          const std::string& destination) {
  const std::string target = Printable(choice.target());
  if (!choice.id().empty()) {
    return absl::StrCat("take ", Printable(choice.id()), " to ", target);
  }
  if (choice.target() == usual.target()) {
    return absl::StrCat("take edge ", choice.edge(), " to ", target);
  }
  return (choice.target() == destination ? "go straight to " : "go by ") +
         target;
}

}  // namespace

v1::RoutingSummary::Choice EncodeChoice(const RoutingNetwork& network,
                                        int edge) {
  v1::RoutingSummary::Choice choice;
  choice.set_edge(edge);
  choice.set_source(network.nodes[network.problem.edges[edge].source]);
  choice.set_target(network.nodes[network.problem.edges[edge].target]);
  choice.set_id(network.edge_ids[edge]);
  return choice;
}

v1::Route EncodeRoute(const RoutingNetwork& network,
                      const routing::Route& route, double deadline,
                      const std::optional<UnitClock>& clock,
                      size_t max_leg_bytes) {
  // The tag and the length of an entry of a list.
  constexpr size_t kBytesAroundLeg = 3;
  const routing::Problem& problem = network.problem;
  v1::Route out;
  int node = problem.origins[0];
  out.set_origin(network.nodes[node]);
  size_t bytes = 0;
  for (const routing::Route::Leg& leg : route.legs) {
    v1::Route::Leg encoded = EncodeLeg(network, leg, clock);
    bytes += kBytesAroundLeg + encoded.ByteSizeLong();
    if (bytes > max_leg_bytes) break;
    *out.add_legs() = std::move(encoded);
    node = problem.edges[leg.edge].target;
  }
  out.set_incomplete(node != problem.destination);
  if (route.probability.has_value()) out.set_probability(*route.probability);

  const double step = problem.grid.step;
  for (const auto* diversion : LikeliestDiversions(route, out.legs_size())) {
    v1::Route::Diversion& added = *out.add_diversions();
    added.set_leg(diversion->leg);
    *added.mutable_edge() = EncodeChoice(network, diversion->edge);
    if (const auto min = diversion->min_left) {
      added.set_min_time_left(*min * step);
    }
    if (const auto max = diversion->max_left) {
      added.set_time_left_below((*max + 1) * step);
    }
    added.set_probability(diversion->probability);
    added.set_advice(
        absl::StrCat("at ", Printable(added.edge().source()),
                     ConditionInWords(added, deadline, clock), ", ",
                     ActionInWords(added.edge(), out.legs(diversion->leg),
                                   network.nodes[problem.destination])));
  }
  return out;
}

}  // namespace punctual::server
