libdl = cc.find_library('dl', required: false)

foreach name : [
  'file',
  'firmware-targets',
  'log-forms',
  'log-reading',
  'project',
  'project-log',
  'schema',
]
  test(name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [support, io, libxml, libdl]),
    env: test_env, protocol: 'tap', suite: 'core')
endforeach

firmware = static_library('firmware', 'firmware.c', dependencies: [support, io, libdl])

foreach name : [
  'closed-loop',
  'export',
  'fixed-point',
  'libraries',
  'schedule',
  'targets',
]
  test(name,
    executable('test-' + name, 'test-@0@.c'.format(name), link_with: firmware,
      dependencies: [support, io, libdl]),
    env: test_env, protocol: 'tap', suite: 'core', timeout: 120)
endforeach
