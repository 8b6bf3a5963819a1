find_package(spdlog REQUIRED GLOBAL)

add_subdirectory(codec)

punctual_library(server
  SOURCES config.cc machine.cc server.cc service.cc solve_call.cc worker_pool.cc
  PUBLIC punctual::api punctual::codec
  PRIVATE gRPC::grpc++_reflection spdlog::spdlog)
