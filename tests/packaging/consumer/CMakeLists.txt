# An outside project that links the core, installed or from PUNCTUAL_GIT_URL.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(PUNCTUAL_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(punctual GIT_REPOSITORY ${PUNCTUAL_GIT_URL} GIT_TAG ${PUNCTUAL_GIT_TAG})
  FetchContent_MakeAvailable(punctual)
else()
  find_package(punctual 0.1 REQUIRED)
endif()

add_executable(consumer main.cc released_api.cc)
target_link_libraries(consumer PRIVATE punctual::core)
