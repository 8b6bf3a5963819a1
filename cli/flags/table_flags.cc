#include "cli/flags/table_flags.h"

#include <string>
#include "cli/flags/flag_types.h"
#include "cli/readers/text/field_text.h"
#include "core/base/errors.h"

namespace punctual::cli {

void AddTableFlags(FlagSet& command, TableFormat& format,
                   SolvingFlags& solving) {
  const auto set_heading = [&format](const std::string& pair) {
    const size_t equals = pair.find('=');
    if (equals == std::string::npos) {
      return absl::InvalidArgumentError("is " + Quote(pair) +
                                        ", must be NAME=HEADING");
    }
    format.headings[pair.substr(0, equals)] = pair.substr(equals + 1);
    return absl::OkStatus();
  };
  command
      .AddRepeated("--column", set_heading,
                   "The table's own heading for a column; NAME= ignores one")
      .Placeholder("NAME=HEADING");
  AddChoice<DecimalMark>(
      command, "--decimal", format.decimal_mark,
      {{"point", DecimalMark::kPoint}, {"comma", DecimalMark::kComma}},
      "The decimal mark, where the numbers leave it in doubt");
  AddChoice<DateOrder>(command, "--dates", format.date_order,
                       {{"day-first", DateOrder::kDayFirst},
                        {"month-first", DateOrder::kMonthFirst}},
                       "How to read a date such as 03/04/2019");
  command.AddSwitch("--skip-incomplete", format.skips_incomplete,
                    "Leave out what has no name or no observation at all");
  AddPath(command, "--emit-request", solving.emit_request,
          "Do not solve, but write the request to this file or else print it")
      .ImplicitValue("-")
      .Excludes("--save")
      .Excludes("--output")
      .Excludes("--report")
      .Excludes("--validate-only");
  command.SetHeading("From a table");
}

void AddGridFlags(FlagSet& command, v1::Grid::Rounding& rounding,
                  FittedLaw& law) {
  AddChoice<v1::Grid::Rounding>(command, "--rounding", rounding,
                                {{"nearest", v1::Grid::ROUNDING_NEAREST},
                                 {"up", v1::Grid::ROUNDING_UP},
                                 {"down", v1::Grid::ROUNDING_DOWN}},
                                "How durations become steps (nearest)");
  AddChoice<FittedLaw>(command, "--law", law,
                       {{"lognormal", FittedLaw::kLognormal},
                        {"gamma", FittedLaw::kGamma},
                        {"normal", FittedLaw::kNormal}},
                       "The distribution to fit to mean and sd (lognormal)");
}

void AddFieldFlag(FlagSet& command, const TableSchema::FieldFlag& flag,
                  google::protobuf::Message& problem) {
  const auto* field = problem.GetDescriptor()->FindFieldByName(flag.field);
  const std::string name = "--" + Dashed(flag.field);
  if (field->cpp_type() == field->CPPTYPE_BOOL) {
    command.AddSwitch(
        name,
        [&problem, field] {
          problem.GetReflection()->SetBool(&problem, field, true);
        },
        flag.help);
    return;
  }
  const auto set = [&problem, field](const std::string& text) {
    const auto* choice = field->real_containing_oneof();
    const auto* conflict =
        choice == nullptr
            ? nullptr
            : problem.GetReflection()->GetOneofFieldDescriptor(problem, choice);
    if (conflict != nullptr) {
      return absl::InvalidArgumentError("excludes --" +
                                        Dashed(conflict->name()));
    }
    if (SetFromText(*field, text, problem)) return absl::OkStatus();
    return absl::InvalidArgumentError("is " + Quote(text) + ", must be " +
                                      FormInWords(*field));
  };
  command.AddValue(name, set, flag.help)
      .Placeholder(FormOf(*field))
      .Required(flag.required);
}

}  // namespace punctual::cli
