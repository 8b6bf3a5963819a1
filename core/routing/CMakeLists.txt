punctual_library(routing
  SOURCES accuracy.cc dynamic_program.cc evaluate.cc least_time.cc policy.cc routing.cc
    backtest/backtest.cc backtest/fold.cc backtest/replay.cc backtest/trips.cc
    costs/costs.cc costs/zero_time_policy_iteration.cc
    following/likeliest_route.cc following/moves.cc following/policy_chances.cc
    network/durations.cc network/network.cc network/timeline.cc network/travel_times.cc
    network/validate.cc network/windows.cc
    on_time/chance_store.cc on_time/chance_updater.cc on_time/on_time.cc
    on_time/zero_time_component.cc
    paths/check.cc paths/evaluated_path.cc paths/fixed_path.cc paths/path_extender.cc
    scenarios/improvement.cc scenarios/scenario_set.cc scenarios/scenarios.cc
    sweep/block_argmax.cc sweep/estimate.cc sweep/quantile_bound.cc sweep/schedule.cc sweep/sweep.cc
  PUBLIC punctual::base punctual::convolution punctual::distribution punctual::evaluation
  PRIVATE absl::flat_hash_map absl::inlined_vector absl::node_hash_map punctual_simd)
