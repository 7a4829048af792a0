<?xml version="1.0" encoding="UTF-8"?>
<!-- For `serve` and `demo`: warnings go to a file, and nothing goes to the terminal. -->
<Configuration status="error" shutdownHook="disable">
  <Appenders>
    <RollingFile name="file" createOnDemand="true"
                 fileName="${sys:solr.log.dir}/solr.log" filePattern="${sys:solr.log.dir}/solr.log.%i">
      <PatternLayout charset="UTF-8" pattern="%d %-5p (%t) %c{1.} %maxLen{%m}{10240}%n"/>
      <SizeBasedTriggeringPolicy size="16 MB"/>
      <DefaultRolloverStrategy max="3"/>
    </RollingFile>
  </Appenders>
  <Loggers>
    <!-- It warns on every start that this is no Solr installation. -->
    <Logger name="org.apache.solr.core.NodeConfig" level="error"/>
    <Root level="warn">
      <AppenderRef ref="file"/>
    </Root>
  </Loggers>
</Configuration>
