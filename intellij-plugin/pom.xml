<?xml version="1.0" encoding="UTF-8"?>
<!-- Not among the parent's modules, so that ./flowsight never builds it. ./release does. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.flowsight</groupId>
    <artifactId>flowsight-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>flowsight-intellij</artifactId>

  <dependencies>
    <!-- LSP4IJ brings it. -->
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
      <version>1.0.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.intellij.plugins</groupId>
      <artifactId>structure-intellij</artifactId>
      <version>3.335</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>flowsight-intellij</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- javac reads the platform's declarations from src/stubs and writes no class for them. -->
          <implicit>none</implicit>
          <compilerArgs combine.children="append">
            <arg>-sourcepath</arg>
            <arg>${project.basedir}/src/stubs/java</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <plugin.zip>${project.basedir}/../dist/flowsight-intellij-${project.version}.zip</plugin.zip>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
