#include "cli/flags/command_line.h"

#include <CLI/CLI.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "cli/output/console.h"

namespace punctual::cli {
namespace {

// CLI11 indents each line of a description, but does not break long lines.
std::string WrapHelp(std::string text) {
  constexpr size_t kMaxWidth = 70;
  for (size_t start = 0; text.size() - start > kMaxWidth;) {
    const size_t space = text.rfind(' ', start + kMaxWidth);
    if (space == std::string::npos || space < start) break;
    text[space] = '\n';
    start = space + 1;
  }
  return text;
}

void SetOrThrow(const std::string& name, const FlagSet::Setter& set,
                const std::string& text) {
  const absl::Status status = set(text);
  if (!status.ok())
    throw CLI::ValidationError(name, std::string(status.message()));
}

}  // namespace

Flag Flag::Placeholder(const std::string& word) {
  return Flag(option_->type_name(word));
}

Flag Flag::Required(bool required) { return Flag(option_->required(required)); }

Flag Flag::Needs(Flag other) { return Flag(option_->needs(other.option_)); }

Flag Flag::Excludes(Flag other) {
  return Flag(option_->excludes(other.option_));
}

Flag Flag::Excludes(const std::string& name) {
  return Flag(option_->excludes(name));
}

Flag Flag::ImplicitValue(const std::string& value) {
  return Flag(option_->expected(0, 1)->default_str(value));
}

Flag Flag::CommaSeparated() {
  return Flag(option_->delimiter(',')->allow_extra_args(false));
}

Flag Flag::FromVariable(const std::string& variable) {
  return Flag(option_->envname(variable));
}

std::string Flag::name() const { return option_->get_single_name(); }

Flag FlagSet::AddSwitch(const std::string& name, bool& target,
                        const std::string& help) {
  return Flag(app_->add_flag(name, target, WrapHelp(help)));
}

Flag FlagSet::AddSwitch(const std::string& name, std::function<void()> on_given,
                        const std::string& help) {
  return Flag(
      app_->add_flag_callback(name, std::move(on_given), WrapHelp(help)));
}

Flag FlagSet::AddText(const std::string& name, std::string& target,
                      const std::string& help) {
  return Flag(app_->add_option(name, target, WrapHelp(help)));
}

Flag FlagSet::AddText(const std::string& name,
                      std::optional<std::string>& target,
                      const std::string& help) {
  return Flag(app_->add_option(name, target, WrapHelp(help)));
}

Flag FlagSet::AddText(const std::string& name, std::vector<std::string>& target,
                      const std::string& help) {
  return Flag(app_->add_option(name, target, WrapHelp(help)));
}

Flag FlagSet::AddValue(const std::string& name, Setter set,
                       const std::string& help) {
  const auto set_one = [name,
                        setter = std::move(set)](const std::string& text) {
    SetOrThrow(name, setter, text);
  };
  return Flag(
      app_->add_option_function<std::string>(name, set_one, WrapHelp(help)));
}

Flag FlagSet::AddRepeated(const std::string& name, Setter set,
                          const std::string& help) {
  const auto set_each =
      [name, setter = std::move(set)](const std::vector<std::string>& texts) {
        for (const std::string& text : texts) SetOrThrow(name, setter, text);
      };
  return Flag(app_->add_option_function<std::vector<std::string>>(
                      name, set_each, WrapHelp(help))
                  ->allow_extra_args(false));
}

void FlagSet::SetHeading(const std::string& heading) { app_->group(heading); }

CommandLine::CommandLine(const std::string& program, const std::string& version,
                         const std::string& help)
    : app_(std::make_unique<CLI::App>(help, program)) {
  app_->set_version_flag("--version", program + " " + version);
  app_->require_subcommand(0, 1);
}

CommandLine::~CommandLine() = default;

FlagSet CommandLine::AddSubcommand(const std::string& name,
                                   const std::string& help, Command run) {
  CLI::App* app = app_->add_subcommand(name, WrapHelp(help));
  app->callback([this, command = std::move(run)] { chosen_ = command; });
  return FlagSet(app);
}

absl::StatusOr<Command> CommandLine::Parse(int argc, const char* const* argv) {
  try {
    app_->parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream help;
    app_->exit(request, help);
    return [text = help.str()] { return Print(text); };
  } catch (const CLI::Error& error) {
    return absl::InvalidArgumentError(error.what());
  }
  if (chosen_) return chosen_;
  return absl::InvalidArgumentError("a command is required; see " +
                                    app_->get_name() + " --help");
}

}  // namespace punctual::cli
