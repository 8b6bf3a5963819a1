#include "server/problems/routing/durations.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/field_error.h"
#include "core/base/status_macros.h"
#include "core/distribution/transform.h"
#include "server/engine/distribution.h"
#include "server/engine/work_costs.h"

namespace punctual::server {
namespace {

using routing::kAny;

constexpr std::string_view kConditionalsField = "conditional_durations";

std::pair<int, int> CaseOf(const routing::ConditionalDuration& conditional) {
  return {conditional.scenario, conditional.period};
}

// Checks that `labels` is empty, or has an index in `list` for each sample.
absl::Status CheckSampleLabels(
    std::string_view field, const google::protobuf::RepeatedField<int>& labels,
    const v1::Distribution& duration, const std::string& list, int list_size) {
  if (labels.empty()) return absl::OkStatus();
  if (!duration.has_samples()) {
    return InvalidField(field, "has no effect without duration.samples");
  }
  if (list_size == 0) {
    return InvalidField(field, "has no effect without routing." + list);
  }
  if (const int count = duration.samples().values_size();
      labels.size() != count) {
    return InvalidField(
        field, absl::StrCat("has ", labels.size(),
                            " entries, must have one for each of the ", count,
                            " values of duration.samples"));
  }
  for (int i = 0; i < labels.size(); ++i) {
    if (labels[i] >= 0 && labels[i] < list_size) continue;
    return InvalidField(
        Indexed(field, i),
        absl::StrCat("is ", labels[i], ", must be an index in routing.", list,
                     ", from 0 to ", list_size - 1));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status EdgeDurationDecoder::LabelGroups::ForEach(
    std::span<const int> samples, absl::FunctionRef<int(int sample)> label_of,
    Visit visit) {
  if (samples.size() == 1) return visit(label_of(samples[0]), samples);
  labels_.clear();
  for (const int sample : samples) {
    const int label = label_of(sample);
    if (ends_[label]++ == 0) labels_.push_back(label);
  }
  std::ranges::sort(labels_);
  int begin = 0;
  for (const int label : labels_) begin += std::exchange(ends_[label], begin);
  sorted_.resize(samples.size());
  for (const int sample : samples) sorted_[ends_[label_of(sample)]++] = sample;

  absl::Status status;
  begin = 0;
  for (const int label : labels_) {
    const int end = std::exchange(ends_[label], 0);
    if (status.ok()) {
      status = visit(label, std::span(sorted_).subspan(begin, end - begin));
    }
    begin = end;
  }
  return status;
}

EdgeDurationDecoder::EdgeDurationDecoder(const Task& task,
                                         const DayPeriods& periods,
                                         const Names& scenarios,
                                         MemoryCharge& charge,
                                         SolveContext& context)
    : task_(task),
      periods_(periods),
      scenarios_(scenarios),
      charge_(charge),
      context_(context),
      meter_(WorkMeter::PastTimeLimit(context)),
      scratch_charge_(context.memory()),
      by_period_(periods.starts.size()),
      by_scenario_(scenarios.size()) {}

absl::Status EdgeDurationDecoder::Decode(const v1::Routing::Edge& message,
                                         routing::Edge& edge) {
  PUNCTUAL_RETURN_IF_ERROR(CheckLabels(message));
  const bool pools =
      !message.has_duration() && !message.conditional_durations().empty();
  if (!pools) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        edge.duration,
        Within("duration", DecodeDistribution(message.duration(), task_,
                                              charge_, context_)));
  }
  if (!message.sample_periods().empty() ||
      !message.sample_scenarios().empty()) {
    PUNCTUAL_RETURN_IF_ERROR(SplitSamples(message, edge));
  }
  if (!message.conditional_durations().empty()) {
    PUNCTUAL_RETURN_IF_ERROR(AddConditionals(message, edge));
  }
  return pools ? Pool(edge) : absl::OkStatus();
}

absl::Status EdgeDurationDecoder::CheckLabels(
    const v1::Routing::Edge& message) {
  has_seen_period_ |= !message.sample_periods().empty();
  has_seen_scenario_ |= !message.sample_scenarios().empty();
  PUNCTUAL_RETURN_IF_ERROR(CheckSampleLabels(
      "sample_periods", message.sample_periods(), message.duration(), "periods",
      static_cast<int>(periods_.of_request.size())));
  return CheckSampleLabels("sample_scenarios", message.sample_scenarios(),
                           message.duration(), "scenarios", scenarios_.size());
}

// The core checks `duration` before the conditional durations, so an error
// about a sample names its place in the request.
absl::Status EdgeDurationDecoder::SplitSamples(const v1::Routing::Edge& message,
                                               routing::Edge& edge) {
  const size_t count = message.duration().samples().values_size();
  if (count > samples_.size()) {
    // Three lists have an entry for each sample, and may have twice the room.
    PUNCTUAL_RETURN_IF_ERROR(
        scratch_charge_.Add(6 * sizeof(int) * (count - samples_.size())));
    samples_.resize(count);
    std::iota(samples_.begin(), samples_.end(), 0);
  }
  const std::span<const int> all = std::span(samples_).first(count);
  const bool has_periods = !message.sample_periods().empty();
  const bool has_scenarios = !message.sample_scenarios().empty();

  const size_t periods = has_periods ? periods_.of_request.size() : 1;
  const size_t max_entries =
      (periods > 1 ? std::min(count, periods) : 0) +
      (has_scenarios ? std::min(count, periods * scenarios_.size()) : 0);
  PUNCTUAL_RETURN_IF_ERROR(
      charge_.Add(sizeof(routing::ConditionalDuration) * max_entries));
  edge.conditional_durations.reserve(max_entries);

  const auto add_by_period = [&](int scenario, std::span<const int> samples) {
    if (!has_periods) {
      return AddSamples(message.duration(), scenario, kAny, samples, edge);
    }
    return by_period_.ForEach(
        samples,
        [&](int sample) {
          return periods_.of_request[message.sample_periods(sample)];
        },
        [&](int period, std::span<const int> group) {
          return scenario == kAny && group.size() == count
                     ? absl::OkStatus()
                     : AddSamples(message.duration(), scenario, period, group,
                                  edge);
        });
  };
  if (has_periods) PUNCTUAL_RETURN_IF_ERROR(add_by_period(kAny, all));
  if (!has_scenarios) return absl::OkStatus();
  return by_scenario_.ForEach(
      all, [&](int sample) { return message.sample_scenarios(sample); },
      add_by_period);
}

absl::Status EdgeDurationDecoder::AddSamples(const v1::Distribution& all,
                                             int scenario, int period,
                                             std::span<const int> samples,
                                             routing::Edge& edge) {
  if (!meter_.Spend(kNanosPerComparison * std::ssize(samples))) {
    return context_.error();
  }
  const auto& values = all.samples().values();
  Distribution duration = {Fixed{values[samples[0]]}, all.shift()};
  if (samples.size() > 1) {
    PUNCTUAL_RETURN_IF_ERROR(
        charge_.Add(sizeof(double) * (samples.size() + 2)));
    std::vector<double>& own = duration.law.emplace<Samples>().values;
    own.reserve(samples.size());
    for (const int sample : samples) own.push_back(values[sample]);
  }
  edge.conditional_durations.push_back({scenario, period, std::move(duration)});
  return absl::OkStatus();
}

absl::StatusOr<EdgeDurationDecoder::Case> EdgeDurationDecoder::DecodeCase(
    const v1::Routing::ConditionalDuration& message, int index) {
  if (!meter_.Spend(kNanosPerMessageRead)) return context_.error();
  if (message.period().empty() && message.scenario().empty()) {
    return InvalidField("", "needs a period or a scenario");
  }
  Case key = {.index = index};
  if (!message.period().empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(key.period,
                              periods_.Find("period", message.period()));
    has_seen_period_ = true;
  }
  if (!message.scenario().empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(key.scenario,
                              scenarios_.Find("scenario", message.scenario()));
    has_seen_scenario_ = true;
  }
  return key;
}

absl::Status EdgeDurationDecoder::AddConditionals(
    const v1::Routing::Edge& message, routing::Edge& edge) {
  const int count = message.conditional_durations_size();
  auto& entries = edge.conditional_durations;
  const auto labelled = std::ssize(entries);
  // The merge at the end takes a buffer, and growing the list copies it.
  MemoryCharge scratch(context_.memory());
  PUNCTUAL_RETURN_IF_ERROR(scratch.Add(
      sizeof(Case) * count + sizeof(routing::ConditionalDuration) * labelled));
  PUNCTUAL_RETURN_IF_ERROR(
      charge_.Add(sizeof(routing::ConditionalDuration) * count));
  entries.reserve(labelled + count);

  std::vector<Case> cases;
  cases.reserve(count);
  for (int i = 0; i < count; ++i) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        const Case key,
        Within(kConditionalsField, i,
               DecodeCase(message.conditional_durations(i), i)));
    cases.push_back(key);
  }
  std::ranges::sort(cases);

