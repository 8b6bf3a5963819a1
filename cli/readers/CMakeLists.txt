find_package(FastFloat REQUIRED)
find_package(RapidJSON REQUIRED)

punctual_library(readers
  SOURCES columns.cc csv.cc edge_table.cc json_check.cc message_file.cc numbers.cc spelling.cc
    table_reader.cc text_file.cc
  PUBLIC punctual::api punctual::base
  PRIVATE absl::flat_hash_map absl::cleanup FastFloat::fast_float fmt::fmt)
target_include_directories(punctual_readers SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIRS})
