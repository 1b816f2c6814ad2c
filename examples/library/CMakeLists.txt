cmake_minimum_required(VERSION 3.22)
project(mylab LANGUAGES CXX)

find_package(shoplab REQUIRED)
add_executable(mylab mylab.cpp)
target_link_libraries(mylab PRIVATE shoplab::shoplab)
