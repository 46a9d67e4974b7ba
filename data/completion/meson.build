install_data('complete', install_dir: datadir / 'taumax', install_mode: 'rwxr-xr-x')

# Each shell looks for a file named after the program.
shells = {
  'bash': ['bash-completion/completions', '@0@'],
  'fish': ['fish/vendor_completions.d', '@0@.fish'],
  'zsh': ['zsh/site-functions', '_@0@'],
}
foreach shell, place : shells
  script = configure_file(input: shell + '.in', output: shell,
    configuration: {'COMPLETE': get_option('prefix') / datadir / 'taumax/complete'})
  foreach program : ['taumax-cli'] + (gtk.found() ? ['taumax'] : [])
    install_data(script, install_dir: datadir / place[0], rename: place[1].format(program))
  endforeach
endforeach
