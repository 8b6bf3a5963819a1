punctual_proto_library(api ROOT ${CMAKE_CURRENT_SOURCE_DIR} STUBS api_stubs
  MESSAGES
    punctual/v1/arrangement.proto
    punctual/v1/backtest.proto
    punctual/v1/clock.proto
    punctual/v1/distribution.proto
    punctual/v1/evaluation.proto
    punctual/v1/feasible_sets.proto
    punctual/v1/knapsack.proto
    punctual/v1/options.proto
    punctual/v1/packing.proto
    punctual/v1/parallel_machines.proto
    punctual/v1/progress.proto
    punctual/v1/routing.proto
    punctual/v1/saved_answer.proto
    punctual/v1/scheduling_policy.proto
    punctual/v1/schemes.proto
    punctual/v1/sequencing.proto
    punctual/v1/simulation.proto
    punctual/v1/stochastic_knapsack.proto
    punctual/v1/stochastic_scheduling.proto
    punctual/v1/summary.proto
    punctual/v1/tables.proto
    punctual/v1/termination.proto
    punctual/v1/time_function.proto
    punctual/v1/tour.proto
    punctual/v1/uncertain_deadline.proto
  SERVICES
    punctual/v1/service.proto)
target_precompile_headers(punctual_api PRIVATE <google/protobuf/generated_message_reflection.h>
  <google/protobuf/reflection_ops.h> <google/protobuf/wire_format.h>)

find_path(GRPC_PROTO_DIR grpc/health/v1/health.proto PATH_SUFFIXES share/grpc-proto REQUIRED)
punctual_proto_library(grpc_api ROOT ${GRPC_PROTO_DIR}
  MESSAGES grpc/reflection/v1alpha/reflection.proto
  SERVICES grpc/health/v1/health.proto)
