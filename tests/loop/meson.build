foreach name : [
  'analysis',
  'drive',
  'edit',
  'motor',
  'params',
  'response',
  'units']
  test(name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: support),
    env: test_env, protocol: 'tap', suite: 'core')
endforeach
