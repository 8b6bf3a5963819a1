#include "cli/problems/line_balancing/alb.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "cli/readers/text/spelling.h"
#include "cli/readers/text/words.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

// The API allows no more than this.
constexpr int kMaxAlbTasks = 4096;

constexpr std::string_view kTaskCountTag = "<number of tasks>";
constexpr std::string_view kCycleTimeTag = "<cycle time>";
constexpr std::string_view kTaskTimesTag = "<task times>";
constexpr std::string_view kPrecedencesTag = "<precedence relations>";
constexpr std::string_view kStationCountTag = "<number of stations>";
// The order strength follows from the precedences, so its value is not read.
constexpr std::string_view kOrderStrengthTag = "<order strength>";
constexpr std::array kAlbTags = {kTaskCountTag,    kCycleTimeTag,
                                 kTaskTimesTag,    kPrecedencesTag,
                                 kStationCountTag, kOrderStrengthTag};

// Maps each of kAlbTags to its section, which starts on the line of the tag.
using AlbSections = std::map<std::string_view, TextSpan>;

bool StartsWithTag(std::string_view line) { return line.starts_with('<'); }

absl::Status AddAlbSection(std::string_view tag, TextSpan body,
                           AlbSections& sections) {
  const auto* known = std::ranges::find(kAlbTags, Folded(tag), Folded);
  if (known == kAlbTags.end()) {
    if (Stripped(body).text.empty()) return absl::OkStatus();
    return ErrorAtLine(body.line,
                       fmt::format("the section {} is not supported; simple "
                                   "assembly line balancing has {}",
                                   Quote(tag), fmt::join(kAlbTags, ", ")));
  }
  if (sections.emplace(*known, body).second) return absl::OkStatus();
  return ErrorAtLine(body.line, fmt::format("{} is given twice", *known));
}

absl::StatusOr<AlbSections> SplitAlb(std::string_view text, Notes& notes) {
  AlbSections sections;
  TextSpan rest = {text};
  if (Stripped(rest).text.empty())
    return absl::InvalidArgumentError("is empty");
  int last_line = 1;
  for (TextSpan line = TakeLine(rest); !line.text.empty();
       line = TakeLine(rest)) {
    const size_t close = line.text.find('>');
    if (!StartsWithTag(line.text) || close == std::string_view::npos) {
      return ErrorAtLine(
          line.line, fmt::format("{} is not a tag such as {}", Quote(line.text),
                                 kTaskCountTag));
    }
    const std::string_view tag = line.text.substr(0, close + 1);
    if (Folded(tag) == "<end>") {
      if (const TextSpan more = TakeLine(rest); !more.text.empty()) {
        notes.push_back(fmt::format(
            "the text from line {} on is after <end>, and was not read",
            more.line));
      }
      return sections;
    }
    const TextSpan below = TakeUntil(rest, StartsWithTag);
    const TextSpan body = {{tag.end(), below.text.end()}, line.line};
    PUNCTUAL_RETURN_IF_ERROR(AddAlbSection(tag, body, sections));
    last_line = rest.line;
  }
  // Only <end> shows that the list of precedences is complete.
  return ErrorAtLine(last_line,
                     "no <end> follows, so the file may be cut short");
}

absl::StatusOr<TextSpan> RequiredSection(const AlbSections& sections,
                                         std::string_view tag) {
  const auto found = sections.find(tag);
  if (found != sections.end()) return found->second;
  return absl::InvalidArgumentError(fmt::format("has no {}", tag));
}

