<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.chibar</groupId>
    <artifactId>chibar-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>chibar-all</artifactId>
  <description>All of chibar's library in one dependency.</description>

  <properties>
    <!-- It has no classes. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-inference</artifactId>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-parameterizations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-solvers</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-plugins-mtp2</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-plugins-latentclass</artifactId>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-plugins-compare</artifactId>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-plugins-scale</artifactId>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-plugins-doses</artifactId>
    </dependency>
  </dependencies>
</project>
