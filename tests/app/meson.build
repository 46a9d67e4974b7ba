gtk_x11 = dependency('gtk4-x11', required: false, disabler: true)
with_display = find_program('with-display')

driver = declare_dependency(
  link_with: static_library('driver', 'driver.c', dependencies: [app, gtk_x11]),
  include_directories: '.',
  dependencies: [app, gtk_x11],
)

foreach name : [
  'accessibility',
  'bode-and-sweep',
  'classroom',
  'desktop',
  'drive-view',
  'firmware-row',
  'export-dialog',
  'frames',
  'log-view',
  'map-view',
  'method',
  'motor-row',
  'recovery',
  'rules-view',
  'tolerances',
  'tune-view',
  'window',
]
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [support, driver])
  test(name, with_display, args: program,
    env: test_env, protocol: 'tap', suite: 'window', timeout: 240, is_parallel: false)
endforeach
