package io.hopsim.input.internal.graph;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import io.hopsim.input.internal.InputFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The node-link JSON of NetworkX and D3. */
public final class NodeLinkJson implements GraphFormat {
  private static final Pattern NODES = Pattern.compile("\"nodes\"\\s*:\\s*\\[");

  @Override
  public boolean recognises(InputFile file) {
    return file.opening().startsWith("{") && NODES.matcher(file.text()).find();
  }

  @Override
  public GraphBuilder read(InputFile file) {
    Map<String, Object> root = parse(file);
    if (!root.containsKey("nodes") || !(root.containsKey("links") || root.containsKey("edges"))) {
      throw file.problem(
          "this JSON has no lists of nodes and links at its top, so hopsim does not read it; write"
              + " it with NetworkX's node_link_data");
    }
    GraphBuilder builder = new GraphBuilder(file, "node-link JSON");
    List<String> ids = new ArrayList<>();
    for (Map<String, String> node : items(file, root.get("nodes"))) {
      String id = node.getOrDefault("id", node.getOrDefault("name", Integer.toString(ids.size())));
      if (builder.has(id)) {
        throw file.problem("node " + id + " is declared twice; give each node its own id");
      }
      node.remove("id");
      builder.node(id).putAll(node);
      ids.add(id);
    }
    List<Map<String, String>> links = items(file, root.getOrDefault("edges", root.get("links")));
    List<String> ends =
        links.stream()
            .flatMap(link -> Stream.of("source", "target").map(end -> link.getOrDefault(end, "")))
            .toList();
    Optional<String> stranger = ends.stream().filter(end -> !builder.has(end)).findFirst();
    if (stranger.isPresent()) {
      if (!ends.stream()
          .allMatch(end -> end.matches("\\d{1,9}") && Integer.parseInt(end) < ids.size())) {
        throw file.problem(
            "a link has the source or target '"
                + stranger.get()
                + "', which is no node; add it or remove the link");
      }
      file.account()
          .guessed(
              "links count nodes by their place in the list, from 0",
              "use the nodes' ids to be sure");
    }
    for (Map<String, String> link : links) {
      List<String> pair =
          Stream.of("source", "target")
              .map(link::remove)
              .map(end -> stranger.isPresent() ? ids.get(Integer.parseInt(end)) : end)
              .toList();
      builder.edge(pair.get(0), pair.get(1), Boolean.TRUE.equals(root.get("directed")), link);
    }
    return builder;
  }

  private static Map<String, Object> parse(InputFile file) {
    JsonFactory lenient =
        JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    try {
      return JSON.builder(lenient).build().mapFrom(file.text());
    } catch (IOException e) {
      int line =
          e instanceof JsonProcessingException fault && fault.getLocation() != null
              ? fault.getLocation().getLineNr()
              : 1;
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw file.problem(line, "not well-formed JSON (" + reason + "); mend it or export it again");
    }
  }

  private static List<Map<String, String>> items(InputFile file, @Nullable Object list) {
    if (!(list instanceof List<?> items) || !items.stream().allMatch(item -> item instanceof Map)) {
      throw file.problem("nodes and links must be lists of objects; export it again");
    }
    List<Map<String, String>> result = new ArrayList<>();
    for (Object item : items) {
      Map<String, String> attributes = new LinkedHashMap<>();
      ((Map<?, ?>) item).forEach((key, value) -> attributes.put(key.toString(), text(value)));
      result.add(attributes);
    }
    return result;
  }

  /** A list is written as Python writes the tuple that it was. */
  private static String text(@Nullable Object value) {
    if (value instanceof Map<?, ?> point && point.containsKey("x")) {
      return text(Stream.of("x", "y", "z").map(point::get).filter(Objects::nonNull).toList());
    }
    return value instanceof List<?> list
        ? list.stream().map(NodeLinkJson::text).collect(joining(", ", "(", ")"))
        : Objects.toString(value, "");
  }
}
