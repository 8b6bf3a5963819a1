find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED GLOBAL)

add_subdirectory(readers)

punctual_library(cli
  SOURCES client.cc connection.cc load.cc policy_lookup.cc quantities.cc saved_answer.cc
    commands/evaluate.cc commands/health.cc commands/lookup.cc commands/serve.cc
    commands/solve.cc commands/solving.cc commands/table.cc commands/table_errors.cc
    output/console.cc output/csv_writer.cc output/descriptors.cc output/draft.cc
    output/items_text.cc output/lines.cc
    output/output_file.cc output/output_folder.cc output/plan_table.cc output/problem_text.cc
    output/progress_bar.cc output/schemes_text.cc
    output/sets_text.cc output/state_tables.cc output/summary_text.cc
    readers/formats/request_file.cc
  PUBLIC punctual::readers punctual::server
  PRIVATE fmt::fmt punctual::grpc_api)

add_subdirectory(problems)
add_subdirectory(report)

add_executable(punctual arguments.cc main.cc)
target_compile_definitions(punctual PRIVATE PUNCTUAL_VERSION="${PROJECT_VERSION}")
target_link_libraries(punctual PRIVATE punctual::cli CLI11::CLI11)
punctual_own_code(punctual)
# CLI11 takes a minute to optimise in full, and runs for a millisecond.
target_compile_options(punctual PRIVATE $<$<CONFIG:Release>:-O1>)
