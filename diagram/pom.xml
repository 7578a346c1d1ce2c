<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.flowsight</groupId>
    <artifactId>flowsight-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>flowsight-diagram</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.flowsight</groupId>
      <artifactId>flowsight-typecheck</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.elk</groupId>
      <artifactId>org.eclipse.elk.alg.layered</artifactId>
      <version>0.12.1</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.xtext</groupId>
      <artifactId>org.eclipse.xtext.xbase.lib</artifactId>
      <version>2.42.0</version>
    </dependency>
  </dependencies>
</project>
