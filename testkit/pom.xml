<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.chibar</groupId>
    <artifactId>chibar-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>chibar-testkit</artifactId>
  <description>Contract tests that a plugin author extends.</description>

  <dependencies>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>${junit.version}</version>
      <scope>compile</scope>
    </dependency>
    <!-- The contracts run a plugin through the real solvers and models. -->
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-inference</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-solvers</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-parameterizations</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-io</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-plugins-mtp2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-plugins-latentclass</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-plugins-compare</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-plugins-scale</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-plugins-doses</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
