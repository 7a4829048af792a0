package io.github.solrged.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.solrged.format.GraphReader;
import io.github.solrged.graph.Graph;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.zip.GZIPInputStream;

/** The benchmark sets "aids", "muta", "prot" and "hiv", by id, in the order of their files. */
@SuppressWarnings("NonApiType") // the order is part of the contract
public final class DataSets {
  private DataSets() {}

  /** Each graph as a field value: t/v/e text, or for "hiv" a SMILES. */
  public static LinkedHashMap<String, String> texts(String name) {
    LinkedHashMap<String, String> texts = new LinkedHashMap<>();
    if (name.equals("hiv")) {
      unzipped("data/molecules/hiv.smi.gz")
          .lines()
          .map(line -> line.split(" ", 2))
          .forEach(smilesAndId -> texts.put(smilesAndId[1], smilesAndId[0]));
    } else {
      for (String text : unzipped("data/iam/" + name + ".txt.gz").split("(?m)^(?=t # )", -1)) {
        texts.put(text.substring("t # ".length(), text.indexOf('\n')), text);
      }
    }
    return texts;
  }

  /** Each graph as an undirected field with no options reads it. */
  public static LinkedHashMap<String, Graph> graphs(String name) {
    GraphReader reader = GraphReader.undirected();
    LinkedHashMap<String, Graph> graphs = new LinkedHashMap<>();
    texts(name).forEach((id, text) -> graphs.put(id, reader.read(text)));
    return graphs;
  }

  private static String unzipped(String file) {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(SharedData.path(file)))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
