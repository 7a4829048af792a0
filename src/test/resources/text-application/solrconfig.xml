<?xml version="1.0" encoding="UTF-8"?>
<!-- An ordinary application, with a search handler for each way of naming components. -->
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <updateHandler>
    <updateLog/>
  </updateHandler>

  <searchComponent name="ownFirst" class="org.apache.solr.handler.component.ResponseLogComponent"/>
  <searchComponent name="ownLast" class="solr.TermVectorComponent"/>

  <initParams path="/select,/own">
    <lst name="defaults">
      <str name="df">title</str>
    </lst>
  </initParams>
  <initParams path="/inherit/*">
    <arr name="last-components">
      <str>ownLast</str>
    </arr>
  </initParams>

  <requestHandler name="/select" class="solr.SearchHandler"/>
  <requestHandler name="/query" class="solr.SearchHandler"/>
  <requestHandler name="/inherit/last" class="solr.SearchHandler"/>
  <requestHandler name="/own" class="solr.SearchHandler">
    <lst name="defaults">
      <int name="rows">7</int>
      <str name="echoParams">all</str>
    </lst>
    <lst name="appends">
      <str name="fq">-status:draft</str>
      <str name="fq">-status:hidden</str>
    </lst>
    <arr name="first-components">
      <str>ownFirst</str>
    </arr>
    <arr name="last-components">
      <str>ownLast</str>
    </arr>
  </requestHandler>
  <requestHandler name="/listed" class="solr.SearchHandler">
    <arr name="components">
      <str>query</str>
      <str>debug</str>
    </arr>
  </requestHandler>
  <requestHandler name="/words" class="solr.SearchHandler">
    <arr name="components">
      <str>terms</str>
    </arr>
  </requestHandler>
  <requestHandler name="/nested" class="solr.SearchHandler">
    <shardHandlerFactory class="HttpShardHandlerFactory"/>
    <arr name="last-components">
      <str>ownLast</str>
    </arr>
  </requestHandler>
</config>
