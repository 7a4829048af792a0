package io.github.solrged.solr.schema;

/** A field type that holds graphs. */
public interface GraphType {
  GraphOptions options();
}
