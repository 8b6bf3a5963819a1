#include "server/reflection.h"

#include <set>
#include <string>

#include "google/protobuf/descriptor.pb.h"
#include "grpc/health/v1/health.pb.h"
#include "grpc/reflection/v1alpha/reflection.pb.h"
#include "punctual/v1/service.pb.h"

namespace punctual::server {
namespace {

// Versions v1 and v1alpha differ only in their package, so one set of messages
// serves both.
using ReflectionRequest = grpc::reflection::v1alpha::ServerReflectionRequest;
using ReflectionResponse = grpc::reflection::v1alpha::ServerReflectionResponse;
using File = google::protobuf::FileDescriptor;

void AddWithImports(const File* file, std::set<const File*>& added,
                    ReflectionResponse& response) {
  if (!added.insert(file).second) return;
  google::protobuf::FileDescriptorProto proto;
  file->CopyTo(&proto);
  response.mutable_file_descriptor_response()->add_file_descriptor_proto(
      proto.SerializeAsString());
  for (int i = 0; i < file->dependency_count(); ++i) {
    AddWithImports(file->dependency(i), added, response);
  }
}

ReflectionResponse Reflect(const ReflectionRequest& request) {
  const google::protobuf::DescriptorPool& pool =
      *google::protobuf::DescriptorPool::generated_pool();
  ReflectionResponse response;
  response.set_valid_host(request.host());
  *response.mutable_original_request() = request;
  const File* file =
      request.has_file_by_filename()
          ? pool.FindFileByName(request.file_by_filename())
          : pool.FindFileContainingSymbol(request.file_containing_symbol());
  if (request.has_list_services()) {
    for (const auto* type : {v1::SolveRequest::descriptor(),
                             grpc::health::v1::HealthCheckRequest::descriptor(),
                             ReflectionRequest::descriptor()}) {
      response.mutable_list_services_response()->add_service()->set_name(
          type->file()->service(0)->full_name());
    }
  } else if (request.has_all_extension_numbers_of_type()) {
    response.mutable_all_extension_numbers_response()->set_base_type_name(
        request.all_extension_numbers_of_type());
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

absl::StatusOr<std::string> AnswerReflection(const std::string& bytes) {
  ReflectionRequest request;
  if (!request.ParseFromString(bytes)) {
    return absl::InvalidArgumentError(
        "the request is not a ServerReflectionRequest");
  }
  return Reflect(request).SerializeAsString();
}

}  // namespace

std::vector<AuxiliaryRpc> ReflectionRpcs(const Tokens& tokens) {
  const auto rpc = [&](const char* path) {
    constexpr size_t kMaxOpenCalls = 64;
    return AuxiliaryRpc{path, AuxiliaryRpc::Kind::kBidiStream, kMaxOpenCalls,
                        &tokens, AnswerReflection};
  };
  return {
      rpc("/grpc.reflection.v1.ServerReflection/ServerReflectionInfo"),
      rpc("/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")};
}

}  // namespace punctual::server
