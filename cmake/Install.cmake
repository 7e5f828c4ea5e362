# What `cmake --install` and the Debian package hold, beside each layer's library.
install(TARGETS rewire)

# The headers that a user's own protocol or program needs. They are a promise, so no others go with them.
install(DIRECTORY protocols DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rewire
        FILES_MATCHING PATTERN *.hpp PATTERN liars EXCLUDE)
install(FILES app/cli.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rewire/app)
install(FILES run/metrics.hpp run/options.hpp run/run.hpp run/scenario.hpp
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rewire/run)
install(FILES formats/input_error.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rewire/formats)

install(DIRECTORY scenarios examples DESTINATION ${CMAKE_INSTALL_DATADIR}/rewire)
install(FILES platforms.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/rewire)
install(DIRECTORY docs TYPE DOC PATTERN make EXCLUDE)
install(FILES README.md TYPE DOC)

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/rewire)
write_basic_package_version_file(rewireConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT rewire NAMESPACE rewire:: FILE rewireTargets.cmake DESTINATION ${package_dir})
install(FILES cmake/rewireConfig.cmake cmake/Dependencies.cmake
              ${PROJECT_BINARY_DIR}/rewireConfigVersion.cmake
        DESTINATION ${package_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The rewire maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only for building a protocol of one's own.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "g++, cmake, make, pkg-config, libsimgrid-dev, libigraph-dev, libexpat1-dev, libutf8proc-dev, libfmt-dev, libtomlplusplus-dev, zlib1g-dev")
# For `rewire report --figures`, and for the font that figures are laid out for.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "nodejs (>= 18), fonts-liberation")
include(CPack)
