<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rydchirp</groupId>
    <artifactId>rydchirp-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rydchirp-docs</artifactId>
  <description>The manual and its examples, and the tests that follow them with the packaged jars. Not published.</description>

  <properties>
    <module.name>org.rydchirp.docs</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rydchirp</groupId>
      <artifactId>rydchirp-experiments</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rydchirp</groupId>
      <artifactId>rydchirp-captures</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rydchirp</groupId>
      <artifactId>rydchirp-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The examples are projects of their own; compiling them here too puts them under the linter. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/examples/plugin/src/main/java</root>
                <root>${project.basedir}/examples/esprit/src/main/java</root>
                <root>${project.basedir}/examples/receiver/src/main/java</root>
                <root>${project.basedir}/examples/pipeline/src/main/java</root>
                <root>${project.basedir}/examples/downstream/src/main/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/examples/plugin/src/test/java</root>
                <root>${project.basedir}/examples/esprit/src/test/java</root>
                <root>${project.basedir}/examples/receiver/src/test/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <systemPropertyVariables>
            <rydchirp.root>${project.basedir}/..</rydchirp.root>
            <rydchirp.version>${project.version}</rydchirp.version>
            <rydchirp.repository>${settings.localRepository}</rydchirp.repository>
            <rydchirp.maven>${maven.home}/bin/mvn</rydchirp.maven>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
