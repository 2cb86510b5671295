<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="quadrix-@version@">
  <feature name="quadrix" version="@version@" description="Riccati and quadratic equation solvers">
    <bundle>mvn:org.quadrix/plugin.api/@version@</bundle>
    <bundle>mvn:org.quadrix/plugin.impl/@version@</bundle>
    <!-- Installed only if Karaf has nothing that serves. -->
    <bundle dependency="true">mvn:org.hipparchus/hipparchus-core/@hipparchus@</bundle>
    <bundle dependency="true" start-level="30">mvn:org.apache.felix/org.apache.felix.scr/2.2.12</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.service.component/1.5.1</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.util.function/1.2.0</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.util.promise/1.3.0</bundle>
  </feature>

  <feature name="quadrix-openblas" version="@version@" description="Native kernels for @platform@">
    <feature version="@version@">quadrix</feature>
    <bundle>mvn:org.quadrix/plugin.openblas/@version@/jar/@platform@</bundle>
  </feature>

  <feature name="quadrix-commands" version="@version@" description="The quadrix:* shell commands">
    <feature version="@version@">quadrix</feature>
    <bundle>mvn:org.quadrix/plugin.host/@version@</bundle>
  </feature>
</features>
