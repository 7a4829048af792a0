/**
 * Internal: the server's side of {@code bin/solr-ged upgrade}. {@code UpgradeHandler} takes a batch
 * of a core's {@code OutdatedDocuments}. {@code StoredDocuments} rebuilds each as it was sent, and
 * {@code UnstoredFields} checks that the result has all that the index has. The documents are then
 * added again, each on the condition that its version has not changed.
 */
@NullMarked
package io.github.solrged.solr.upgrade;

import org.jspecify.annotations.NullMarked;
