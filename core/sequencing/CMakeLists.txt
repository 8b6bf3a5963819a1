punctual_library(sequencing
  SOURCES check.cc derived_precedence.cc job_guide.cc jobs.cc late_jobs.cc rules.cc sequencing.cc
    series_parallel.cc sidney.cc time_indexed_bound.cc validate.cc variants.cc
  PUBLIC punctual::feasible_sets
  PRIVATE punctual::selection)
