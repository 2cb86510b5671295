<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.quadrix" version="@version@" label="Quadrix solvers" provider-name="Quadrix">
  <description>Riccati and quadratic equation solvers, with the native kernels of this platform.</description>
  <license url="https://www.apache.org/licenses/LICENSE-2.0.txt">Apache License, Version 2.0</license>

  <!-- p2 adds Hipparchus and Declarative Services from the site, if the host has nothing that serves. -->
  <plugin id="plugin.api" version="@version@" unpack="false"/>
  <plugin id="plugin.impl" version="@version@" unpack="false"/>
  <plugin id="plugin.openblas" version="@version@.linux-x86_64" os="linux" arch="x86_64" unpack="false"/>
  <plugin id="plugin.openblas" version="@version@.linux-arm64" os="linux" arch="aarch64" unpack="false"/>
  <plugin id="plugin.openblas" version="@version@.macosx-arm64" os="macosx" arch="aarch64" unpack="false"/>
  <plugin id="plugin.openblas" version="@version@.windows-x86_64" os="win32" arch="x86_64" unpack="false"/>
</feature>
