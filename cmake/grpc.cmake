find_package(Protobuf REQUIRED)
find_package(gRPC CONFIG REQUIRED)

# punctual_proto_library(NAME ROOT dir MESSAGES ... SERVICES ...) compiles .proto files, given
# relative to ROOT, into punctual::NAME.
function(punctual_proto_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "ROOT" "MESSAGES;SERVICES")
  set(out ${PROJECT_BINARY_DIR}/generated)
  file(MAKE_DIRECTORY ${out})
  set(protos ${arg_MESSAGES} ${arg_SERVICES})
  list(TRANSFORM protos PREPEND ${arg_ROOT}/ OUTPUT_VARIABLE all_paths)
  set(sources)
  foreach(proto IN LISTS protos)
    string(REGEX REPLACE "\\.proto$" "" stem ${out}/${proto})
    set(outputs ${stem}.pb.cc ${stem}.pb.h)
    set(grpc_flags)
    if(proto IN_LIST arg_SERVICES)
      list(APPEND outputs ${stem}.grpc.pb.cc ${stem}.grpc.pb.h)
      set(grpc_flags --grpc_out=${out} --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin>)
    endif()
    add_custom_command(OUTPUT ${outputs}
      COMMAND protobuf::protoc -I${arg_ROOT} --cpp_out=${out} ${grpc_flags} ${arg_ROOT}/${proto}
      DEPENDS ${all_paths}
      VERBATIM)
    list(APPEND sources ${outputs})
  endforeach()
  add_library(punctual_${name} STATIC ${sources})
  # Generated files all have the same static names.
  set_target_properties(punctual_${name} PROPERTIES UNITY_BUILD OFF)
  add_library(punctual::${name} ALIAS punctual_${name})
  target_include_directories(punctual_${name} SYSTEM PUBLIC $<BUILD_INTERFACE:${out}>)
  target_link_libraries(punctual_${name} PUBLIC gRPC::grpc++ protobuf::libprotobuf)
endfunction()
