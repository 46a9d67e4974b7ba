install_data('taumax.xsd')
install_subdir('examples', install_dir: get_option('datadir') / 'taumax')
