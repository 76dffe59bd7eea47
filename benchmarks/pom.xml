<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.chibar</groupId>
    <artifactId>chibar-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>chibar-benchmarks</artifactId>
  <description>Timings, the calibration study and the stress run. The build tests a slice of the last, and publishes none.</description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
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
      <scope>runtime</scope>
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
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.chibar</groupId>
      <artifactId>chibar-plugins-scale</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- The build behind benchmarks/run. JMH's generated code would not pass the checks. -->
      <id>launcher</id>
      <activation>
        <property>
          <name>launcher</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths>
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <outputDirectory>${project.build.directory}/lib</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
