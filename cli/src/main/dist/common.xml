<?xml version="1.0" encoding="UTF-8"?>
<!-- What both archives hold: everything but OR-Tools. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0 https://maven.apache.org/xsd/assembly-component-2.2.0.xsd">
  <files>
    <file>
      <source>${project.build.directory}/mpknap-cli.jar</source>
    </file>
    <file>
      <source>src/main/dist/THIRD-PARTY.md</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>src/main/dist/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>CITATION.cff</include>
        <include>docs/**</include>
        <include>examples/*.json</include>
        <include>examples/*.csv</include>
        <include>examples/*.py</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <excludes>
        <exclude>com.google.ortools:ortools-java</exclude>
      </excludes>
    </dependencySet>
    <!-- Each library's own licence and notices, where its jar has them. -->
    <dependencySet>
      <outputDirectory>licenses/${artifact.artifactId}</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>META-INF/*LICENSE*</include>
          <include>META-INF/*NOTICE*</include>
          <!-- Protocol Buffers has its licence only at the head of such files. -->
          <include>google/protobuf/empty.proto</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</component>
