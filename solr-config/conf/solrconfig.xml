<?xml version="1.0" encoding="UTF-8"?>
<!-- A small configuration for graph search. It works standalone and in SolrCloud. -->
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <dataDir>${solr.data.dir:}</dataDir>
  <directoryFactory name="DirectoryFactory"
                    class="${solr.directoryFactory:solr.NRTCachingDirectoryFactory}"/>
  <schemaFactory class="ClassicIndexSchemaFactory"/>

  <indexConfig>
    <lockType>${solr.lock.type:native}</lockType>
  </indexConfig>

  <updateHandler class="solr.DirectUpdateHandler2">
    <!-- The log serves realtime get, atomic updates, replicas and recovery from a crash. -->
    <updateLog>
      <str name="dir">${solr.ulog.dir:}</str>
    </updateLog>
    <autoCommit>
      <maxTime>${solr.autoCommit.maxTime:60000}</maxTime>
      <openSearcher>false</openSearcher>
    </autoCommit>
  </updateHandler>

  <query>
    <!-- Start Solr with -Dsolr.caches=false to time queries without the caches. -->
    <filterCache size="512" autowarmCount="0" enabled="${solr.caches:true}"/>
    <queryResultCache size="512" autowarmCount="0" enabled="${solr.caches:true}"/>
    <documentCache size="512" enabled="${solr.caches:true}"/>
    <enableLazyFieldLoading>true</enableLazyFieldLoading>
  </query>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="df">name</str>
    </lst>
  </requestHandler>
</config>