absl::StatusOr<double> ReadCycleTime(const AlbSections& sections,
                                     Notes& notes) {
  const TextSpan stations =
      RequiredSection(sections, kStationCountTag).value_or(TextSpan());
  if (!Stripped(stations).text.empty()) {
    if (!sections.contains(kCycleTimeTag)) {
      return ErrorAtLine(stations.line,
                         "finding the cycle time for a <number of stations> is "
                         "not supported; give a <cycle time>");
    }
    notes.push_back(fmt::format(
        "the <number of stations> on line {} is not used: the answer has the "
        "fewest for the cycle time",
        stations.line));
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const TextSpan section,
                            RequiredSection(sections, kCycleTimeTag));
  const TextSpan word = Stripped(section);
  PUNCTUAL_ASSIGN_OR_RETURN(const double time,
                            ReadReal(word, "the cycle time"));
  if (time > 0) return time;
  return BadWord(word, "the cycle time", "above 0");
}

absl::Status ReadTaskTimes(TextSpan section, int count,
                           v1::LineBalancing& problem) {
  for (int task = 1; task <= count; ++task) {
    problem.add_tasks()->set_name(std::to_string(task));
  }
  for (TextSpan line = TakeLine(section); !line.text.empty();
       line = TakeLine(section)) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        const int number,
        ReadInteger(TakeWord(line, ":"), "the task", 1, count));
    const TextSpan word = Stripped(line);
    const std::string what = fmt::format("the time of task {}", number);
    PUNCTUAL_ASSIGN_OR_RETURN(const double time, ReadReal(word, what));
    if (time < 0) return BadWord(word, what, "at least 0");
    v1::LineBalancing::Task& task = *problem.mutable_tasks(number - 1);
    if (task.has_duration()) {
      return ErrorAtLine(line.line, what + " is given twice");
    }
    task.set_duration(time);
  }
  for (const v1::LineBalancing::Task& task : problem.tasks()) {
    if (task.has_duration()) continue;
    return ErrorAtLine(section.line,
                       fmt::format("{} ends without task {} of {}",
                                   kTaskTimesTag, task.name(), count));
  }
  return absl::OkStatus();
}

absl::Status ReadTaskPairs(TextSpan section, v1::LineBalancing& problem) {
  const int count = problem.tasks_size();
  for (TextSpan line = TakeLine(section); !line.text.empty();
       line = TakeLine(section)) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        const int before,
        ReadInteger(TakeWord(line, ","), "the earlier task", 1, count));
    PUNCTUAL_ASSIGN_OR_RETURN(
        const int after,
        ReadInteger(Stripped(line), "the later task", 1, count));
    if (before == after) {
      return ErrorAtLine(line.line,
                         fmt::format("task {} comes before itself", before));
    }
    v1::Precedence& precedence = *problem.add_precedences();
    precedence.set_before(std::to_string(before));
    precedence.set_after(std::to_string(after));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<v1::LineBalancing> ParseAlb(std::string bytes, Notes& notes) {
  PUNCTUAL_ASSIGN_OR_RETURN(const std::string text,
                            DecodeText(std::move(bytes), notes));
  PUNCTUAL_ASSIGN_OR_RETURN(const AlbSections sections, SplitAlb(text, notes));
  PUNCTUAL_ASSIGN_OR_RETURN(const TextSpan tasks,
                            RequiredSection(sections, kTaskCountTag));
  PUNCTUAL_ASSIGN_OR_RETURN(
      const int count,
      ReadInteger(Stripped(tasks), "the number of tasks", 1, kMaxAlbTasks));
  PUNCTUAL_ASSIGN_OR_RETURN(const double cycle_time,
                            ReadCycleTime(sections, notes));
  PUNCTUAL_ASSIGN_OR_RETURN(const TextSpan times,
                            RequiredSection(sections, kTaskTimesTag));
  v1::LineBalancing problem;
  problem.set_cycle_time(cycle_time);
  PUNCTUAL_RETURN_IF_ERROR(ReadTaskTimes(times, count, problem));
  if (sections.contains(kPrecedencesTag)) {
    PUNCTUAL_RETURN_IF_ERROR(
        ReadTaskPairs(sections.at(kPrecedencesTag), problem));
  } else {
    notes.push_back(
        fmt::format("there are no {}, so the tasks may come in any order",
                    kPrecedencesTag));
  }
  return problem;
}

}  // namespace punctual::cli
