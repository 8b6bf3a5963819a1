punctual_library(benchmark_support
  SOURCES harness.cc stopping.cc
  PUBLIC punctual::server fmt::fmt)

add_executable(routing_benchmark routing_baseline.cc routing_benchmark.cc)
target_link_libraries(routing_benchmark
  PRIVATE punctual::benchmark_support punctual::readers punctual_simd)
punctual_warnings(routing_benchmark)

add_custom_target(benchmarks DEPENDS punctual routing_benchmark)
