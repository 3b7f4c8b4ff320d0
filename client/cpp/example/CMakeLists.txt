cmake_minimum_required(VERSION 3.21)
project(ClosedLoop LANGUAGES CXX)

find_package(Parley 0.1 REQUIRED)
add_executable(closed-loop closed_loop.cpp)
target_link_libraries(closed-loop PRIVATE Parley::client)
