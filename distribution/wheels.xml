<?xml version="1.0" encoding="UTF-8"?>
<!-- Builds each platform's Python wheel from the archive's folder, which archives.xml has laid out. -->
<project name="wheels">
  <property name="out" location="${project.build.directory}"/>
  <property name="root" location="${out}/wheel"/>
  <property name="info" location="${root}/quadrix-${project.version}.dist-info"/>

  <target name="pack">
    <wheel platform="linux-x86_64" tag="linux_x86_64"/>
    <wheel platform="linux-arm64" tag="linux_aarch64"/>
    <wheel platform="macosx-arm64" tag="macosx_11_0_arm64"/>
    <wheel platform="windows-x86_64" tag="win_amd64"/>
  </target>

  <macrodef name="wheel">
    <attribute name="platform"/>
    <attribute name="tag"/>
    <sequential>
      <delete dir="${root}"/>
      <copy todir="${root}">
        <fileset dir="../python" includes="quadrix/*.py quadrix/py.typed"/>
      </copy>
      <copy todir="${root}/quadrix/jars" flatten="true">
        <fileset dir="${out}/@{platform}" includes="bundles/plugin.* bundles/hipparchus-* lib/jvm.options"
                 excludes="bundles/plugin.host.jar"/>
        <fileset dir="../python/target" includes="python-${project.version}.jar"/>
      </copy>
      <copy todir="${info}">
        <fileset dir="${out}/@{platform}" includes="LICENSE NOTICE"/>
      </copy>
      <copy todir="${info}">
        <fileset dir="src/wheel"/>
        <filterset>
          <filter token="version" value="${project.version}"/>
          <filter token="tag" value="@{tag}"/>
        </filterset>
      </copy>
      <java classname="org.quadrix.distribution.WheelRecord" classpath="${out}/classes" fork="true" failonerror="true">
        <arg file="${info}/RECORD"/>
      </java>
      <zip destfile="${out}/quadrix-${project.version}-py3-none-@{tag}.whl" basedir="${root}" compress="false"
           filesonly="true"/>
    </sequential>
  </macrodef>
</project>
