find_package(spdlog REQUIRED GLOBAL)

add_subdirectory(codec)

punctual_library(server
  SOURCES call.cc config.cc machine.cc rpc_calls.cc server.cc service.cc worker_pool.cc
  PUBLIC punctual::api punctual::codec
  PRIVATE gRPC::grpc++_reflection spdlog::spdlog)
