<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>zip</id>
  <formats>
    <format>zip</format>
  </formats>

  <fileSets>
    <fileSet>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>solr-config/**</include>
      </includes>
      <excludes>
        <exclude>**/__pycache__/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/licenses</directory>
      <outputDirectory>licenses</outputDirectory>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>bin/solr-ged</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>

  <dependencySets>
    <!-- The plugin. Solr's own jars have the scope `provided`, so none of them is here. -->
    <dependencySet>
      <outputDirectory>modules/ged/lib</outputDirectory>
      <scope>runtime</scope>
      <excludes>
        <exclude>com.google.ortools:*</exclude>
        <exclude>com.google.protobuf:*</exclude>
        <exclude>net.java.dev.jna:*</exclude>
        <exclude>info.picocli:*</exclude>
        <exclude>me.tongfei:*</exclude>
        <exclude>org.jline:*</exclude>
        <exclude>org.apache.commons:commons-csv</exclude>
      </excludes>
    </dependencySet>

    <!-- The add-on for solver=ortools. -->
    <dependencySet>
      <outputDirectory>modules/ged-ortools/lib</outputDirectory>
      <scope>runtime</scope>
      <includes>
        <include>com.google.ortools:*</include>
        <include>com.google.protobuf:*</include>
        <include>net.java.dev.jna:*</include>
      </includes>
    </dependencySet>

    <!-- For bin/solr-ged alone: its libraries, and the Solr that `serve` runs. -->
    <dependencySet>
      <outputDirectory>lib/cli</outputDirectory>
      <scope>runtime</scope>
      <includes>
        <include>info.picocli:*</include>
        <include>me.tongfei:*</include>
        <include>org.jline:*</include>
        <include>org.apache.commons:commons-csv</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>lib/solr</outputDirectory>
      <scope>provided</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.jspecify:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
