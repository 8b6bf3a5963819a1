punctual_library(routing
  SOURCES chances.cc contest.cc durations.cc instant_cycle.cc network.cc on_time.cc outline.cc
    policy.cc routing.cc schedule.cc sweep.cc windows.cc
  PUBLIC punctual::base punctual::convolution punctual::distribution
  PRIVATE absl::flat_hash_map punctual_simd)
