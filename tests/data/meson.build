data_tests = {
  'completion': [taumax_cli],
  'flatpak': files('../../flatpak' / app_id + '.json'),
  'man': [meson.project_build_root() / 'data/man', taumax_cli],
}
if gtk.found()
  data_tests += {
    'completion': data_tests['completion'] + [taumax],
    'launcher': [desktop_file, metainfo_file, mime_file, taumax_cli],
    'man': data_tests['man'] + [taumax],
  }
endif

foreach name, args : data_tests
  test(name, find_program('test-' + name),
    args: args, env: test_env, protocol: 'tap', suite: 'data', timeout: 120)
endforeach
