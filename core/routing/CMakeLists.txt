punctual_library(routing
  SOURCES accuracy.cc chance_store.cc chances.cc check.cc contest.cc costs.cc durations.cc
    estimate.cc evaluate.cc fixed_path.cc instant_choices.cc instant_cycle.cc network.cc on_time.cc
    outline.cc policy.cc routing.cc schedule.cc sweep.cc way_home.cc windows.cc
  PUBLIC punctual::base punctual::convolution punctual::distribution punctual::evaluation
  PRIVATE absl::flat_hash_map punctual_simd)
