#include "server/monitoring/metrics.h"

#include <prometheus/counter.h>
#include <prometheus/gauge.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>
#include <prometheus/text_serializer.h>

namespace punctual::server {

struct Metrics::Families {
  using Histograms = prometheus::Family<prometheus::Histogram>;

  Histograms& NewHistogram(const char* name, const char* help) {
    return prometheus::BuildHistogram().Name(name).Help(help).Register(
        registry);
  }
  prometheus::Gauge& NewGauge(const char* name, const char* help) {
    return prometheus::BuildGauge()
        .Name(name)
        .Help(help)
        .Register(registry)
        .Add({});
  }

  prometheus::Registry registry;
  prometheus::Family<prometheus::Counter>& calls =
      prometheus::BuildCounter()
          .Name("punctual_calls_total")
          .Help("Calls that have ended.")
          .Register(registry);
  Histograms& queue_time =
      NewHistogram("punctual_queue_seconds",
                   "Time from a call's arrival until its solve started.");
  Histograms& solve_time = NewHistogram(
      "punctual_solve_seconds", "Time spent parsing and solving a request.");
  prometheus::Gauge& open_calls = NewGauge(
      "punctual_open_calls", "Calls that have arrived and not yet ended.");
  prometheus::Gauge& queued = NewGauge(
      "punctual_queue_depth", "Calls that wait for a worker or for memory.");
  prometheus::Gauge& running =
      NewGauge("punctual_busy_workers", "Workers that are solving.");
  prometheus::Gauge& memory =
      NewGauge("punctual_memory_reserved_bytes", "Memory that calls hold.");
  prometheus::Gauge& resident = NewGauge(
      "process_resident_memory_bytes", "Resident memory of the whole process.");
};

Metrics::Metrics(const Config& config)
    : families_(std::make_unique<Families>()) {
  families_
      ->NewGauge("punctual_memory_limit_bytes",
                 "Memory limit of the whole process.")
      .Set(static_cast<double>(config.memory.total()));
  families_->NewGauge("punctual_workers", "Number of worker threads.")
      .Set(config.workers);
  families_
      ->NewGauge("punctual_queue_limit",
                 "Maximum number of calls that may wait.")
      .Set(config.queue_limit);
  families_
      ->NewGauge("punctual_memory_reservable_bytes",
                 "Maximum memory that calls may hold.")
      .Set(static_cast<double>(config.memory.solves + config.memory.queue));
}

Metrics::~Metrics() = default;

void Metrics::Count(const CallRecord& record) {
  families_->calls
      .Add({{"rpc", record.rpc},
            {"problem", record.problem},
            {"status", absl::StatusCodeToString(record.status)},
            {"reason", record.reason}})
      .Increment();
  if (!record.solve_time.has_value()) return;
  const auto observe = [&](Families::Histograms& family,
                           std::chrono::duration<double> time) {
    family
        .Add({{"problem", record.problem}},
             prometheus::Histogram::BucketBoundaries{0.001, 0.003, 0.01, 0.03,
                                                     0.1, 0.3, 1, 3, 10, 30,
                                                     100, 300, 1000, 3000})
        .Observe(time.count());
  };
  observe(families_->queue_time, record.queue_time);
  observe(families_->solve_time, *record.solve_time);
}

std::string Metrics::Text(const Load& load) const {
  families_->open_calls.Set(load.open_calls);
  families_->queued.Set(load.queued);
  families_->running.Set(load.running);
  families_->memory.Set(static_cast<double>(load.memory));
  families_->resident.Set(static_cast<double>(ResidentBytes()));
  return prometheus::TextSerializer().Serialize(families_->registry.Collect());
}

}  // namespace punctual::server
