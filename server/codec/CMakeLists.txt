find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)

punctual_library(codec
  SOURCES chunker.cc dispatch.cc distribution.cc element_reader.cc evaluation.cc fields.cc
    interval.cc item_plan.cc item_policy_table.cc item_request.cc items.cc job_fields.cc
    list_reader.cc names.cc options.cc round_off.cc routing.cc routing_plan.cc
    routing_policy_table.cc routing_request.cc scheduling.cc scheduling_policy.cc
    scheduling_request.cc schemes.cc schemes_plan.cc schemes_request.cc sequence.cc set_table.cc
    sets.cc sets_plan.cc sets_request.cc simulation.cc summary.cc task.cc time_function.cc
    validation.cc value_table.cc
  PUBLIC punctual::api punctual::core absl::flat_hash_map
  PRIVATE PkgConfig::utf8proc)
