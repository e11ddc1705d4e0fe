cmake_minimum_required(VERSION 3.16)
project(user CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(mdd 0.1 REQUIRED)
foreach(library mdd static)
  add_executable(with_${library} user.cpp)
  target_link_libraries(with_${library} mdd::${library})
endforeach()
