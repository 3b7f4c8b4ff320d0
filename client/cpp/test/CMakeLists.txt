find_package(GTest REQUIRED)
set(sources
    process.cpp relay.cpp client_test.cpp ledger_test.cpp recovery_test.cpp security_test.cpp
    strangers_test.cpp timeout_test.cpp)
add_executable(parley-tests ${sources})
# As one unit they parse GoogleTest and the messages once, which is most of their build time.
set_target_properties(parley-tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(parley-tests PRIVATE ${warnings})
target_compile_definitions(parley-tests PRIVATE "PARLEY_REPOSITORY=\"${repository}\"")
target_include_directories(parley-tests PRIVATE ../src)
target_link_libraries(parley-tests PRIVATE Parley::client GTest::gtest_main Threads::Threads)
add_test(NAME parley-tests COMMAND parley-tests)
set_tests_properties(parley-tests PROPERTIES TIMEOUT 600 ENVIRONMENT no_grpc_proxy=127.0.0.1)
