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

  <artifactId>mpknap-validation</artifactId>
  <description>Checks any solver's claims against exact answers.</description>

  <properties>
    <module.name>org.mpknap.validation</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mpknap</groupId>
      <artifactId>mpknap-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mpknap</groupId>
      <artifactId>mpknap-fptas</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mpknap</groupId>
      <artifactId>mpknap-ortools-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mpknap</groupId>
      <artifactId>mpknap-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <!-- Only the packages junit and jqwik need these, and their users have them already. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
