# Tests that count the work of the core. They have a copy of it that calls a counter in each basic
# block, and whose clock shows that count.

set(counted_objects "")
get_directory_property(folders DIRECTORY ${PROJECT_SOURCE_DIR}/core SUBDIRECTORIES)
foreach(folder IN LISTS folders)
  cmake_path(GET folder FILENAME name)
  get_target_property(sources punctual_${name} SOURCES)
  list(TRANSFORM sources PREPEND ${folder}/)
  add_library(counted_${name} OBJECT ${sources})
  foreach(property COMPILE_DEFINITIONS COMPILE_FEATURES INCLUDE_DIRECTORIES)
    set_property(TARGET counted_${name} PROPERTY ${property}
      $<TARGET_PROPERTY:punctual_${name},${property}>)
  endforeach()
  punctual_own_code(counted_${name})
  # -O1 compiles faster. The warnings are left to the real build.
  target_compile_options(counted_${name} PRIVATE -O1 -w -fsanitize-coverage=trace-pc)
  set_target_properties(counted_${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  list(APPEND counted_objects $<TARGET_OBJECTS:counted_${name}>)
endforeach()

punctual_library(work_counter SOURCES work_counter.cc)
# The mangled name is that of std::chrono::steady_clock::now().
target_link_options(punctual_work_counter INTERFACE
  LINKER:--wrap=_ZNSt6chrono3_V212steady_clock3nowEv)

# The copy comes first, so the linker takes only the core's dependencies from punctual::oracles.
punctual_test(counted_tests
  SOURCES largest_problems.cc stopping_test.cc
  LIBRARIES ${counted_objects} punctual::work_counter punctual::oracles)
