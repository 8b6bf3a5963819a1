find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED GLOBAL)

add_subdirectory(readers)

punctual_library(cli
  SOURCES
    client.cc connection.cc load.cc policy_lookup.cc quantities.cc request_file.cc saved_answer.cc
    commands/evaluate.cc commands/health.cc commands/lookup.cc commands/serve.cc commands/solve.cc
    commands/solving.cc commands/table.cc commands/table_errors.cc
    flags/service_flags.cc flags/solving_flags.cc flags/state_flags.cc flags/table_flags.cc
    output/answer_tables.cc output/console.cc output/csv_writer.cc output/descriptors.cc
    output/temporary_file.cc output/lines.cc output/output_file.cc output/output_folder.cc
    output/progress_bar.cc output/summary_text.cc
  PUBLIC punctual::readers punctual::server
  PRIVATE CLI11::CLI11 fmt::fmt punctual::grpc_api)

# CLI11 takes a minute to optimise in full, and runs for a millisecond.
target_sources(punctual_cli PRIVATE flags/command_line.cc)
set_source_files_properties(flags/command_line.cc PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

add_subdirectory(problems)
add_subdirectory(report)

add_executable(punctual arguments.cc main.cc)
target_compile_definitions(punctual PRIVATE PUNCTUAL_VERSION="${PROJECT_VERSION}")
target_link_libraries(punctual PRIVATE punctual::cli)
punctual_own_code(punctual)
