package io.github.solrged.cli.install;

import static io.github.solrged.cli.install.RequiredConfig.FIRST_COMPONENT;
import static io.github.solrged.cli.install.RequiredConfig.LAST_COMPONENT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.solr.core.InitParams;
import org.apache.solr.core.PluginInfo;

/** Plans how the two graph components join those of each search handler. */
final class SearchHandlers {
  private static final Set<String> CLASSES =
      Set.of("solr.SearchHandler", "org.apache.solr.handler.component.SearchHandler");
  private static final String ALL = "components";
  private static final String FIRST = "first-components";
  private static final String LAST = "last-components";
  private static final String UPDATE = "update-requesthandler";

  /** Marks a handler that only {@code install} has put in the overlay. Solr ignores the key. */
  private static final String COPIED = "copiedBySolrGed";

  private SearchHandlers() {}

  static void addComponents(JsonNode config, JsonNode overlay, Plan plan) {
    for (JsonNode shown : config.path("requestHandler")) {
      String name = shown.path("name").asText();
      ObjectNode handler = shown.deepCopy();
      boolean isInOverlay = overlay.path("requestHandler").has(name);
      if (!isInOverlay) {
        handler.put(COPIED, true);
      }
      if (CLASSES.contains(handler.path("class").asText())) {
        addToHandler(handler, config.path("initParams"), plan);
      } else if (handler.path("class").asText().endsWith(".ExportHandler")) {
        addToExport(handler, isInOverlay, plan);
      } else if (name.equals("/select") && !handler.toString().contains(FIRST_COMPONENT)) {
        plan.warn(byHand(name, "is of the application's own class"));
      }
    }
  }

  /** Takes the components out of a handler that is in the overlay. */
  static void removeComponents(ObjectNode handler, Plan plan) {
    String name = handler.path("name").asText();
    String description = "remove the graph components from " + name;
    if (handler.has(COPIED)) {
      plan.delete("delete-requesthandler", name, description + ", and it from configoverlay.json");
      return;
    }
    for (String key : List.of(ALL, FIRST, LAST)) {
      if (handler.has(key)) {
        List<String> components = listed(key, handler, MissingNode.getInstance());
        components.removeAll(List.of(FIRST_COMPONENT, LAST_COMPONENT));
        components.forEach(handler.putArray(key)::add);
        if (components.isEmpty()) {
          handler.remove(key);
        }
      }
    }
    plan.add(UPDATE, handler, description);
  }

  private static void addToHandler(ObjectNode handler, JsonNode initParams, Plan plan) {
    String name = handler.path("name").asText();
    List<String> all = listed(ALL, handler, initParams);
    List<String> first = listed(FIRST, handler, initParams);
    List<String> last = listed(LAST, handler, initParams);
    // On its first request, a handler appends its other components to the list that /config shows.
    if (first.contains("query")) {
      first.subList(first.indexOf("query"), first.size()).clear();
    }

    if (all.isEmpty() && first.isEmpty() && last.isEmpty()) {
      // This leaves the handler's definition in solrconfig.xml in force. Because of the appending
      // above, no two handlers can share one initParams.
      ObjectNode lists = Plan.named(ConfigPlanner.INIT_PARAMS + name).put("path", name);
      lists.putArray(FIRST).add(FIRST_COMPONENT);
      lists.putArray(LAST).add(LAST_COMPONENT);
      plan.add("add-initparams", lists, "add the graph components to " + name);
    } else if (all.isEmpty()) {
      if (complete(first, last)) {
        redefine(UPDATE, handler, Map.of(FIRST, first, LAST, last), plan);
      }
    } else if (all.contains("query") && complete(all, all)) {
      redefine(UPDATE, handler, Map.of(ALL, all), plan);
    }
  }

  /** An export has no use for the last component. */
  private static void addToExport(ObjectNode handler, boolean isInOverlay, Plan plan) {
    List<String> all = listed(ALL, handler, MissingNode.getInstance());
    if (all.contains("query") && !all.contains(FIRST_COMPONENT)) {
      all.add(0, FIRST_COMPONENT);
      // To the Config API, Solr's own /export does not exist until the overlay has it.
      boolean isNew = !isInOverlay && handler.path("useParams").asText().equals("_EXPORT");
      redefine(isNew ? "add-requesthandler" : UPDATE, handler, Map.of(ALL, all), plan);
    }
  }

  /** Adds whichever of the two components is missing, and says whether one was. */
  private static boolean complete(List<String> start, List<String> end) {
    boolean lacksFirst = !start.contains(FIRST_COMPONENT);
    boolean lacksLast = !end.contains(LAST_COMPONENT);
    if (lacksFirst) {
      start.add(0, FIRST_COMPONENT);
    }
    if (lacksLast) {
      end.add(end.contains("debug") ? end.indexOf("debug") : end.size(), LAST_COMPONENT);
    }
    return lacksFirst || lacksLast;
  }

  private static void redefine(
      String command, ObjectNode handler, Map<String, List<String>> lists, Plan plan) {
    String name = handler.path("name").asText();
    for (JsonNode setting : handler) {
      if (setting.has("class")) {
        plan.warn(byHand(name, "holds a plugin that the Config API cannot carry"));
        return;
      }
    }
    ObjectNode changed = handler.deepCopy();
    lists.forEach((key, components) -> components.forEach(changed.putArray(key)::add));
    plan.add(
        command,
        changed,
        "add the graph components to " + name + ", whose definition moves to configoverlay.json");
  }

  private static String byHand(String handler, String reason) {
    return String.format(
        "%s %s: add %s to its %s and %s to its %s yourself",
        handler, reason, FIRST_COMPONENT, FIRST, LAST_COMPONENT, LAST);
  }

  /** A handler's own list, or else the one that it inherits. */
  private static List<String> listed(String key, JsonNode handler, JsonNode initParams) {
    JsonNode list = handler.path(key);
    for (JsonNode inherited : initParams) {
      if (list.isMissingNode() && appliesTo(inherited, handler)) {
        list = inherited.path(key);
      }
    }
    List<String> names = new ArrayList<>();
    list.forEach(name -> names.add(name.asText()));
    return names;
  }

  private static boolean appliesTo(JsonNode initParams, JsonNode handler) {
    List<String> named = List.of(handler.path("initParams").asText().split(",", -1));
    if (initParams.has("name") && named.contains(initParams.get("name").asText())) {
      return true;
    }
    Map<String, Object> path = Map.of("path", initParams.path("path").asText());
    return new InitParams(new PluginInfo(InitParams.TYPE, path))
        .matchPath(handler.path("name").asText());
  }
}
