#include "cli/flags/table_flags.h"

#include <string>

#include "cli/flags/flag_types.h"
#include "cli/readers/text/field_text.h"
#include "core/base/errors.h"

namespace punctual::cli {

void AddTableFormatFlags(FlagSet& command, TableFormat& format) {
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
                   "Read the column NAME from under HEADING. An empty HEADING "
                   "ignores the column.")
      .Placeholder("NAME=HEADING");
  AddChoice<DecimalMark>(
      command, "--decimal", format.decimal_mark,
      {{"point", DecimalMark::kPoint}, {"comma", DecimalMark::kComma}},
      "Use this decimal mark. It is needed only if the numbers are ambiguous.");
  AddChoice<DateOrder>(command, "--dates", format.date_order,
                       {{"day-first", DateOrder::kDayFirst},
                        {"month-first", DateOrder::kMonthFirst}},
                       "Read a date such as 03/04/2019 in this order.");
  command.AddSwitch("--skip-incomplete", format.skips_incomplete,
                    "Skip rows that have no name, and elements that have no "
                    "observation at all.");
}

void AddTableFlags(FlagSet& command, TableFormat& format,
                   SolvingFlags& solving) {
  AddTableFormatFlags(command, format);
  AddPath(command, "--emit-request", solving.emit_request,
          "Write the request to this file, or print it if no file is given, "
          "and do not solve.")
      .ImplicitValue("-")
      .Excludes("--save")
      .Excludes("--output")
      .Excludes("--report")
      .Excludes("--validate-only");
  command.SetHeading("From a table");
}

void AddGridFlags(FlagSet& command, v1::Grid::Rounding& rounding,
                  FittedFamily& family) {
  AddChoice<v1::Grid::Rounding>(command, "--rounding", rounding,
                                {{"nearest", v1::Grid::ROUNDING_NEAREST},
                                 {"up", v1::Grid::ROUNDING_UP},
                                 {"down", v1::Grid::ROUNDING_DOWN}},
                                "Round random quantities to the grid in this "
                                "direction. The default is nearest.");
  AddLawFlag(command, family);
}

void AddLawFlag(FlagSet& command, FittedFamily& family) {
  AddChoice<FittedFamily>(command, "--law", family,
                          {{"lognormal", FittedFamily::kLognormal},
                           {"gamma", FittedFamily::kGamma},
                           {"normal", FittedFamily::kNormal}},
                          "Fit this distribution to the columns mean and sd. "
                          "The default is lognormal.");
}

void AddFieldFlag(FlagSet& command, const TableSchema::FieldFlag& flag,
                  google::protobuf::Message& problem) {
  const auto* field = problem.GetDescriptor()->FindFieldByName(flag.field);
  const std::string name = "--" + KebabCase(flag.field);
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
                                        KebabCase(conflict->name()));
    }
    if (SetFromText(*field, text, problem)) return absl::OkStatus();
    return absl::InvalidArgumentError("is " + Quote(text) + ", must be " +
                                      DescribeAcceptedValues(*field));
  };
  command.AddValue(name, set, flag.help)
      .Placeholder(PlaceholderFor(*field))
      .Required(flag.required);
}

}  // namespace punctual::cli
