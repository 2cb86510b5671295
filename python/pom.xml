<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.quadrix</groupId>
    <artifactId>quadrix</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>python</artifactId>
  <name>Quadrix for Python</name>
  <description>The Java side of the Python package, which the distribution packs into wheels.</description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.quadrix</groupId>
      <artifactId>plugin.api</artifactId>
    </dependency>
  </dependencies>
</project>
