#include "server/calls/request_parser.h"

#include <grpcpp/support/proto_buffer_reader.h>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "google/protobuf/io/coded_stream.h"
#include "google/protobuf/wire_format.h"
#include "punctual/v1/service.pb.h"

namespace punctual::server {
namespace {

namespace pb = google::protobuf;
using Wire = pb::internal::WireFormatLite;
using ObjectSizes = absl::flat_hash_map<const pb::Descriptor*, size_t>;

// A repeated field takes up to this multiple of its size, since it doubles as
// it grows and an arena keeps every earlier copy.
constexpr size_t kRepeatedFieldOverhead = 4;
constexpr size_t kBytesPerString = 96;
constexpr int kMaxNesting = 64;

void AddObjectSizes(const pb::Descriptor* type, ObjectSizes& sizes) {
  if (type == nullptr || sizes.contains(type)) return;
  sizes[type] = pb::MessageFactory::generated_factory()
                    ->GetPrototype(type)
                    ->SpaceUsedLong();
  for (int i = 0; i < type->field_count(); ++i) {
    AddObjectSizes(type->field(i)->message_type(), sizes);
  }
}

size_t ObjectSize(const pb::Descriptor* type) {
  static const auto* const kSizes = [] {
    auto* sizes = new ObjectSizes;
    const pb::ServiceDescriptor* service =
        v1::SolveRequest::descriptor()->file()->service(0);
    for (int i = 0; i < service->method_count(); ++i) {
      AddObjectSizes(service->method(i)->input_type(), *sizes);
    }
    return sizes;
  }();
  return kSizes->at(type);
}

// An upper bound on the memory of a parsed field, not counting the fields of
// any message in it.
size_t FieldBytes(const pb::FieldDescriptor* field, Wire::WireType wire_type,
                  size_t length) {
  const bool packed = field != nullptr && field->is_packable() &&
                      wire_type == Wire::WIRETYPE_LENGTH_DELIMITED;
  if (packed) {
    return 64 + length * kRepeatedFieldOverhead *
                    (field->type() == pb::FieldDescriptor::TYPE_DOUBLE
                         ? 1
                         : sizeof(int64_t));
  }
  if (field == nullptr ||
      wire_type !=
          pb::internal::WireFormat::WireTypeForFieldType(field->type())) {
    return 2 * kBytesPerString + length;  // It is kept as an unknown field.
  }
  const size_t slot =
      field->is_repeated() ? kRepeatedFieldOverhead * sizeof(void*) : 0;
  if (field->message_type() != nullptr) {
    return slot + ObjectSize(field->message_type());
  }
  return slot + (wire_type == Wire::WIRETYPE_LENGTH_DELIMITED
                     ? kBytesPerString + length
                     : 0);
}

// A reader whose input ends early if the solve is cancelled.
class StoppableReader final : public grpc::ProtoBufferReader {
 public:
  StoppableReader(grpc::ByteBuffer& bytes, SolveContext& context)
      : ProtoBufferReader(&bytes), context_(context) {}

  bool Next(const void** data, int* size) override {
    return !context_.ShouldStop() && ProtoBufferReader::Next(data, size);
  }

 private:
  SolveContext& context_;
};

// Scans the wire format, and adds up the memory that parsing it would take.
struct SizeScan {
  // Returns false if the input is not a message of `type`, or exceeds a limit.
  bool ScanMessage(const pb::Descriptor& type, int depth) {
    if (depth > kMaxNesting) too_deep = true;
    if (too_deep || ++messages > kMaxMessagesInRequest) return false;
    for (uint32_t tag = 0; (tag = input.ReadTag()) != 0;) {
      const Wire::WireType wire_type = Wire::GetTagWireType(tag);
      const pb::FieldDescriptor* field =
          type.FindFieldByNumber(Wire::GetTagFieldNumber(tag));
      int length = 0;
      if (wire_type == Wire::WIRETYPE_LENGTH_DELIMITED) {
        if (!input.ReadVarintSizeAsInt(&length) ||
            length > input.BytesUntilLimit()) {
          return false;
        }
        const bool nested =
            field != nullptr && field->message_type() != nullptr;
        const auto outer = input.PushLimit(length);
        if (!(nested ? ScanMessage(*field->message_type(), depth + 1)
                     : input.Skip(length))) {
          return false;
        }
        input.PopLimit(outer);
      } else if (wire_type == Wire::WIRETYPE_START_GROUP ||
                 !Wire::SkipField(&input, tag)) {
        return false;
      }
      bytes += FieldBytes(field, wire_type, length);
    }
    return input.BytesUntilLimit() == 0;
  }

  pb::io::CodedInputStream input;
  size_t bytes = 0;
  int messages = 0;
  bool too_deep = false;
};

absl::Status Malformed(const pb::Descriptor& type) {
  return InvalidField("request", "is not a " + type.full_name() +
                                     ", or has text that is not UTF-8");
}

absl::StatusOr<size_t> BytesWhenParsed(grpc::ByteBuffer& bytes,
                                       const pb::Descriptor& type,
                                       SolveContext& context) {
  StoppableReader reader(bytes, context);
  SizeScan scan = {pb::io::CodedInputStream(&reader)};
  scan.input.PushLimit(static_cast<int>(bytes.Length()));
  if (scan.ScanMessage(type, 0)) {
    return scan.bytes + scan.bytes / 16 + ObjectSize(&type);
  }
  PUNCTUAL_RETURN_IF_ERROR(context.interruption());
  if (scan.too_deep) {
    return InvalidField("request",
                        absl::StrCat("has messages that nest more than ",
                                     kMaxNesting, " deep"));
  }
  if (scan.messages <= kMaxMessagesInRequest) return Malformed(type);
  return absl::ResourceExhaustedError(
      absl::StrCat("the request holds more than the limit of ",
                   kMaxMessagesInRequest, " messages; send a smaller problem"));
}

}  // namespace

absl::Status ParseRequest(grpc::ByteBuffer& bytes, pb::Message& request,
                          MemoryCharge& charge, SolveContext& context) {
  const pb::Descriptor& type = *request.GetDescriptor();
  PUNCTUAL_ASSIGN_OR_RETURN(const size_t parsed_bytes,
                            BytesWhenParsed(bytes, type, context));
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(parsed_bytes));
  StoppableReader reader(bytes, context);
  const bool parsed = request.ParseFromZeroCopyStream(&reader);
  PUNCTUAL_RETURN_IF_ERROR(context.interruption());
  return parsed ? absl::OkStatus() : Malformed(type);
}

}  // namespace punctual::server
