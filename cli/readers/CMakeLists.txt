find_package(FastFloat REQUIRED)
find_package(RapidJSON REQUIRED)

punctual_library(readers
  SOURCES alb.cc bpplib.cc columns.cc csv.cc edge_table.cc element_columns.cc element_table.cc
    elements.cc field_text.cc json_check.cc knapsack_text.cc message_file.cc numbers.cc
    predecessors.cc quantity_columns.cc request_file.cc spelling.cc table_problems.cc
    table_reader.cc text_file.cc timestamps.cc tsplib.cc tsplib_entries.cc tsplib_weights.cc words.cc
  PUBLIC punctual::api punctual::base
  PRIVATE absl::flat_hash_map absl::cleanup absl::time FastFloat::fast_float fmt::fmt)
target_include_directories(punctual_readers SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIRS})
# RapidJSON's empty stack adds to a null pointer, which Clang's sanitizer would stop at.
if(PUNCTUAL_SANITIZERS)
  target_compile_options(punctual_readers PRIVATE -fno-sanitize=pointer-overflow)
endif()
