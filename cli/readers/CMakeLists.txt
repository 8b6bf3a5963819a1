find_package(FastFloat REQUIRED)
find_package(RapidJSON REQUIRED)

punctual_library(readers
  SOURCES formats/json_check.cc formats/message_file.cc
    table/columns.cc table/csv.cc table/element_columns.cc table/element_table.cc table/elements.cc
    table/predecessors.cc table/quantity_columns.cc table/table_reader.cc table/table_schema.cc
    text/clock_times.cc text/field_text.cc text/numbers.cc text/spelling.cc text/text_file.cc
    text/timestamps.cc text/words.cc
  PUBLIC punctual::api punctual::base
  PRIVATE absl::flat_hash_map absl::cleanup absl::time FastFloat::fast_float fmt::fmt)
target_include_directories(punctual_readers SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIRS})
# RapidJSON's empty stack adds to a null pointer, which Clang's sanitizer would stop at.
if(PUNCTUAL_SANITIZERS)
  target_compile_options(punctual_readers PRIVATE -fno-sanitize=pointer-overflow)
endif()
