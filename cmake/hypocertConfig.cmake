# find_package(hypocert) gives the library hypocert::hypocert, the tool hypocert::cli and hypocert_add_check.
include("${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/hypocertTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/HypocertCheck.cmake")
