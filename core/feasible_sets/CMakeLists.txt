punctual_library(feasible_sets
  SOURCES beam.cc lattice.cc layer.cc local_search.cc merge.cc precedence.cc recurrence.cc
    search.cc size.cc slice.cc subgradient.cc sweep.cc table.cc validate.cc work_state.cc
  PUBLIC punctual::base)
