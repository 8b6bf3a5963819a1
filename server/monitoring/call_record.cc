#include "server/monitoring/call_record.h"

#include <vector>

#include "server/monitoring/log.h"

namespace punctual::server {

void LogCall(const CallRecord& record) {
  const auto seconds = [](std::chrono::nanoseconds time) {
    return static_cast<double>(
               std::chrono::round<std::chrono::microseconds>(time).count()) /
           1e6;
  };
  std::vector<LogField> fields = {
      {"request_id", record.id},
      {"problem", record.problem},
      {"status", absl::StatusCodeToString(record.status)},
      {"seconds", seconds(record.time)}};
  if (*record.reason != '\0') fields.push_back({"reason", record.reason});
  if (record.solve_time.has_value()) {
    fields.push_back({"queue_seconds", seconds(record.queue_time)});
    fields.push_back({"solve_seconds", seconds(*record.solve_time)});
    fields.push_back({"peak_bytes", static_cast<double>(record.peak_bytes)});
  }
  if (!record.client.empty()) fields.push_back({"client", record.client});
  fields.push_back({"peer", record.peer});
  Log(record.status == absl::StatusCode::kInternal ? LogLevel::kError
                                                   : LogLevel::kInfo,
      record.rpc, fields);
}

}  // namespace punctual::server
