cmake_minimum_required(VERSION 3.21)

# The version is the first one in the root pom.xml, which is the project's own.
get_filename_component(repository ../.. ABSOLUTE)
file(STRINGS "${repository}/pom.xml" version_line REGEX "<version>" LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${repository}/pom.xml")
project(Parley VERSION "${version}" LANGUAGES CXX)

option(PARLEY_BUILD_TESTS "Build the tests and the interop driver" OFF)
option(PARLEY_WARNINGS_AS_ERRORS "Fail on any compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
find_package(gRPC CONFIG REQUIRED)
if(NOT TARGET protobuf::libprotobuf)
  find_package(Protobuf REQUIRED)
endif()
find_package(Threads REQUIRED)

set(protos "${repository}/proto/src/main/proto")
set(generated "${PROJECT_BINARY_DIR}/generated")
file(MAKE_DIRECTORY "${generated}")

# Not for generated code, whose warnings nobody here can mend.
set(warnings "")
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  set(warnings -Wall -Wextra -Wpedantic -Wshadow -Wconversion)
  if(PARLEY_WARNINGS_AS_ERRORS)
    list(APPEND warnings -Werror)
  endif()
endif()

set(schemas game plan planner)
list(TRANSFORM schemas PREPEND "${generated}/parley/v1/" OUTPUT_VARIABLE stems)
list(TRANSFORM stems APPEND .pb.h OUTPUT_VARIABLE message_headers)
list(TRANSFORM stems APPEND .pb.cc OUTPUT_VARIABLE message_sources)
list(TRANSFORM schemas REPLACE ".+" "${protos}/parley/v1/\\0.proto")
set(stub "${generated}/parley/v1/planner.grpc.pb")
add_custom_command(
  OUTPUT ${message_headers} ${message_sources} "${stub}.h" "${stub}.cc"
  COMMAND protobuf::protoc "-I${protos}" "--cpp_out=${generated}" ${schemas}
  COMMAND protobuf::protoc "-I${protos}" "--grpc_out=${generated}"
          "--plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin>"
          "${protos}/parley/v1/planner.proto"
  DEPENDS ${schemas}
  VERBATIM)

set(sources
    src/client.cpp src/conversation.cpp src/files.cpp src/last_sightings.cpp src/ledger.cpp
    src/plans.cpp src/replica.cpp src/transport.cpp)
set_property(SOURCE ${sources} PROPERTY COMPILE_OPTIONS ${warnings})
add_library(parley-client STATIC "${stub}.cc" ${message_sources} ${sources})
add_library(Parley::client ALIAS parley-client)
set_target_properties(parley-client PROPERTIES EXPORT_NAME client POSITION_INDEPENDENT_CODE ON)
target_compile_features(parley-client PUBLIC cxx_std_17)
target_include_directories(parley-client PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_include_directories(parley-client SYSTEM PUBLIC "$<BUILD_INTERFACE:${generated}>")
target_link_libraries(
  parley-client PUBLIC protobuf::libprotobuf PRIVATE gRPC::grpc++ Threads::Threads)

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/Parley")
write_basic_package_version_file(ParleyConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS parley-client EXPORT ParleyTargets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES ${message_headers} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/parley/v1")
install(EXPORT ParleyTargets NAMESPACE Parley:: DESTINATION "${package}")
install(FILES cmake/ParleyConfig.cmake "${PROJECT_BINARY_DIR}/ParleyConfigVersion.cmake"
        DESTINATION "${package}")

if(PARLEY_BUILD_TESTS)
  enable_testing()
  add_subdirectory(interop)
  add_subdirectory(test)
endif()
