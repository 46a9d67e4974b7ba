fuzzing = get_option('fuzz')

foreach name : [
  'log',
  'matrix',
  'project',
  'value',
]
  target = executable('fuzz-' + name, 'fuzz-@0@.c'.format(name), fuzzing ? [] : 'replay.c',
    link_args: fuzzing ? '-fsanitize=fuzzer' : [],
    dependencies: io,
  )
  if not fuzzing
    test('fuzz-' + name, target, args: meson.current_source_dir() / 'seeds' / name,
      env: test_env, protocol: 'tap', suite: 'core')
  endif
endforeach
