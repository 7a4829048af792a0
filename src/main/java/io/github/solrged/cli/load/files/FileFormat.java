package io.github.solrged.cli.load.files;

import io.github.solrged.format.Format;
import org.jspecify.annotations.Nullable;

/** The values of --format: those of a field's values, and those that only files can be in. */
public enum FileFormat {
  JSON(Format.JSON),
  SMILES(Format.SMILES),
  MOLFILE(Format.MOLFILE),
  GXL(Format.GXL),
  GRAPHML(Format.GRAPHML),
  TVE(Format.TVE),
  GEXF(null),
  GML(null),
  DOT(null),
  GRAPH6(null),
  EDGELIST(null);

  private final @Nullable Format ofValues;

  FileFormat(@Nullable Format ofValues) {
    this.ofValues = ofValues;
  }

  /** Null if the file's graphs have to be rewritten to be values. */
  public @Nullable Format ofValues() {
    return ofValues;
  }
}
