add_custom_command(
  OUTPUT driver.pb.h driver.pb.cc
  COMMAND protobuf::protoc "-I${CMAKE_CURRENT_SOURCE_DIR}" "-I${protos}" --cpp_out=. driver.proto
  DEPENDS driver.proto ${schemas}
  VERBATIM)
set_property(SOURCE driver.cpp PROPERTY COMPILE_OPTIONS ${warnings})
add_executable(parley-interop-driver driver.cpp driver.pb.cc)
target_include_directories(parley-interop-driver SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(parley-interop-driver PRIVATE Parley::client)
set_target_properties(
  parley-interop-driver PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
