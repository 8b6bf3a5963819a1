#include "server/reflection.h"

#include <grpcpp/impl/codegen/proto_utils.h>
#include <grpcpp/server_context.h>

#include <set>

#include "google/protobuf/descriptor.pb.h"
#include "grpc/health/v1/health.pb.h"
#include "grpc/reflection/v1alpha/reflection.pb.h"
#include "punctual/v1/service.pb.h"
#include "server/calls/byte_service.h"
#include "server/calls/metadata.h"
#include "server/calls/status_details.h"

namespace punctual::server {
namespace {

// The two versions differ only in their package.
using Question = grpc::reflection::v1alpha::ServerReflectionRequest;
using Reflected = grpc::reflection::v1alpha::ServerReflectionResponse;
using File = google::protobuf::FileDescriptor;

void AddWithImports(const File* file, std::set<const File*>& added,
                    Reflected& response) {
  if (!added.insert(file).second) return;
  google::protobuf::FileDescriptorProto proto;
  file->CopyTo(&proto);
  response.mutable_file_descriptor_response()->add_file_descriptor_proto(
      proto.SerializeAsString());
  for (int i = 0; i < file->dependency_count(); ++i) {
    AddWithImports(file->dependency(i), added, response);
  }
}

Reflected Reflect(const Question& question) {
  const google::protobuf::DescriptorPool& pool =
      *google::protobuf::DescriptorPool::generated_pool();
  Reflected response;
  response.set_valid_host(question.host());
  *response.mutable_original_request() = question;
  const File* file =
      question.has_file_by_filename()
          ? pool.FindFileByName(question.file_by_filename())
          : pool.FindFileContainingSymbol(question.file_containing_symbol());
  if (question.has_list_services()) {
    for (const auto* type : {v1::SolveRequest::descriptor(),
                             grpc::health::v1::HealthCheckRequest::descriptor(),
                             Question::descriptor()}) {
      response.mutable_list_services_response()->add_service()->set_name(
          type->file()->service(0)->full_name());
    }
  } else if (question.has_all_extension_numbers_of_type()) {
    response.mutable_all_extension_numbers_response()->set_base_type_name(
        question.all_extension_numbers_of_type());
  } else if (file != nullptr) {
    std::set<const File*> added;
    AddWithImports(file, added, response);
  } else {
    response.mutable_error_response()->set_error_code(
        grpc::StatusCode::NOT_FOUND);
    response.mutable_error_response()->set_error_message(
        "there is no such file or symbol");
  }
  return response;
}

class ReflectionStream final : public ByteReactor {
 public:
  explicit ReflectionStream(const absl::Status& admitted) {
    admitted.ok() ? StartRead(&bytes_) : Finish(ToGrpc(admitted));
  }

 private:
  void OnReadDone(bool ok) override {
    constexpr size_t kMostBytes = 4096;
    if (!ok) return Finish(grpc::Status::OK);
    Question question;
    if (bytes_.Length() > kMostBytes ||
        !grpc::SerializationTraits<Question>::Deserialize(&bytes_, &question)
             .ok()) {
      return Finish({grpc::StatusCode::INVALID_ARGUMENT,
                     "that is no reflection request"});
    }
    bytes_ = ToBytes(Reflect(question));
    StartWrite(&bytes_);
  }
  void OnWriteDone(bool ok) override {
    bytes_.Clear();
    ok ? StartRead(&bytes_) : Finish(grpc::Status::CANCELLED);
  }
  void OnDone() override { delete this; }

  grpc::ByteBuffer bytes_;
};

}  // namespace

std::unique_ptr<grpc::Service> NewReflectionService(const Tokens& tokens) {
  auto service = std::make_unique<ByteService>();
  for (const char* path :
       {"/grpc.reflection.v1.ServerReflection/ServerReflectionInfo",
        "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo"}) {
    service->AddRpc(path, [&tokens](grpc::CallbackServerContext* context) {
      return new ReflectionStream(
          tokens.Identify(HeaderOf(*context, "authorization")).status());
    });
  }
  return service;
}

}  // namespace punctual::server
