punctual_library(scheduling
  SOURCES check.cc scheduling.cc solver.cc validate.cc validate_policy.cc
    approximate/approximate.cc approximate/bounds.cc approximate/list_search.cc
    approximate/policy_selection.cc approximate/time_indexed_bound.cc
    exact/exact.cc exact/lattice_policy.cc exact/one_machine.cc exact/recursion.cc
    exact/static_order.cc exact/timed_lattice.cc
    linear_programs/bellman_program.cc linear_programs/linear_program.cc
    linear_programs/programs.cc linear_programs/state_space.cc
    model/basis.cc model/costs.cc model/discrete_duration.cc model/model.cc model/state.cc
    model/transitions.cc
    policies/greedy_rule.cc policies/priority_rules.cc policies/rollout.cc
    policies/tabular_policy.cc
    simulation/policy_evaluation.cc simulation/simulator.cc
  PUBLIC punctual::distribution punctual::evaluation punctual::sequencing
  PRIVATE absl::flat_hash_map absl::inlined_vector punctual::simplex)
