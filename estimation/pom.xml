<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rydchirp</groupId>
    <artifactId>rydchirp-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rydchirp-estimation</artifactId>
  <description>The estimator SPI and the built-in estimators.</description>

  <properties>
    <module.name>org.rydchirp.estimation</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rydchirp</groupId>
      <artifactId>rydchirp-waveform</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rydchirp</groupId>
      <artifactId>rydchirp-bounds</artifactId>
    </dependency>
    <!-- For plugins: it brings EJML's complex, single-precision and sparse modules, which subspace methods need. -->
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-simple</artifactId>
    </dependency>
  </dependencies>
</project>
