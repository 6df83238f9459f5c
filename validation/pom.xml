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

  <profiles>
    <!-- Jazzer on the readers, described in docs/internals/checks.md. -->
    <profile>
      <id>fuzz</id>
      <properties>
        <fuzz.seconds>60</fuzz.seconds>
        <fuzz.targets>all</fuzz.targets>
      </properties>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <arguments>
                    <argument>-cp</argument>
                    <classpath/>
                    <argument>org.mpknap.validation.fuzz.Fuzz</argument>
                    <argument>${project.build.directory}/fuzz</argument>
                    <argument>${fuzz.seconds}</argument>
                    <argument>${fuzz.targets}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
