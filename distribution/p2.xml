<?xml version="1.0" encoding="UTF-8"?>
<!-- Builds the Eclipse update site with p2's own publishers, which pom.xml has unpacked into target/p2/tools. -->
<project name="p2">
  <property name="out" location="${project.build.directory}"/>
  <property name="work" location="${out}/p2"/>

  <target name="site">
    <delete dir="${work}/site"/>
    <delete dir="${work}/source"/>
    <copy todir="${work}/source">
      <fileset dir="src/p2" includes="features/**"/>
      <filterset>
        <filter token="version" value="${project.version}"/>
      </filterset>
    </copy>
    <copy todir="${work}/source/plugins">
      <fileset dir="${out}/jars"
               includes="plugin.api.jar plugin.impl.jar plugin.host.jar plugin.openblas-*.jar hipparchus-core.jar
                         org.apache.felix.scr.jar org.apache.felix.gogo.runtime.jar org.osgi.*.jar"/>
    </copy>

    <configure/>
    <!-- p2 encodes a location itself, so these are plain paths. -->
    <pathconvert property="site" dirsep="/">
      <path location="${work}/site"/>
      <globmapper from="*" to="file:*"/>
    </pathconvert>
    <pathconvert property="categories" dirsep="/">
      <path location="src/p2/category.xml"/>
      <globmapper from="*" to="file:*"/>
    </pathconvert>
    <p2 application="org.eclipse.equinox.p2.publisher.FeaturesAndBundlesPublisher">
      <arg value="-source"/>
      <arg file="${work}/source"/>
      <arg value="-artifactRepository"/>
      <arg value="${site}"/>
      <arg line="-metadataRepositoryName Quadrix -artifactRepositoryName Quadrix -publishArtifacts"/>
    </p2>
    <p2 application="org.eclipse.equinox.p2.publisher.CategoryPublisher">
      <arg value="-categoryDefinition"/>
      <arg value="${categories}"/>
      <arg line="-categoryQualifier org.quadrix.category"/>
    </p2>
    <delete dir="${work}/source"/>
    <!-- Nothing in p2 provides osgi.native. It picks a native bundle by its Eclipse-PlatformFilter. -->
    <replaceregexp file="${work}/site/content.xml" encoding="UTF-8" flags="gs" replace=""
                   match="&lt;requiredProperties namespace='osgi.native'[^>]*?(/>|>.*?&lt;/requiredProperties>)"/>

    <zip destfile="${out}/quadrix-${project.version}-p2.zip" compress="false">
      <fileset dir="${work}/site"/>
      <fileset dir=".." includes="LICENSE NOTICE"/>
    </zip>
  </target>

  <!-- Makes a runnable Equinox of the tools. The framework itself and the fragments cannot be started. -->
  <macrodef name="configure">
    <sequential>
      <pathconvert property="bundles" pathsep="@start,">
        <fileset dir="${work}/tools/plugins" excludes="org.eclipse.osgi_* *.ssl_* *.compatibility.state_*"/>
        <flattenmapper/>
      </pathconvert>
      <pathconvert property="fragment">
        <fileset dir="${work}/tools/plugins" includes="*.compatibility.state_*"/>
        <flattenmapper/>
      </pathconvert>
      <delete dir="${work}/tools/configuration"/>
      <echo file="${work}/tools/configuration/config.ini">
        osgi.bundles=${fragment},${bundles}@start
        eclipse.p2.data.area=@config.dir/p2
        osgi.instance.area=@none
      </echo>
    </sequential>
  </macrodef>

  <macrodef name="p2">
    <attribute name="application"/>
    <element name="arguments" implicit="true"/>
    <sequential>
      <java classname="org.eclipse.equinox.launcher.Main" fork="true" dir="${work}"
            outputproperty="@{application}.log" resultproperty="@{application}.status">
        <classpath>
          <fileset dir="${work}/tools/plugins" includes="org.eclipse.equinox.launcher_*.jar"/>
        </classpath>
        <jvmarg line="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"/>
        <arg line="-nosplash -consoleLog -application @{application} -metadataRepository"/>
        <arg value="${site}"/>
        <arguments/>
      </java>
      <fail message="${@{application}.log}">
        <condition>
          <isfailure code="${@{application}.status}"/>
        </condition>
      </fail>
    </sequential>
  </macrodef>
</project>
