# Settings shared by every target that is built from this project's own code.

if(PUNCTUAL_SANITIZERS)
  add_compile_options(-fsanitize=${PUNCTUAL_SANITIZERS} -fno-sanitize-recover=all
    -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${PUNCTUAL_SANITIZERS})
endif()

# Call it once a target has its sources.
function(punctual_own_code target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
    $<$<BOOL:${PUNCTUAL_WARNINGS_AS_ERRORS}>:-Werror>)
  # Highway includes a file with kernels into itself, once for each instruction set.
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} kernels REGEX "hwy/foreach_target.h")
    if(kernels)
      set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
endfunction()

# punctual_library(NAME SOURCES ... PUBLIC ... PRIVATE ...) defines punctual::NAME.
function(punctual_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;PUBLIC;PRIVATE")
  add_library(punctual_${name} STATIC ${arg_SOURCES})
  add_library(punctual::${name} ALIAS punctual_${name})
  target_compile_features(punctual_${name} PUBLIC cxx_std_20)
  set_target_properties(punctual_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(punctual_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(punctual_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(punctual_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  punctual_own_code(punctual_${name})
endfunction()
