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

  <artifactId>mpknap-benchmarks</artifactId>
  <description>Speed beside the peers. Not published.</description>

  <properties>
    <module.name>org.mpknap.benchmarks</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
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
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>
</project>
