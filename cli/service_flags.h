// The flags for running a server, and for reaching one.

#pragma once

#include <CLI/CLI.hpp>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "cli/commands/commands.h"
#include "cli/flag_types.h"

namespace punctual::cli {

// Returns --server, which the others need unless there is a server
// `by_default`.
inline CLI::Option* AddConnectionFlags(CLI::App& app, ConnectionFlags& flags,
                                       const std::string& help,
                                       bool by_default = false) {
  CLI::Option* server = app.add_option("--server", flags.servers, help)
                            ->type_name("HOST:PORT,...")
                            ->delimiter(',')
                            ->allow_extra_args(false);
  for (CLI::Option* option :
       {app.add_flag("--tls", flags.tls,
                     "Use TLS, trusting the system's authorities"),
        AddPath(app, "--tls-ca", flags.tls_files.authority,
                "Use TLS, trusting this authority"),
        AddPath(app, "--tls-cert", flags.tls_files.certificate,
                "This client's certificate, for mutual TLS"),
        AddPath(app, "--tls-key", flags.tls_files.key,
                "The private key of --tls-cert"),
        app.add_option("--tls-server-name", flags.tls_server_name,
                       "The name to expect in the server's certificate")
            ->type_name("NAME"),
        AddPath(app, "--token-file", flags.token_file,
                "Send the first bearer token in this file")}) {
    if (!by_default) option->needs(server);
  }
  return server;
}

inline void AddServeFlags(CLI::App& app, ServeFlags& flags) {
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
    return AddParsed(app, name, target, parse, "0 or a time such as 10s", help)
        ->type_name("DURATION");
  };
  for (CLI::Option* option :
       {AddAddress(app, "--listen", config.listen, server::IsListenAddress,
                   "The address, or unix:PATH; port 0 is any free one (" +
                       config.listen + ")"),
        AddAddress(app, "--admin", config.admin, server::IsHostAndPort,
                   "Serve /healthz, /readyz and /metrics here (nowhere)"),
        AddCount(app, "--workers", config.workers, 1, 4096,
                 "Solves that run at once (one per processor)"),
        AddCount(app, "--queue-limit", config.queue_limit, 0, 100'000,
                 "Calls that may wait for a worker (256)"),
        AddParsed(
            app, "--memory-limit", flags.memory_limit, parse_limit,
            "a size of 1MB or more, such as 2GiB",
            "The whole process's memory (90% of a container's, or 75% of the "
            "machine's)")
            ->type_name("SIZE"),
        AddDuration(app, "--time-limit", config.time_limit,
                    "The longest that any solve may take (10m)"),
        AddDuration(app, "--stall-limit", config.stall_limit,
                    "The time a client has to send its request or read a "
                    "message (30s)"),
        add_pause("--connection-age", config.connection_age,
                  "Ask clients to reconnect after this (0, never)"),
        add_pause(
            "--drain-delay", flags.drain_delay,
            "On SIGTERM, go on taking calls this long while not ready (0)"),
        add_pause("--grace", flags.grace,
                  "After the drain delay, give open calls this long (25s)"),
        AddPath(app, "--tls-cert", config.tls.certificate,
                "Use TLS with this certificate chain"),
        AddPath(app, "--tls-key", config.tls.key,
                "The private key of --tls-cert"),
        AddPath(app, "--tls-client-ca", config.tls.authority,
                "Require clients' certificates from this authority"),
        AddPath(app, "--token-file", config.token_file,
                "Require one of the bearer tokens in this file"),
        AddChoice<server::LogFormat>(app, "--log-format", flags.log_format,
                                     {{"text", server::LogFormat::kText},
                                      {"json", server::LogFormat::kJson}},
                                     "The format of the log (text)")}) {
    option->envname("PUNCTUAL_" +
                    absl::AsciiStrToUpper(absl::StrReplaceAll(
                        option->get_single_name(), {{"-", "_"}})));
    flags.variables.push_back(option->get_envname());
  }
}

}  // namespace punctual::cli
