find_package(GTest REQUIRED)
find_package(Boost REQUIRED)
include(GoogleTest)

# punctual_test(NAME SOURCES ... LIBRARIES ...) builds NAME and registers its tests.
function(punctual_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gmock_main)
  # Tests are mostly macros, which are slow to optimise and gain nothing by it.
  target_compile_options(${name} PRIVATE -O0)
  punctual_own_code(${name})
  gtest_discover_tests(${name} DISCOVERY_TIMEOUT 60)
endfunction()

punctual_library(oracles
  SOURCES
    oracles/choices.cc
    oracles/conditional_routing.cc
    oracles/convolution.cc
    oracles/grid_law.cc
    oracles/knapsack.cc
    oracles/orders.cc
    oracles/routing.cc
    oracles/scheduling.cc
    support/random_choices.cc
    support/random_conditions.cc
    support/random_orders.cc
    support/random_problems.cc
    support/random_scheduling.cc
  PUBLIC punctual::core
  PRIVATE Boost::headers)
target_compile_options(punctual_oracles PRIVATE -O1)

punctual_test(core_tests
  SOURCES
    core/arrangement/planted_test.cc
    core/arrangement/proofs_test.cc
    core/base/cap_test.cc
    core/base/double_double_test.cc
    core/base/enumeration_test.cc
    core/base/errors_test.cc
    core/base/exact_unit_test.cc
    core/base/field_error_test.cc
    core/base/gap_test.cc
    core/base/memory_test.cc
    core/base/near_names_test.cc
    core/base/plan_check_test.cc
    core/base/time_function_test.cc
    core/convolution/convolver_test.cc
    core/convolution/many_filters_test.cc
    core/deadline/deadline_test.cc
    core/deadline/guarantees_test.cc
    core/deadline/planted_test.cc
    core/distribution/discretiser_test.cc
    core/distribution/refinement_test.cc
    core/distribution/transform_test.cc
    core/distribution/validate_test.cc
    core/evaluation/evaluation_test.cc
    core/feasible_sets/agreement_test.cc
    core/feasible_sets/beam_test.cc
    core/feasible_sets/caps_test.cc
    core/feasible_sets/late_start_test.cc
    core/feasible_sets/limits_test.cc
    core/feasible_sets/subgradient_test.cc
    core/knapsack/caps_test.cc
    core/knapsack/knapsack_test.cc
    core/knapsack/limits_test.cc
    core/knapsack/precision_test.cc
    core/knapsack/screen_test.cc
    core/knapsack/target_test.cc
    core/lists/dominance_list_test.cc
    core/lists/guarantees_test.cc
    core/lists/limits_test.cc
    core/machines/planted_test.cc
    core/machines/rule_test.cc
    core/machines/search_test.cc
    core/packing/packing_test.cc
    core/packing/planted_test.cc
    core/routing/backtest/fold_test.cc
    core/routing/caps_test.cc
    core/routing/conditional_limits_test.cc
    core/routing/costs/costs_test.cc
    core/routing/following/likeliest_route_test.cc
    core/routing/following/policy_chances_test.cc
    core/routing/least_time_test.cc
    core/routing/limits_test.cc
    core/routing/network/timeline_test.cc
    core/routing/on_time/on_time_test.cc
    core/routing/paths/fixed_path_test.cc
    core/routing/precision_test.cc
    core/routing/scenarios/improvement_test.cc
    core/routing/scenarios/scenarios_test.cc
    core/routing/sweep/block_argmax_test.cc
    core/routing/sweep/quantile_bound_test.cc
    core/routing/time_of_day_test.cc
    core/scheduling/approximate/approximate_test.cc
    core/scheduling/caps_test.cc
    core/scheduling/check_test.cc
    core/scheduling/exact/exact_test.cc
    core/scheduling/limits_test.cc
    core/scheduling/linear_programs/programs_test.cc
    core/scheduling/model/discrete_duration_test.cc
    core/scheduling/planted_test.cc
    core/scheduling/work_costs_test.cc
    core/selection/planted_job_selection_test.cc
    core/selection/planted_knapsack_test.cc
    core/selection/proofs_test.cc
    core/selection/schemes_test.cc
    core/sequencing/planted_test.cc
    core/sequencing/proofs_test.cc
    core/simplex/simplex_test.cc
    core/tour/arborescence_test.cc
    core/tour/planted_test.cc
    core/tour/proofs_test.cc
  LIBRARIES punctual::oracles)

# Apart, so that TSan need not build the rest.
punctual_test(thread_tests
  SOURCES core/base/fork_join_pool_test.cc core/routing/backtest/backtest_test.cc
    core/threads_test.cc
  LIBRARIES punctual::knapsack punctual::routing punctual::sequencing punctual::tour)

# Sanitizers would add their own work to the counts.
if(NOT PUNCTUAL_SANITIZERS)
  add_subdirectory(counted)
endif()

if(PUNCTUAL_BUILD_SERVICE)
  punctual_test(queue_tests SOURCES server/queue/queue_test.cc LIBRARIES punctual::queue)

  # Any compiler checks them, but only Clang links them.
  foreach(name reader request)
    add_library(${name}_fuzzer_object OBJECT fuzz/${name}_fuzzer.cc)
    target_link_libraries(${name}_fuzzer_object PUBLIC punctual::cli)
    punctual_own_code(${name}_fuzzer_object)
    if(PUNCTUAL_SANITIZERS MATCHES fuzzer)
      add_executable(${name}_fuzzer)
      target_link_libraries(${name}_fuzzer PRIVATE ${name}_fuzzer_object -fsanitize=fuzzer)
    endif()
  endforeach()

  punctual_test(service_tests
    SOURCES
      cli/problems/line_balancing/alb_test.cc
      cli/problems/bin_packing/bpplib_test.cc
      cli/problems/routing/edge_table_test.cc
      cli/problems/routing/group_effect_test.cc
      cli/problems/knapsack/knapsack_text_test.cc
      cli/readers/formats/message_file_test.cc
      cli/problems/module_test.cc
      cli/quantities_test.cc
      cli/request_file_test.cc
      cli/problems/tour/tsplib_test.cc
      server/calls/life_cycle_test.cc
      server/calls/refusal_test.cc
      server/calls/request_parser_test.cc
      server/engine/clock_test.cc
      server/engine/evaluate_test.cc
      server/engine/interval_test.cc
      server/engine/lookup_test.cc
      server/engine/precision_test.cc
      server/machine_test.cc
      server/problems/all_test.cc
      server/problems/feasible_sets/feasible_sets_test.cc
      server/problems/items/items_test.cc
      server/problems/routing/conditions_test.cc
      server/problems/routing/routing_test.cc
      server/problems/schemes/schemes_test.cc
      server/problems/stochastic_scheduling/stochastic_scheduling_test.cc
      server/status_details_test.cc
      support/requests.cc
      support/test_server.cc
    LIBRARIES punctual::cli punctual::oracles)
  target_compile_definitions(service_tests PRIVATE
    PUNCTUAL_LOOKUP_VECTORS="${CMAKE_CURRENT_SOURCE_DIR}/compatibility/lookup_vectors.json")

  # Debian's own Python has its packages for gRPC. It need not be there until the tests run.
  set(PUNCTUAL_TEST_PYTHON /usr/bin/python3 CACHE FILEPATH "The Python for the end-to-end tests")
  add_test(NAME end_to_end
    COMMAND ${PUNCTUAL_TEST_PYTHON} -B -m pytest tests/compatibility tests/end_to_end
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(end_to_end PROPERTIES COST 100 ENVIRONMENT PUNCTUAL=$<TARGET_FILE:punctual>)
endif()
