// Declares the commands and flags of a program, and parses its arguments. It
// wraps CLI11, which is too slow to compile for more than one source file.

#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace punctual::cli {

// What the arguments ask the program to do.
using Command = std::function<absl::Status()>;

// A handle on a declared flag. Its methods add a rule, and can be chained.
class Flag {
 public:
  explicit Flag(CLI::Option* option) : option_(option) {}

  // Sets the word that stands for the value in the help, such as "FILE".
  Flag Placeholder(const std::string& word);
  Flag Required(bool required = true);
  Flag Needs(Flag other);
  Flag Excludes(Flag other);
  // `name` is that of a flag that the command already has, such as "--save".
  Flag Excludes(const std::string& name);
  // Lets the flag be given without a value, in which case it has this one.
  Flag ImplicitValue(const std::string& value);
  // Makes a list take its values from one argument, separated by commas.
  Flag CommaSeparated();
  // Takes the value from an environment variable if the flag is not given.
  Flag FromVariable(const std::string& variable);

  // The flag's name without its leading dashes.
  std::string name() const;

 private:
  CLI::Option* option_;
};

// The flags of one command. A name without dashes declares a positional
// argument. Each target must stay alive until the arguments are parsed.
class FlagSet {
 public:
  // Stores a flag's value. The message of an error is shown after the flag's
  // name.
  using Setter = std::function<absl::Status(const std::string& text)>;

  explicit FlagSet(CLI::App* app) : app_(app) {}

  // A switch takes no value.
  Flag AddSwitch(const std::string& name, bool& target,
                 const std::string& help);
  Flag AddSwitch(const std::string& name, std::function<void()> on_given,
                 const std::string& help);

  Flag AddText(const std::string& name, std::string& target,
               const std::string& help);
  Flag AddText(const std::string& name, std::optional<std::string>& target,
               const std::string& help);
  Flag AddText(const std::string& name, std::vector<std::string>& target,
               const std::string& help);

  Flag AddValue(const std::string& name, Setter set, const std::string& help);
  // The flag may be given many times, and `set` is called for each.
  Flag AddRepeated(const std::string& name, Setter set,
                   const std::string& help);

  // Lists the command under this heading in the program's help.
  void SetHeading(const std::string& heading);

 private:
  CLI::App* app_;
};

class CommandLine {
 public:
  CommandLine(const std::string& program, const std::string& version,
              const std::string& help);
  ~CommandLine();

  // Declares a command. Returns its set of flags, and the struct in which they
  // are to store their values and which `run` will receive.
  template <typename Flags>
  std::pair<FlagSet, Flags&> AddCommand(const std::string& name,
                                        const std::string& help,
                                        absl::Status (*run)(const Flags&)) {
    const auto flags = std::make_shared<Flags>();
    return {AddSubcommand(name, help, [run, flags] { return run(*flags); }),
            *flags};
  }

  // Returns the command that the arguments choose, or one that prints the help
  // or the version. Wrong usage is an INVALID_ARGUMENT error.
  absl::StatusOr<Command> Parse(int argc, const char* const* argv);

 private:
  FlagSet AddSubcommand(const std::string& name, const std::string& help,
                        Command run);

  std::unique_ptr<CLI::App> app_;
  Command chosen_;
};

}  // namespace punctual::cli
