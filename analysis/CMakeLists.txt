find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Spectra 1 REQUIRED NO_MODULE NAMES Spectra spectra)

rewire_layer(analysis)
target_link_libraries(rewire_analysis PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>
                                              $<BUILD_INTERFACE:Spectra::Spectra>)
