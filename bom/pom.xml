<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent, so that importing this BOM pins chibar's modules and nothing else. -->
  <groupId>org.chibar</groupId>
  <artifactId>chibar-bom</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <description>The versions of all published chibar modules.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-parameterizations</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-solvers</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-inference</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-plugins-mtp2</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-plugins-latentclass</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-plugins-compare</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-plugins-scale</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-all</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.chibar</groupId>
        <artifactId>chibar-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
