<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.quadrix.commands" version="@version@" label="Quadrix commands" provider-name="Quadrix">
  <description>The quadrix:* commands of the OSGi console.</description>
  <license url="https://www.apache.org/licenses/LICENSE-2.0.txt">Apache License, Version 2.0</license>

  <requires>
    <import feature="org.quadrix" version="@version@" match="perfect"/>
  </requires>
  <plugin id="plugin.host" version="@version@" unpack="false"/>
</feature>
