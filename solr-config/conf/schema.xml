<?xml version="1.0" encoding="UTF-8"?>
<!-- A small schema for graph search: an id, a name, graphs, and Solr's usual dynamic fields. -->
<schema name="graphs" version="1.7">
  <uniqueKey>id</uniqueKey>

  <field name="id" type="string" required="true"/>
  <field name="name" type="string"/>
  <field name="graph" type="graph"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>

  <dynamicField name="*_graph" type="graph"/>
  <dynamicField name="*_digraph" type="digraph"/>
  <dynamicField name="*_parent" type="graph_parent"/>
  <dynamicField name="*_tautomer" type="graph_tautomer"/>
  <dynamicField name="*_multigraph" type="multigraph"/>
  <dynamicField name="*_multidigraph" type="multidigraph"/>
  <dynamicField name="*_s" type="string"/>
  <dynamicField name="*_ss" type="string" multiValued="true"/>
  <dynamicField name="*_i" type="int"/>
  <dynamicField name="*_l" type="long"/>
  <dynamicField name="*_d" type="double"/>
  <dynamicField name="*_b" type="boolean"/>
  <dynamicField name="*_dt" type="date"/>
  <dynamicField name="*_t" type="text"/>

  <!-- A value is a string: SMILES, a molfile, node-link JSON, GraphML, GXL or t/v/e text.
       Options: directed, multigraph, format, vertexLabel, edgeLabel, hydrogens, charges, standardize,
       costs, and the limits maxVertices, maxEdges, maxBytes and maxDepth. -->
  <fieldType name="graph" class="io.github.solrged.solr.GraphField" standardize="groups"/>
  <fieldType name="digraph" class="io.github.solrged.solr.GraphField" directed="true"/>
  <fieldType name="graph_parent" class="io.github.solrged.solr.GraphField" standardize="parent"/>
  <fieldType name="graph_tautomer" class="io.github.solrged.solr.GraphField" standardize="tautomer"/>
  <fieldType name="multigraph" class="io.github.solrged.solr.GraphField" multigraph="true"/>
  <fieldType name="multidigraph" class="io.github.solrged.solr.GraphField" directed="true" multigraph="true"/>

  <!-- In schema version 1.7 these are indexed, stored and have doc values unless told otherwise. -->
  <fieldType name="string" class="solr.StrField" sortMissingLast="true"/>
  <fieldType name="int" class="solr.IntPointField"/>
  <fieldType name="long" class="solr.LongPointField"/>
  <fieldType name="double" class="solr.DoublePointField"/>
  <fieldType name="boolean" class="solr.BoolField" sortMissingLast="true"/>
  <fieldType name="date" class="solr.DatePointField"/>
  <fieldType name="text" class="solr.TextField">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>
</schema>
