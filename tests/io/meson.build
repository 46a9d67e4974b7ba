libdl = cc.find_library('dl', required: false)

foreach name : [
  'export',
  'file',
  'project',
  'schema',
]
  test(name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [support, io, libxml, libdl]),
    env: test_env, protocol: 'tap', suite: 'core')
endforeach
