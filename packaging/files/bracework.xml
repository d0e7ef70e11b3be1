<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-bracework">
    <comment>Bracework project</comment>
    <sub-class-of type="text/plain"/>
    <icon name="bracework"/>
    <glob pattern="*.brace"/>
  </mime-type>
</mime-info>
