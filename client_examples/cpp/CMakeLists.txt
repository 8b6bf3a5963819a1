cmake_minimum_required(VERSION 3.25)
project(punctual_trip LANGUAGES C CXX)

# Punctual's own build has compiled the API already.
if(NOT TARGET punctual::api_stubs)
  find_package(Protobuf REQUIRED)
  find_package(gRPC CONFIG REQUIRED)
  set(PUNCTUAL_PROTO_DIR ${PROJECT_SOURCE_DIR}/../../proto CACHE PATH "Holds punctual/v1/*.proto")
  cmake_path(SET root NORMALIZE ${PUNCTUAL_PROTO_DIR})

  file(GLOB protos CONFIGURE_DEPENDS ${root}/punctual/v1/*.proto)
  set(sources punctual/v1/service.grpc.pb.cc)
  foreach(proto IN LISTS protos)
    cmake_path(GET proto STEM name)
    list(APPEND sources punctual/v1/${name}.pb.cc)
  endforeach()
  add_custom_command(OUTPUT ${sources}
    COMMAND protobuf::protoc -I${root} --cpp_out=. ${protos}
    COMMAND protobuf::protoc -I${root} --grpc_out=. ${root}/punctual/v1/service.proto
      --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin>
    DEPENDS ${protos}
    VERBATIM)

  add_library(punctual_api STATIC ${sources})
  add_library(punctual::api_stubs ALIAS punctual_api)
  target_compile_features(punctual_api PUBLIC cxx_std_17)
  target_include_directories(punctual_api SYSTEM PUBLIC ${PROJECT_BINARY_DIR})
  target_link_libraries(punctual_api PUBLIC gRPC::grpc++ protobuf::libprotobuf)
endif()

add_executable(trip trip.cc)
target_compile_features(trip PRIVATE cxx_std_17)
target_link_libraries(trip PRIVATE punctual::api_stubs)
