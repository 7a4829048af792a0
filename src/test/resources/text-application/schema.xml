<?xml version="1.0" encoding="UTF-8"?>
<!-- An ordinary application's schema, which knows nothing of graphs. -->
<schema name="articles" version="1.7">
  <uniqueKey>id</uniqueKey>
  <field name="id" type="string" required="true"/>
  <field name="title" type="text"/>
  <field name="status" type="string"/>
  <field name="_version_" type="long"/>
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="long" class="solr.LongPointField"/>
  <fieldType name="text" class="solr.TextField">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>
</schema>