  // The first sample's period has no entry if it holds all the samples.
  const std::pair first_sampled(
      kAny, message.sample_periods().empty()
                ? kAny
                : periods_.of_request[message.sample_periods(0)]);
  for (int i = 0; i < count; ++i) {
    const Case& key = cases[i];
    const std::pair wanted(key.scenario, key.period);
    if (i > 0 && CaseOf(entries.back()) == wanted) {
      return InvalidField(Indexed(kConditionalsField, key.index),
                          "is for the same case as " +
                              Indexed(kConditionalsField, cases[i - 1].index));
    }
    if (wanted == first_sampled ||
        std::ranges::binary_search(std::span(entries).first(labelled), wanted,
                                   {}, CaseOf)) {
      return InvalidField(Indexed(kConditionalsField, key.index),
                          "is for a case that the labelled samples also give");
    }
    PUNCTUAL_RETURN_IF_ERROR(Within(
        kConditionalsField, key.index,
        AddConditional(message.conditional_durations(key.index), key, edge)));
  }
  std::ranges::inplace_merge(entries, entries.begin() + labelled, {}, CaseOf);
  return absl::OkStatus();
}

absl::Status EdgeDurationDecoder::AddConditional(
    const v1::Routing::ConditionalDuration& message, const Case& key,
    routing::Edge& edge) {
  PUNCTUAL_ASSIGN_OR_RETURN(
      Distribution duration,
      Within("duration",
             DecodeDistribution(message.duration(), task_, charge_, context_)));
  // The core would name the entry by its place in the sorted list.
  PUNCTUAL_RETURN_IF_ERROR(Within("duration", Validate(duration)));
  if (!meter_.Spend(kNanosPerMessageRead +
                    static_cast<int64_t>(BytesOfCopy(duration)))) {
    return context_.error();
  }
  edge.conditional_durations.push_back(
      {key.scenario, key.period, std::move(duration)});
  return absl::OkStatus();
}

absl::Status EdgeDurationDecoder::Pool(routing::Edge& edge) {
  // Entries that name only a period are sorted first.
  const bool by_period = edge.conditional_durations[0].scenario == kAny;
  Mixture mixture;
  for (const routing::ConditionalDuration& entry : edge.conditional_durations) {
    if ((by_period ? entry.scenario : entry.period) != kAny) continue;
    PUNCTUAL_RETURN_IF_ERROR(
        charge_.Add(BytesOfCopy(entry.duration) + 2 * sizeof(Distribution)));
    mixture.components.push_back(entry.duration);
  }
  const size_t count = mixture.components.size();
  if (count == 0) {
    return InvalidField("duration",
                        "is required, since every conditional duration names "
                        "both a period and a scenario");
  }
  if (count == 1) {
    edge.duration = std::move(mixture.components[0]);
    return absl::OkStatus();
  }
  mixture.probabilities.assign(count, 1.0 / static_cast<double>(count));
  edge.duration = {std::move(mixture)};
  if (const auto error = GetFieldError(Validate(edge.duration))) {
    return InvalidField("duration",
                        "is required, since the mixture of the conditional "
                        "durations is too large: it " +
                            error->description);
  }
  return absl::OkStatus();
}

}  // namespace punctual::server
