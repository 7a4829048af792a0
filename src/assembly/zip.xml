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
    <fileSet>
      <directory>${project.build.directory}/add-on</directory>
      <outputDirectory>modules/ged-ortools/lib</outputDirectory>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>bin/solr-ged</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/assembly/licenses.txt</source>
      <outputDirectory>licenses</outputDirectory>
      <destName>README.txt</destName>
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
        <exclude>org.apache.commons:commons-compress</exclude>
        <exclude>org.tukaani:xz</exclude>
        <exclude>org.dhatim:*</exclude>
        <exclude>com.fasterxml:aalto-xml</exclude>
      </excludes>
    </dependencySet>

    <!-- The add-on for solver=ortools, besides its shaded jar. -->
    <dependencySet>
      <outputDirectory>modules/ged-ortools/lib</outputDirectory>
      <scope>runtime</scope>
      <includes>
        <include>com.google.ortools:*</include>
        <include>net.java.dev.jna:*</include>
      </includes>
      <excludes>
        <exclude>com.google.ortools:ortools-java</exclude>
      </excludes>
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
        <include>org.apache.commons:commons-compress</include>
        <include>org.tukaani:xz</include>
        <include>org.dhatim:*</include>
        <include>com.fasterxml:aalto-xml</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>lib/solr</outputDirectory>
      <scope>provided</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.jspecify:*</exclude>
        <exclude>com.github.stephenc.jcip:*</exclude>
        <!-- For ZooKeeper, configset uploads, Japanese and Korean, which `serve` does not offer. -->
        <exclude>io.netty:*</exclude>
        <exclude>com.j256.simplemagic:*</exclude>
        <exclude>org.apache.lucene:lucene-analysis-kuromoji</exclude>
        <exclude>org.apache.lucene:lucene-analysis-nori</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
