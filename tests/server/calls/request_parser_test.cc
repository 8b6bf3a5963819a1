#include "server/calls/request_parser.h"

#include <gmock/gmock.h>

#include "server/calls/byte_service.h"
#include "tests/support/matchers.h"
#include "tests/support/random_problems.h"
#include "tests/support/requests.h"

namespace punctual::testing {
namespace {

std::string Repeated(const std::string& part, int count) {
  std::string bytes;
  for (int i = 0; i < count; ++i) bytes += part;
  return bytes;
}

std::string InField(int number, const std::string& content) {
  google::protobuf::UnknownFieldSet fields;
  fields.AddLengthDelimited(number, content);
  std::string bytes;
  fields.SerializeToString(&bytes);
  return bytes;
}

struct Parsing {
  explicit Parsing(const std::string& wire) {
    // In pieces, as from a socket.
    std::vector<grpc::Slice> slices;
    for (size_t at = 0; at < wire.size(); at += 8192) {
      slices.emplace_back(wire.substr(at, 8192));
    }
    grpc::ByteBuffer bytes(slices.data(), slices.size());
    status = server::ParseRequest(bytes, request, charge, context);
  }

  SolveContext context;
  MemoryCharge charge{context.memory()};
  google::protobuf::Arena arena;
  v1::SolveRequest& request =
      *google::protobuf::Arena::CreateMessage<v1::SolveRequest>(&arena);
  absl::Status status;
};

TEST(RequestParser, ChargesAtLeastWhatParsingTakes) {
  const auto in_duration = [](const std::string& law) {
    return InField(16, InField(1, InField(3, law)));
  };
  v1::Distribution samples;
  samples.mutable_samples()->mutable_values()->Resize(131'073, 1.0);
  for (const std::string& wire : {
           RequestFor(StreetGrid(10, 1)).SerializeAsString(),
           in_duration(samples.SerializeAsString()),
           InField(16, Repeated(InField(1, ""), 100'000)),  // Empty edges.
           InField(2, InField(5, Repeated(InField(3, ""),
                                          100'000))),  // Empty names.
           InField(16, Repeated(InField(1, InField(99, "")),
                                100'000)),  // Unknown fields.
           Repeated("\x08\x01", 100'000),   // The wrong wire type.
       }) {
    const Parsing parsing(wire);
    ASSERT_EQ(parsing.status, absl::OkStatus());
    EXPECT_GE(parsing.charge.bytes(), std::max(parsing.request.SpaceUsedLong(),
                                               parsing.arena.SpaceUsed()));
    EXPECT_LE(parsing.charge.bytes(), 10 * parsing.request.SpaceUsedLong());
  }
}

TEST(RequestParser, RefusesWhatIsNoRequest) {
  const std::string whole = RequestFor(StreetGrid(2, 1)).SerializeAsString();
  for (const std::string& wire :
       {whole.substr(0, whole.size() - 1), std::string("\x0b\x0c"),
        std::string(3, '\0'), InField(16, InField(2, "\xff"))}) {
    EXPECT_THAT(Parsing(wire).status,
                IsInvalid("request: is not a punctual.v1.SolveRequest"));
  }
  const int mixture = v1::Distribution::kMixtureFieldNumber;
  std::string nested;
  for (int depth = 0; depth < 1000; ++depth) {
    nested = InField(mixture, InField(1, nested));
  }
  EXPECT_THAT(Parsing(InField(16, InField(1, InField(3, nested)))).status,
              IsInvalid("nest more than 64 deep"));
}

}  // namespace
}  // namespace punctual::testing
