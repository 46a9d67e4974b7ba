cli_env = test_env
cli_env.set('TAUMAX_CLI', taumax_cli.full_path())
runner_lib = static_library('runner', 'runner.c', dependencies: support)

foreach name : [
  'analyze',
  'export',
  'fit',
  'map',
  'motors',
  'parameters',
  'plot',
  'rules',
  'solve',
  'step',
  'sweep',
  'tune',
  'usage',
  'worst-case',
]
  test('cli-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), link_with: runner_lib, dependencies: support),
    env: cli_env, depends: taumax_cli, protocol: 'tap', suite: 'cli')
endforeach
