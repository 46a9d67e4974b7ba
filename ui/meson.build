if gtk.found()
  top_dir = include_directories('..')
  ui_resources = gnome.compile_resources('resources', 'taumax.gresource.xml',
    c_name: 'ui',
    extra_args: '--manual-register',
  )
endif
