<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this file must not pin anyone's third-party versions. -->
  <groupId>org.rydchirp</groupId>
  <artifactId>rydchirp-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>The versions of the published rydchirp modules.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.rydchirp</groupId>
        <artifactId>rydchirp-physics-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rydchirp</groupId>
        <artifactId>rydchirp-waveform</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rydchirp</groupId>
        <artifactId>rydchirp-bounds</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rydchirp</groupId>
        <artifactId>rydchirp-estimation</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rydchirp</groupId>
        <artifactId>rydchirp-experiments</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rydchirp</groupId>
        <artifactId>rydchirp-captures</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.rydchirp</groupId>
        <artifactId>rydchirp-report</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
      <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
