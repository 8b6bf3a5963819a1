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

// Before any other thread starts. It also takes over the logs of gRPC and
// Protobuf. Lines are written by a thread of their own, and if nobody reads
// them the oldest are dropped, so that no call waits for the log.
void StartLog(LogFormat format);

// False if lines are still unwritten after a second. That thread may then never
// end.
[[nodiscard]] bool FlushLog();

// Any text is safe in the message and the fields. Without StartLog it does
// nothing.
void Log(LogLevel level, std::string_view message,
         const std::vector<LogField>& fields = {});

}  // namespace punctual::server
