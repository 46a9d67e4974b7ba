foreach name : [
  'datasheet',
  'firmware',
  'fit',
  'fit-apply',
  'gain-map',
  'presets',
  'rules',
  'tune',
  'worst-case',
]
  test('design-' + name, executable('test-' + name, 'test-' + name + '.c', dependencies: [design, support]),
    env: test_env, protocol: 'tap', suite: 'core')
endforeach
