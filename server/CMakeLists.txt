find_package(OpenSSL REQUIRED GLOBAL)
find_package(PkgConfig REQUIRED)
find_package(spdlog REQUIRED GLOBAL)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET GLOBAL cpp-httplib)
pkg_check_modules(prometheus REQUIRED IMPORTED_TARGET GLOBAL prometheus-cpp-core)

add_subdirectory(engine)
add_subdirectory(problems)
add_subdirectory(queue)

punctual_proto_library(status_api ROOT ${CMAKE_CURRENT_SOURCE_DIR}/proto MESSAGES rpc_status.proto)

punctual_library(server
  SOURCES config.cc health.cc machine.cc reflection.cc server.cc
    calls/auxiliary_call.cc calls/auxiliary_service.cc calls/call.cc calls/metadata.cc
    calls/request_parser.cc calls/rpcs.cc calls/service.cc calls/status_details.cc
    monitoring/admin.cc monitoring/call_record.cc monitoring/log.cc monitoring/metrics.cc
    security/secret_file.cc security/tls.cc security/tokens.cc
    transport/listener.cc transport/sockets.cc
  PUBLIC punctual::api_stubs punctual::problems punctual::queue
  PRIVATE punctual::grpc_api OpenSSL::Crypto PkgConfig::httplib PkgConfig::prometheus
    punctual::status_api spdlog::spdlog)
