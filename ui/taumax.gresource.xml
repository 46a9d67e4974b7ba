<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/taumax/Taumax">
    <file>about.ui</file>
    <file>choice-row.ui</file>
    <file>datasheet-dialog.ui</file>
    <file>delay-bar.ui</file>
    <file>export-dialog.ui</file>
    <file>firmware-row.ui</file>
    <file>log-columns.ui</file>
    <file>log-plot.ui</file>
    <file>log-result.ui</file>
    <file>log-view.ui</file>
    <file>method-view.ui</file>
    <file>motor-offer.ui</file>
    <file>motor-row.ui</file>
    <file>param-row.ui</file>
    <file>plot-card.ui</file>
    <file>project-notes.ui</file>
    <file>rules-view.ui</file>
    <file>shortcuts.ui</file>
    <file>style.css</file>
    <file>tolerance-line.ui</file>
    <file>tune-view.ui</file>
    <file>verdict-bar.ui</file>
    <file>window.ui</file>
    <file alias="icons/scalable/apps/app.taumax.Taumax.svg">../data/icons/app.taumax.Taumax.svg</file>
  </gresource>
</gresources>
