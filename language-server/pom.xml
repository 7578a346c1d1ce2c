<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.flowsight</groupId>
    <artifactId>flowsight-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>flowsight-language-server</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.flowsight</groupId>
      <artifactId>flowsight-diagram</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.flowsight</groupId>
      <artifactId>flowsight-runner</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
      <version>1.0.0</version>
    </dependency>
  </dependencies>
</project>
