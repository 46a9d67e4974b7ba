datadir = get_option('datadir')
po_dir = meson.project_source_root() / 'po'

install_data('taumax.xsd')
install_subdir('examples', install_dir: datadir / 'taumax')

subdir('completion')
subdir('man')

if gtk.found()
  desktop_file = i18n.merge_file(
    input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop',
    po_dir: po_dir, install: true, install_dir: datadir / 'applications')
  metainfo_file = i18n.merge_file(
    input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml',
    po_dir: po_dir, install: true, install_dir: datadir / 'metainfo')
  mime_file = i18n.merge_file(
    input: app_id + '.mime.xml.in', output: app_id + '.xml',
    po_dir: po_dir, install: true, install_dir: datadir / 'mime/packages')

  icon_dir = datadir / 'icons/hicolor'
  install_data('icons' / app_id + '.svg', install_dir: icon_dir / 'scalable/apps')
  install_data('icons' / app_id + '-symbolic.svg', install_dir: icon_dir / 'symbolic/apps')

  gnome.post_install(gtk_update_icon_cache: true, update_desktop_database: true)
  if meson.version().version_compare('>= 0.64')
    gnome.post_install(update_mime_database: true)
  endif
endif
