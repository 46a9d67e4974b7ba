# Alone, because installing first builds whatever the other tests did not need.
test('install', find_program('test-install'),
  args: [
    find_program('meson').full_path(),
    meson.project_build_root(),
    get_option('prefix') / get_option('bindir'),
    get_option('prefix') / get_option('datadir'),
    get_option('prefix') / get_option('mandir'),
    gtk.found() ? ['window'] : [],
  ],
  env: test_env, protocol: 'tap', suite: 'install', is_parallel: false, timeout: 300)
