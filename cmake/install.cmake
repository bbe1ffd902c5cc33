include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_DATADIR}/cmake/ghcore)

install(DIRECTORY cpp/include/ghcore TYPE INCLUDE)
install(TARGETS ghcore EXPORT ghcoreTargets)
install(EXPORT ghcoreTargets NAMESPACE ghcore:: DESTINATION ${config_dir})

# Every release keeps the interface of those before it.
write_basic_package_version_file(${PROJECT_BINARY_DIR}/ghcoreConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES cmake/ghcoreConfig.cmake ${PROJECT_BINARY_DIR}/ghcoreConfigVersion.cmake
        DESTINATION ${config_dir})
