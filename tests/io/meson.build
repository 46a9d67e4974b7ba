foreach name : [
  'file',
  'project',
  'schema',
]
  test(name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [support, io, libxml]),
    env: test_env, protocol: 'tap', suite: 'core')
endforeach
