package io.github.solrged.lucene.molecule;

import io.github.solrged.format.molecule.Parsed;
import io.github.solrged.format.molecule.Structure;
import io.github.solrged.lucene.encoding.HiddenFields;
import io.github.solrged.substructure.packed.MoleculeEncoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Reads a field's molecules in any order, on one thread at a time. Ascending order is quickest. */
public final class MoleculeValues {
  private final List<LeafReaderContext> leaves;
  private final String name;
  private BinaryDocValues values = DocValues.emptyBinary();
  private @Nullable Thread openedOn;
  private int base;
  private int end;
  private int current;

  MoleculeValues(IndexReader reader, String field) {
    leaves = reader.leaves();
    name = name(field);
  }

  /** What to index beside the fields of the graph: nothing, unless it is a molecule. */
  public static List<IndexableField> fields(String field, Parsed parsed) {
    Structure molecule = parsed.structure();
    if (molecule == null) {
      return List.of();
    }
    List<IndexableField> fields = new ArrayList<>(2);
    fields.add(
        new BinaryDocValuesField(name(field), new BytesRef(MoleculeEncoding.encode(molecule))));
    fields.addAll(MoleculeScreen.fields(field, parsed.graph(), molecule));
    return fields;
  }

  /** Whether an index has graphs in the field, of which none is a molecule. */
  public static boolean hasOnlyOtherGraphs(FieldInfos index, String field) {
    return index.fieldInfo(field) != null && index.fieldInfo(name(field)) == null;
  }

  /** Whether every graph of the field has a molecule. Deleted documents count. */
  public static boolean coverAllGraphs(IndexReader reader, String field) throws IOException {
    for (LeafReaderContext leaf : reader.leaves()) {
      PointValues graphs = leaf.reader().getPointValues(field);
      // The cost of doc values is their exact number.
      if (graphs != null
          && DocValues.getBinary(leaf.reader(), name(field)).cost() < graphs.getDocCount()) {
        return false;
      }
    }
    return true;
  }

  /** The name of the doc values of a graph field. */
  static String name(String field) {
    return HiddenFields.name(field, "molecule");
  }

  /** The document's molecule, which the next call overwrites; or null if it has none. */
  @Nullable BytesRef find(int doc) throws IOException {
    // Doc values go forwards only, and belong to the thread that opened them.
    if (doc < current || doc >= end || !Thread.currentThread().equals(openedOn)) {
      LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
      values = DocValues.getBinary(leaf.reader(), name);
      openedOn = Thread.currentThread();
      base = leaf.docBase;
      end = base + leaf.reader().maxDoc();
    }
    current = doc;
    return values.advanceExact(doc - base) ? values.binaryValue() : null;
  }
}
