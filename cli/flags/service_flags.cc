#include "cli/flags/service_flags.h"

#include <chrono>
#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "cli/flags/flag_types.h"

namespace punctual::cli {

Flag AddConnectionFlags(FlagSet& command, ConnectionFlags& flags,
                        const std::string& help, bool by_default) {
  const Flag server = command.AddText("--server", flags.servers, help)
                          .Placeholder("HOST:PORT,...")
                          .CommaSeparated();
  for (Flag option :
       {command.AddSwitch(
            "--tls", flags.tls,
            "Use TLS, and trust the system's certificate authorities."),
        AddPath(command, "--tls-ca", flags.tls_files.authority,
                "Use TLS, and trust the certificate authority in this file."),
        AddPath(command, "--tls-cert", flags.tls_files.certificate,
                "Present this client certificate, for mutual TLS."),
        AddPath(command, "--tls-key", flags.tls_files.key,
                "Read the private key of --tls-cert from this file."),
        command
            .AddText("--tls-server-name", flags.tls_server_name,
                     "Expect this name in the server's certificate.")
            .Placeholder("NAME"),
        AddPath(command, "--token-file", flags.token_file,
                "Send the first bearer token in this file.")}) {
    if (!by_default) option.Needs(server);
  }
  return server;
}

void AddServeFlags(FlagSet& command, ServeFlags& flags) {
  server::Config& config = flags.config;
  config.listen = kDefaultAddress;
  config.time_limit = std::chrono::minutes(10);
  const auto parse_limit = [](const std::string& text) {
    return ParseBytes(text) >= 1'000'000 ? ParseBytes(text) : std::nullopt;
  };
  const auto add_pause = [&](const std::string& name,
                             std::chrono::nanoseconds& target,
                             const std::string& help) {
    const auto parse = [](const std::string& text) {
      return text == "0" || text == "0s" ? std::chrono::nanoseconds(0)
                                         : ParseDuration(text);
    };
    return AddParsed(command, name, target, parse, "0 or a time such as 10s",
                     help)
        .Placeholder("DURATION");
  };
  for (Flag option :
       {AddAddress(command, "--listen", config.listen, server::IsListenAddress,
                   "Listen at this address, or at unix:PATH. Port 0 takes any "
                   "free port. The default is " +
                       config.listen + "."),
        AddAddress(command, "--admin", config.admin, server::IsHostAndPort,
                   "Serve /healthz, /readyz and /metrics at this address. By "
                   "default they are not served."),
        AddCount(
            command, "--workers", config.workers, 1, 4096,
            "Run this many solves at once. The default is one per processor."),
        AddCount(command, "--queue-limit", config.queue_limit, 0, 100'000,
                 "Let this many calls wait for a worker. The default is 256."),
        AddParsed(command, "--memory-limit", flags.memory_limit, parse_limit,
                  "a size of 1MB or more, such as 2GiB",
                  "Limit the memory of the whole process. The default is 90% "
                  "of a container's memory, or 75% of the machine's.")
            .Placeholder("SIZE"),
        AddDuration(command, "--time-limit", config.time_limit,
                    "Limit every solve to this time. The default is 10m."),
        AddDuration(command, "--stall-limit", config.stall_limit,
                    "Give a client this long to send its request or to read a "
                    "message. The default is 30s."),
        add_pause("--connection-age", config.connection_age,
                  "Ask clients to reconnect after this time. The default is 0, "
                  "which means never."),
        add_pause("--drain-delay", flags.drain_delay,
                  "On SIGTERM, report not ready but keep accepting calls for "
                  "this long. The default is 0."),
        add_pause("--grace", flags.grace,
                  "After the drain delay, give open calls this long to finish. "
                  "The default is 25s."),
        AddPath(command, "--tls-cert", config.tls.certificate,
                "Use TLS with this certificate chain."),
        AddPath(command, "--tls-key", config.tls.key,
                "Read the private key of --tls-cert from this file."),
        AddPath(command, "--tls-client-ca", config.tls.authority,
                "Require client certificates that this certificate authority "
                "has signed."),
        AddPath(command, "--token-file", config.token_file,
                "Require one of the bearer tokens in this file."),
        AddChoice<server::LogFormat>(
            command, "--log-format", flags.log_format,
            {{"text", server::LogFormat::kText},
             {"json", server::LogFormat::kJson}},
            "Write the log in this format. The default is text.")}) {
    flags.variables.push_back("PUNCTUAL_" +
                              absl::AsciiStrToUpper(absl::StrReplaceAll(
                                  option.name(), {{"-", "_"}})));
    option.FromVariable(flags.variables.back());
  }
}

}  // namespace punctual::cli
