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

  <!-- {!ged}: the graphs within an edit distance, or the nearest. -->
  <queryParser name="ged" class="io.github.solrged.solr.GedQParserPlugin">
    <!-- In milliseconds, for a request that sets no timeAllowed. -->
    <long name="defaultTimeAllowed">60000</long>
    <!-- doc= finds only the documents that pass a handler's own filters. Also: any, off. -->
    <str name="docLookup">filtered</str>
    <!-- Cost models of your own, for costs=NAME. A change needs a reload, but no reindexing. -->
    <lst name="costs">
      <!-- Unit costs, but one halogen is much like another. -->
      <lst name="halogens">
        <bool name="symmetric">true</bool>
        <lst name="vertexSubByLabel">
          <lst name="F"><str name="Cl">0.25</str><str name="Br">0.25</str></lst>
          <lst name="Cl"><str name="Br">0.25</str></lst>
        </lst>
      </lst>
    </lst>
  </queryParser>

  <!-- {!subgraph}: the graphs that contain a pattern. -->
  <queryParser name="subgraph" class="io.github.solrged.solr.SubgraphQParserPlugin">
    <long name="defaultTimeAllowed">60000</long>
    <str name="docLookup">filtered</str>
  </queryParser>

  <!-- {!substructure} and {!smarts}: the molecules that contain a drawing, or match a SMARTS. -->
  <queryParser name="substructure" class="io.github.solrged.solr.SubstructureQParserPlugin">
    <long name="defaultTimeAllowed">60000</long>
    <str name="docLookup">filtered</str>
  </queryParser>
  <queryParser name="smarts" class="io.github.solrged.solr.SmartsQParserPlugin">
    <long name="defaultTimeAllowed">60000</long>
    <str name="docLookup">filtered</str>
  </queryParser>

  <!-- ged() is the distance, [ged] an edit path, and [subgraph] the pattern's embeddings. -->
  <valueSourceParser name="ged" class="io.github.solrged.solr.GedValueSourceParser"/>
  <transformer name="ged" class="io.github.solrged.solr.GedTransformerFactory"/>
  <transformer name="subgraph" class="io.github.solrged.solr.SubgraphTransformerFactory"/>

  <!-- vertexCount(FIELD) and edgeCount(FIELD) are a graph's sizes. -->
  <valueSourceParser name="vertexCount" class="io.github.solrged.solr.VertexCountValueSourceParser"/>
  <valueSourceParser name="edgeCount" class="io.github.solrged.solr.EdgeCountValueSourceParser"/>

  <!-- A handler that serves graph queries needs the one first and the other last. -->
  <searchComponent name="graphSearch" class="io.github.solrged.solr.GraphSearchComponent"/>
  <searchComponent name="graphResults" class="io.github.solrged.solr.GraphResultsComponent"/>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="df">name</str>
    </lst>
    <arr name="first-components"><str>graphSearch</str></arr>
    <arr name="last-components"><str>graphResults</str></arr>
  </requestHandler>

  <!-- Solr's own /export, but it also reads the spelling in angle brackets. -->
  <requestHandler name="/export" class="solr.ExportHandler">
    <lst name="invariants">
      <str name="rq">{!xport}</str>
      <bool name="distrib">false</bool>
    </lst>
    <arr name="components"><str>graphSearch</str><str>query</str></arr>
  </requestHandler>

  <!-- Refuses new graphs after a change to how their field reads them, until a reindex starts. -->
  <updateProcessor name="graphReading" class="io.github.solrged.solr.GraphUpdateProcessorFactory"/>
  <initParams name="ged:updates" path="/update/**">
    <lst name="appends"><str name="post-processor">graphReading</str></lst>
  </initParams>

  <!-- Rewrites documents for `bin/solr-ged upgrade`. It needs the permission to update. -->
  <requestHandler name="/admin/ged" class="io.github.solrged.solr.upgrade.UpgradeHandler"/>

  <!-- The search page, at /solr/CORE/ged. It searches through /select. -->
  <requestHandler name="/ged" class="io.github.solrged.solr.page.PageHandler"/>
</config>
