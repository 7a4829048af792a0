package io.github.solrged.format;

import java.util.Locale;

/** The ways in which one graph can be written as text. */
public enum Format {
  /** NetworkX's node-link JSON, with {@code edges} or {@code links}. */
  JSON,
  /** A molecule as SMILES, which a name may follow. */
  SMILES,
  /** A molecule as a V2000 or V3000 molfile. */
  MOLFILE,
  /** The Graph eXchange Language of the IAM data sets. */
  GXL,
  /** GraphML, also as yEd and Cytoscape write it. */
  GRAPHML,
  /** Lines of {@code t # name}, {@code v id label} and {@code e source target label}. */
  TVE;

  /**
   * The format with this name, in any case.
   *
   * @throws IllegalArgumentException if there is none; the message lists the names
   */
  public static Format named(String name) {
    String wanted = name.strip().toUpperCase(Locale.ROOT);
    for (Format format : values()) {
      if (format.name().equals(wanted)) {
        return format;
      }
    }
    throw new IllegalArgumentException(
        "format must be json, smiles, molfile, gxl, graphml or tve, but is '" + name + "'");
  }
}
