#include "server/monitoring/log.h"

#include <grpc/support/log.h>
#include <spdlog/async.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <array>
#include <thread>

#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "core/base/errors.h"
#include "google/protobuf/stubs/logging.h"

namespace punctual::server {
namespace {

// The state is never destroyed, since gRPC's threads may log while the process
// exits.
struct LogState {
  bool json = false;
  std::shared_ptr<spdlog::details::thread_pool> writer;
  std::shared_ptr<spdlog::logger> logger;
};
const LogState* log_state = nullptr;

// Returns `text` as a JSON string. Printable has escaped its control
// characters.
std::string Quoted(std::string_view text) {
  return '"' +
         absl::StrReplaceAll(Printable(text),
                             {{"\\", "\\\\"}, {"\"", "\\\""}}) +
         '"';
}

std::string ValueText(const LogField& field, bool json) {
  const auto* text = std::get_if<std::string>(&field.value);
  if (text == nullptr) return FormatNumber(std::get<double>(field.value));
  const bool plain = !json && !text->empty() &&
                     text->find_first_of(" \"=\\") == std::string::npos;
  return plain ? Printable(*text) : Quoted(*text);
}

// The libraries abort after some errors, so those lines are flushed at once.
void LogForLibrary(const char* library, std::string_view message,
                   bool may_be_fatal) {
  Log(LogLevel::kWarning, message, {{"library", library}});
  if (may_be_fatal) static_cast<void>(FlushLog());
}

}  // namespace

void StartLog(LogFormat format) {
  constexpr size_t kMaxWaitingLines = 2048;
  auto* state = new LogState{
      format == LogFormat::kJson,
      std::make_shared<spdlog::details::thread_pool>(kMaxWaitingLines, 1),
      nullptr};
  state->logger = std::make_shared<spdlog::async_logger>(
      "punctual", std::make_shared<spdlog::sinks::stderr_sink_mt>(),
      state->writer, spdlog::async_overflow_policy::overrun_oldest);
  state->logger->set_pattern(
      state->json ? R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l",%v})"
                  : "%Y-%m-%dT%H:%M:%S.%eZ %l %v",
      spdlog::pattern_time_type::utc);
  log_state = state;
  gpr_set_log_function([](gpr_log_func_args* line) {
    LogForLibrary("grpc", line->message,
                  absl::StartsWithIgnoreCase(line->message, "assert"));
  });
  google::protobuf::SetLogHandler([](google::protobuf::LogLevel level,
                                     const char*, int,
                                     const std::string& message) {
    LogForLibrary("protobuf", message,
                  level == google::protobuf::LOGLEVEL_FATAL);
  });
}

bool FlushLog() {
  if (log_state == nullptr) return true;
  // The flush is queued behind the lines, so an empty queue means that all of
  // them are written.
  log_state->logger->flush();
  for (int wait = 0; wait < 1000 && log_state->writer->queue_size() > 0;
       ++wait) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return log_state->writer->queue_size() == 0;
}

void Log(LogLevel level, std::string_view message,
         const std::vector<LogField>& fields) {
  constexpr std::array kLevels = {spdlog::level::info, spdlog::level::warn,
                                  spdlog::level::err};
  if (log_state == nullptr) return;
  const bool json = log_state->json;
  std::string line =
      json ? R"("message":)" + Quoted(message) : Printable(message);
  for (const LogField& field : fields) {
    line.append(json ? ",\"" : " ")
        .append(field.name)
        .append(json ? "\":" : "=")
        .append(ValueText(field, json));
  }
  log_state->logger->log(kLevels[static_cast<size_t>(level)], line);
}

}  // namespace punctual::server
