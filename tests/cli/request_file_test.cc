#include "cli/request_file.h"

#include <gmock/gmock.h>

#include "cli/readers/formats/message_file.h"

namespace punctual::cli {
namespace {

TEST(RequestFile, TheExtensionChoosesTheReader) {
  const std::string tsplib =
      "TYPE: TSP\nDIMENSION: 1\nEDGE_WEIGHT_TYPE: EUC_2D\n"
      "NODE_COORD_SECTION\n1 0 0\n";
  const std::string alb =
      "<number of tasks>\n1\n<cycle time>\n2\n<task times>\n1 1\n<end>\n";
  v1::SolveRequest packing;
  packing.mutable_bin_packing();
  const std::vector<std::tuple<std::string, std::string, int>> cases = {
      {"a.tsp", tsplib, v1::SolveRequest::kTour},
      {"a.ATSP", tsplib, v1::SolveRequest::kTour},
      {"a.1.sop", tsplib, v1::SolveRequest::kTour},
      {"a.alb", alb, v1::SolveRequest::kLineBalancing},
      {"a.tsp.json", R"({"bin_packing": {}})", v1::SolveRequest::kBinPacking},
      {"a.txtpb", "bin_packing {}", v1::SolveRequest::kBinPacking},
      {"a.binpb", packing.SerializeAsString(), v1::SolveRequest::kBinPacking}};
  for (const auto& [path, bytes, problem] : cases) {
    v1::SolveRequest request;
    Notes notes;
    EXPECT_EQ(RequestFormatOfPath(path).parse(bytes, request, notes),
              absl::OkStatus());
    EXPECT_EQ(request.problem_case(), problem) << path;
  }
}

TEST(RequestFile, AnswersAndPlansAreAlwaysMessages) {
  EXPECT_EQ(FormatOfPath("a.tsp"), MessageFormat::kJson);
  EXPECT_EQ(FormatOfPath("a.alb"), MessageFormat::kJson);
  EXPECT_EQ(AnswerNameFor("a.tsp", RequestFormatOfPath("a.tsp")), "a.tsp.json");
  EXPECT_EQ(AnswerNameFor("a.txt", RequestFormatOfPath("a.alb")), "a.txt.json");
  EXPECT_EQ(AnswerNameFor("a.binpb", RequestFormatOfPath("a.binpb")),
            "a.binpb");
}

}  // namespace
}  // namespace punctual::cli
