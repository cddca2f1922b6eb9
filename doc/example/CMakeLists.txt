cmake_minimum_required(VERSION 3.22)
project(factor_example LANGUAGES CXX)

# With -DPRICCATI_GIT_URL=<url>, priccati is fetched and built. Otherwise an installed one is used.
if(PRICCATI_GIT_URL)
  include(FetchContent)
  set(PRICCATI_GIT_TAG main CACHE STRING "The branch, tag or commit of priccati")
  FetchContent_Declare(priccati GIT_REPOSITORY ${PRICCATI_GIT_URL} GIT_TAG ${PRICCATI_GIT_TAG})
  FetchContent_MakeAvailable(priccati)
else()
  find_package(priccati 1.0 REQUIRED)
endif()

add_executable(factor_example factor_example.cpp)
target_link_libraries(factor_example PRIVATE priccati::priccati)
