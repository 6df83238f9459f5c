<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.mpknap</groupId>
    <artifactId>mpknap-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>mpknap-report</artifactId>
  <description>A plan explained: the HTML report and the plan file.</description>

  <properties>
    <module.name>org.mpknap.report</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mpknap</groupId>
      <artifactId>mpknap-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mpknap</groupId>
      <artifactId>mpknap-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mpknap</groupId>
      <artifactId>mpknap-fptas</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
