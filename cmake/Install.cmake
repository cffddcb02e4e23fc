# The installed package: the tool, the libraries, the headers, find_package(hypocert), and a .deb of them.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/hypocert)

install(TARGETS hypocert hypocert_verifier EXPORT hypocert INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(HYPOCERT_BUILD_CLI)
  set_target_properties(hypocert_cli PROPERTIES EXPORT_NAME cli)
  install(TARGETS hypocert_cli EXPORT hypocert)
endif()
install(DIRECTORY include/hypocert TYPE INCLUDE)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md LICENSE CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})

install(EXPORT hypocert NAMESPACE hypocert:: FILE hypocertTargets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(hypocertConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/hypocertConfig.cmake cmake/Dependencies.cmake cmake/HypocertCheck.cmake
              ${PROJECT_BINARY_DIR}/hypocertConfigVersion.cmake
        DESTINATION ${package_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The hypocert contributors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
# The library is static, so a consumer needs the development packages. They bring the tool's shared libraries too.
file(STRINGS cmake/library-packages.txt packages REGEX "^[a-z]")
if(NOT BLAS_LIBRARIES MATCHES "openblas")
  list(TRANSFORM packages REPLACE "^libopenblas-dev$" "libblas-dev | libblas.so")
endif()
list(JOIN packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
include(CPack)
