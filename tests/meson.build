test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
})

support_lib = static_library('support', 'support/scratch.c', 'support/support.c', dependencies: [loop, json_glib])
support = declare_dependency(
  link_with: support_lib,
  include_directories: '.',
  dependencies: [loop, json_glib],
)

subdir('base')
subdir('delay')
subdir('loop')
subdir('design')
subdir('io')
subdir('plot')
subdir('cli')
subdir('data')
subdir('fuzz')
subdir('install')
subdir('locale')
if gtk.found()
  subdir('app')
endif
