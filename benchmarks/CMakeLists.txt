punctual_library(benchmark_support
  SOURCES harness.cc instances.cc stopping.cc
  PUBLIC punctual::cli fmt::fmt)

add_executable(routing_benchmark routing_baseline.cc routing_benchmark.cc)
target_link_libraries(routing_benchmark
  PRIVATE punctual::benchmark_support punctual_simd)
punctual_own_code(routing_benchmark)

add_executable(service_benchmark server_process.cc service_benchmark.cc streaming.cc)
target_link_libraries(service_benchmark
  PRIVATE punctual::benchmark_support punctual::cli punctual::grpc_api)
punctual_own_code(service_benchmark)

add_custom_target(benchmarks DEPENDS punctual routing_benchmark service_benchmark)

foreach(name deadline dependence layers reading sahni scaling scheduling)
  add_executable(${name}_benchmark ${name}_benchmark.cc)
  target_link_libraries(${name}_benchmark PRIVATE punctual::benchmark_support)
  punctual_own_code(${name}_benchmark)
  add_dependencies(benchmarks ${name}_benchmark)
endforeach()

# FFTW is for a baseline only. The product never links it.
find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW IMPORTED_TARGET fftw3)
if(FFTW_FOUND)
  add_executable(knapsack_benchmark knapsack_baselines.cc knapsack_benchmark.cc)
  target_link_libraries(knapsack_benchmark
    PRIVATE punctual::benchmark_support punctual_simd PkgConfig::FFTW)
  punctual_own_code(knapsack_benchmark)
  add_dependencies(benchmarks knapsack_benchmark)
endif()
