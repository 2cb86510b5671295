<?xml version="1.0" encoding="UTF-8"?>
<!-- Builds each platform's downloads from the jars that pom.xml has collected. The index is made between the targets. -->
<project name="archives">
  <property name="out" location="${project.build.directory}"/>
  <property name="name" value="quadrix-${project.version}"/>

  <target name="stage">
    <stage platform="linux-x86_64"/>
    <stage platform="linux-arm64"/>
    <stage platform="macosx-arm64"/>
    <stage platform="windows-x86_64"/>
  </target>

  <target name="pack">
    <tarball platform="linux-x86_64"/>
    <tarball platform="linux-arm64"/>
    <tarball platform="macosx-arm64"/>
    <zip destfile="${out}/${name}-windows-x86_64.zip">
      <zipfileset dir="${out}/windows-x86_64" prefix="${name}"/>
      <zipfileset dir=".." includes="quadrix" prefix="${name}" filemode="755"/>
    </zip>
    <kar platform="linux-x86_64"/>
    <kar platform="linux-arm64"/>
    <kar platform="macosx-arm64"/>
    <kar platform="windows-x86_64"/>
  </target>

  <macrodef name="stage">
    <attribute name="platform"/>
    <sequential>
      <delete dir="${out}/@{platform}"/>
      <copy todir="${out}/@{platform}">
        <fileset dir=".." includes="README.md CHANGELOG.md CONTRIBUTING.md LICENSE NOTICE quadrix.cmd docs/** octave/**"/>
        <fileset dir="../plugin.host/src/main/runtime"/>
      </copy>
      <copy todir="${out}/@{platform}/lib" file="${out}/jars/org.apache.felix.framework.jar"/>
      <copy todir="${out}/@{platform}/bundles">
        <fileset dir="${out}/jars" excludes="org.apache.felix.framework.jar plugin.openblas*"/>
      </copy>
      <copy tofile="${out}/@{platform}/bundles/plugin.openblas.jar" file="${out}/jars/plugin.openblas-@{platform}.jar"/>
      <unzip dest="${out}/@{platform}">
        <fileset dir="${out}/@{platform}/bundles" includes="plugin.*.jar"/>
        <patternset includes="META-INF/licenses/**"/>
        <cutdirsmapper dirs="1"/>
      </unzip>
    </sequential>
  </macrodef>

  <macrodef name="tarball">
    <attribute name="platform"/>
    <sequential>
      <tar destfile="${out}/${name}-@{platform}.tar.gz" compression="gzip">
        <tarfileset dir="${out}/@{platform}" prefix="${name}" excludes="quadrix.cmd"/>
        <tarfileset dir=".." includes="quadrix" prefix="${name}" filemode="755"/>
      </tar>
    </sequential>
  </macrodef>

  <!-- A KAR is a Maven repository in a jar: the feature, and every bundle that it names. -->
  <macrodef name="kar">
    <attribute name="platform"/>
    <sequential>
      <copy file="src/karaf/features.xml" tofile="${out}/${name}-@{platform}-features.xml" overwrite="true">
        <filterset>
          <filter token="version" value="${project.version}"/>
          <filter token="hipparchus" value="${hipparchus.version}"/>
          <filter token="platform" value="@{platform}"/>
        </filterset>
      </copy>
      <jar destfile="${out}/${name}-@{platform}.kar" compress="false">
        <zipfileset file="${out}/${name}-@{platform}-features.xml"
                    fullpath="repository/org/quadrix/quadrix/${project.version}/${name}-features.xml"/>
        <zipfileset dir=".." includes="LICENSE NOTICE" prefix="META-INF"/>
        <zipfileset dir="${out}/maven" prefix="repository">
          <include name="**/plugin.api-*.jar"/>
          <include name="**/plugin.impl-*.jar"/>
          <include name="**/plugin.host-*.jar"/>
          <include name="**/plugin.openblas-*-@{platform}.jar"/>
          <include name="**/hipparchus-core-*.jar"/>
          <include name="**/org.apache.felix.scr-*.jar"/>
          <include name="org/osgi/**/*.jar"/>
        </zipfileset>
      </jar>
    </sequential>
  </macrodef>
</project>
