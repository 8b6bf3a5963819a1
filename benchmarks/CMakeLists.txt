punctual_library(benchmark_support
  SOURCES harness.cc stopping.cc
  PUBLIC punctual::server fmt::fmt)

add_executable(routing_benchmark routing_baseline.cc routing_benchmark.cc)
target_link_libraries(routing_benchmark
  PRIVATE punctual::benchmark_support punctual::readers punctual_simd)
punctual_warnings(routing_benchmark)

add_executable(service_benchmark server_process.cc service_benchmark.cc)
target_link_libraries(service_benchmark
  PRIVATE punctual::benchmark_support punctual::cli punctual::grpc_api)
punctual_warnings(service_benchmark)

add_custom_target(benchmarks DEPENDS punctual routing_benchmark service_benchmark)

# FFTW is for a baseline only. The product never links it.
find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW IMPORTED_TARGET fftw3)
if(FFTW_FOUND)
  add_executable(knapsack_benchmark knapsack_baselines.cc knapsack_benchmark.cc)
  target_link_libraries(knapsack_benchmark
    PRIVATE punctual::benchmark_support punctual_simd PkgConfig::FFTW)
  punctual_warnings(knapsack_benchmark)
  add_dependencies(benchmarks knapsack_benchmark)
endif()
