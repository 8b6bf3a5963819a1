punctual_library(scheduling
  SOURCES approximate.cc basis.cc bellman_program.cc bounds.cc check.cc contest.cc costs.cc
    exact.cc fixed_order.cc follower.cc lattice_policy.cc law.cc linear_program.cc list_search.cc
    model.cc one_machine.cc price_bound.cc programs.cc recursion.cc rollout.cc rules.cc
    scheduling.cc simulator.cc solver.cc state.cc state_space.cc timed_lattice.cc
    transitions.cc validate.cc validate_policy.cc valuation.cc
  PUBLIC punctual::distribution punctual::evaluation punctual::sequencing
  PRIVATE absl::flat_hash_map absl::inlined_vector PkgConfig::clp)
