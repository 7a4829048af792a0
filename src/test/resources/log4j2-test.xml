<?xml version="1.0" encoding="UTF-8"?>
<!-- Tests provoke errors on purpose, so Solr's log goes to a file and not into Maven's output. -->
<Configuration status="error">
  <Appenders>
    <File name="file" fileName="target/test-solr.log" createOnDemand="true">
      <PatternLayout charset="UTF-8" pattern="%d %-5p (%t) %c{1.} %maxLen{%m}{4096}%n"/>
    </File>
  </Appenders>
  <Loggers>
    <Root level="warn">
      <AppenderRef ref="file"/>
    </Root>
  </Loggers>
</Configuration>
