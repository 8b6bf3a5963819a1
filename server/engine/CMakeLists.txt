find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)

punctual_library(engine
  SOURCES
    assembly.cc
    chunker.cc
    clock.cc
    distribution.cc
    element_reader.cc
    engine.cc
    evaluation.cc
    fields.cc
    interval.cc
    list_reader.cc
    lookup.cc
    names.cc
    options.cc
    policy_runs.cc
    round_off.cc
    sequence.cc
    simulation.cc
    summary.cc
    task.cc
    time_function.cc
    validation.cc
    value_table.cc
  PUBLIC punctual::api punctual::core absl::flat_hash_map
  PRIVATE PkgConfig::utf8proc)
