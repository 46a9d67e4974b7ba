test('catalogues', find_program('test-catalogues'),
  env: test_env, protocol: 'tap', suite: 'locale', timeout: 120)
test('output', find_program('test-output'),
  args: taumax_cli, env: test_env, protocol: 'tap', suite: 'locale', timeout: 600)
