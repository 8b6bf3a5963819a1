#include "cli/readers/formats/message_file.h"

#include <gmock/gmock.h>

#include "core/base/status_macros.h"
#include "punctual/v1/service.pb.h"
#include "tests/support/matchers.h"

namespace punctual::cli {
namespace {

using punctual::testing::IsInvalid;

absl::StatusOr<std::string> Parse(const std::string& bytes,
                                  MessageFormat format = MessageFormat::kJson) {
  v1::SolveRequest request;
  Notes notes;
  PUNCTUAL_RETURN_IF_ERROR(ParseMessage(bytes, format, request, notes));
  return request.ShortDebugString();
}

TEST(MessageFile, TheThreeFormatsAgree) {
  const std::string text = "routing { all_origins: true deadline: 2.5 }";
  v1::SolveRequest request;
  request.mutable_routing()->set_all_origins(true);
  request.mutable_routing()->set_deadline(2.5);
  EXPECT_EQ(*Parse(request.SerializeAsString(), FormatOfPath("a.binpb")), text);
  EXPECT_EQ(*Parse(text, FormatOfPath("a.TXTPB")), text);
  EXPECT_EQ(*Parse("\xEF\xBB\xBF"
                   R"({"grid": null, "routing":
                   {"allOrigins": true, "deadline": "2.5",}})",
                   FormatOfPath("-")),
            text);
}

TEST(MessageFile, JsonErrorsGiveTheLineThePathAndTheNearestName) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "line 1: is not valid JSON"},
      {"[]", "the top level: must be an object"},
      {"{\n\"grid\": {}\n\"options\": {}}", "line 3: is not valid JSON"},
      {"{} {}", "is not valid JSON"},
      {"{\"routing\": {\n\"dedline\": 1}}",
       R"(line 2: routing: has no field "dedline"; did you mean "deadline"?)"},
      {R"({"grid": {"zzz": 1}})", "the choices are step, rounding"},
      {R"({"grid": {"rounding": "up"}})", R"(did you mean "ROUNDING_UP"?)"},
      {R"({"grid": {"step": 1, "step": 2}})", "grid.step: is given twice"},
      {R"({"grid": {"step": NaN}})",
       "grid.step: is NaN, must be a finite number"},
      {R"({"grid": {"step": [1]}})", "grid.step: is a list, must be a number"},
      {R"({"options": {"threads": 1.5}})", "must be a whole number"},
      {R"({"options": {"time_limit": 5}})",
       R"(must be in seconds, as in "1.5s")"},
      {R"({"routing": {"edges": {}}})",
       "routing.edges: is an object, must be a list"},
      {R"({"routing": {"edges": [{}, {"source": 7}]}})",
       "routing.edges[1].source: is 7, must be text in quotes"},
      {R"({"routing": {"edges": [{"duration": {"samples": {"values": [1, null]}}}]}})",
       "routing.edges[0].duration.samples.values[1]: is null"},
      {R"({"routing": {"edges": [{"duration": {"fixed": 1, "samples": {}}}]}})",
       "duration.samples: cannot be given together with fixed"},
  };
  for (const auto& [json, message] : cases) {
    EXPECT_THAT(Parse(json), IsInvalid(message)) << json;
  }
}

TEST(MessageFile, DeepNestingIsAnErrorAndNoCrash) {
  std::string json = R"({"routing": {"edges": [{"duration": )";
  std::string text = "routing { edges { duration {";
  for (int i = 0; i < 100'000; ++i) {
    json += R"({"mixture": {"components": [)";
    text += "mixture { components {";
  }
  EXPECT_THAT(Parse(json), IsInvalid("nested too deeply"));
  EXPECT_THAT(Parse(text, MessageFormat::kTextProto), IsInvalid("too deep"));
}

TEST(MessageFile, OtherFormatsSayWhatIsWrong) {
  EXPECT_THAT(Parse("routing {\n dedline: 1 }", MessageFormat::kTextProto),
              IsInvalid("line 2: "));
  EXPECT_THAT(Parse("{}", MessageFormat::kBinary),
              IsInvalid("is not a binary punctual.v1.SolveRequest"));
}

}  // namespace
}  // namespace punctual::cli
