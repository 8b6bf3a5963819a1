#include "cli/problems/line_balancing/alb.h"

#include <gmock/gmock.h>

#include "absl/strings/str_replace.h"
#include "core/base/status_macros.h"
#include "tests/support/matchers.h"

namespace punctual::cli {
namespace {

using punctual::testing::IsInvalid;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

constexpr char kSmallAlb[] = R"(<number of tasks>
3
<cycle time>
10
<order strength>
0,667

<task times>
1 4
2 6.5
3 0
<precedence relations>
1,2
3,2
<end>
)";

constexpr char kSmallLine[] =
    R"(tasks { name: "1" duration: 4 } tasks { name: "2" duration: 6.5 } )"
    R"(tasks { name: "3" duration: 0 } precedences { before: "1" after: "2" } )"
    R"(precedences { before: "3" after: "2" } cycle_time: 10)";

class Alb : public ::testing::Test {
 protected:
  absl::StatusOr<std::string> Read(const std::string& bytes) {
    notes_.clear();
    PUNCTUAL_ASSIGN_OR_RETURN(const v1::LineBalancing problem,
                              ParseAlb(bytes, notes_));
    return problem.ShortDebugString();
  }

  static std::string With(const std::string& from, const std::string& to) {
    return absl::StrReplaceAll(kSmallAlb, {{from, to}});
  }

  Notes notes_;
};

TEST_F(Alb, TakesFilesAsPeopleSaveThem) {
  std::string wide = "\xFF\xFE";
  for (const char c : std::string(kSmallAlb)) wide += {c, '\0'};
  for (const std::string& text :
       {std::string(kSmallAlb), wide, "\xEF\xBB\xBF" + With("\n", " \r\n\r\n"),
        With("0,667", "0.667"), With("1 4\n2 6.5", "2:6.5\n1 :\t4"),
        With("1,2\n3,2", "1 , 2\n3 2"), With("<cycle time>\n", "<Cycle Time> "),
        With("<end>\n", "<linked tasks>\n\n<END>")}) {
    EXPECT_EQ(Read(text).value_or("an error"), kSmallLine) << text;
    EXPECT_THAT(notes_, IsEmpty());
  }
}

TEST_F(Alb, NotesWhatItLeavesOut) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"<end>", "<number of stations>\n2\n<end>",
       "<number of stations> on line 15 is not used"},
      {"<end>", "<end>\n1,3", "line 16 on is after <end>"},
      {"<precedence relations>\n1,2\n3,2", "", "may come in any order"}};
  for (const auto& [from, to, note] : cases) {
    EXPECT_EQ(Read(With(from, to)).status(), absl::OkStatus());
    EXPECT_THAT(notes_, ElementsAre(HasSubstr(note)));
  }
}

TEST_F(Alb, ErrorsGiveTheLineAndTheCause) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"<end>", "<linked tasks>\n1,3\n<end>",
       R"(line 15: the section "<linked tasks>" is not supported)"},
      {"<end>", "<setup times forward>\n1,3:2\n<end>", "is not supported"},
      {"<end>", "<cycle time>\n5\n<end>",
       "line 15: <cycle time> is given twice"},
      {"<end>", "", "line 14: no <end> follows"},
      {"<cycle time>", "<number of stations>",
       "line 3: finding the cycle time"},
      {"<cycle time>\n10\n", "", "has no <cycle time>"},
      {"<number of tasks>\n", "", R"(line 1: "3" is not a tag)"},
      {">\n3\n", ">\n4097\n", "must be a whole number from 1 to 4096"},
      {">\n3\n", ">\n4\n", "line 11: <task times> ends without task 4 of 4"},
      {">\n3\n", ">\n2\n", R"(line 11: the task is "3")"},
      {"10", "0", R"(line 4: the cycle time is "0", must be above 0)"},
      {"10", "1,000", R"(line 4: the cycle time is "1,000")"},
      {"10", "10\n12", "line 4: the cycle time is"},
      {"1 4", "1", "line 9: the time of task 1 is missing"},
      {"1 4", "1 -4", R"(line 9: the time of task 1 is "-4")"},
      {"1 4", "1 4 5", R"(line 9: the time of task 1 is "4 5")"},
      {"3 0", "1 0", "line 11: the time of task 1 is given twice"},
      {"3,2", "3,4", R"(line 14: the later task is "4")"},
      {"3,2", "3,2,1", R"(line 14: the later task is "2,1")"},
      {"3,2", "3,3", "line 14: task 3 comes before itself"}};
  for (const auto& [from, to, error] : cases) {
    EXPECT_THAT(Read(With(from, to)), IsInvalid(error)) << error;
  }
}

TEST_F(Alb, AFileThatIsCutShortIsAnError) {
  EXPECT_THAT(Read("\n"), IsInvalid("is empty"));
  const std::string text = kSmallAlb;
  for (size_t size = 0; size <= text.rfind('>'); ++size) {
    EXPECT_THAT(Read(text.substr(0, size)), IsInvalid("")) << size;
  }
}

}  // namespace
}  // namespace punctual::cli
