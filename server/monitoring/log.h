// The server's log: a line for each event on standard error.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace punctual::server {

enum class LogFormat : uint8_t { kText, kJson };
enum class LogLevel : uint8_t { kInfo, kWarning, kError };

struct LogField {
  std::string_view name;
  std::variant<std::string, double> value;
};

// Starts the log, and redirects the logs of gRPC and Protobuf into it. Call it
// before any other thread starts. A background thread writes the lines, and
// drops the oldest if nobody reads them, so that no call waits for the log.
void StartLog(LogFormat format);

// Waits up to a second for the queued lines to be written. Returns false if
// some remain, in which case the background thread may never end.
[[nodiscard]] bool FlushLog();

// Writes a line, with the message and the fields escaped so that any text is
// safe. It does nothing before StartLog.
void Log(LogLevel level, std::string_view message,
         const std::vector<LogField>& fields = {});

}  // namespace punctual::server
