package io.github.solrged.distance.pipeline;

/** How much is wanted of a pair. */
public enum Goal {
  /** Whether it is within tau: any mapping that cheap will do. */
  DECISION,
  /** Its exact distance and a best mapping, if it is within tau. */
  DISTANCE
}
