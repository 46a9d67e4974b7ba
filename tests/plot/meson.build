foreach name : ['catalog', 'files', 'margins', 'render', 'tunings']
  test('plot-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [support, plot]),
    env: test_env, protocol: 'tap', suite: 'plot')
endforeach
