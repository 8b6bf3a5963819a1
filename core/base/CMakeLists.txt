punctual_library(base
  SOURCES arena.cc cap.cc errors.cc exact_unit.cc field_error.cc gap.cc instruction_set.cc
    memory_budget.cc near_names.cc out_of_memory.cc
    plan_check.cc solve_context.cc fork_join_pool.cc time_function.cc unit.cc
  PUBLIC absl::status absl::statusor absl::strings absl::function_ref Threads::Threads
  PRIVATE absl::cord absl::str_format punctual_simd)
