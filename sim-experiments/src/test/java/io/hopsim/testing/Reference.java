package io.hopsim.testing;

import com.fasterxml.jackson.jr.ob.JSON;
import io.hopsim.scenario.Scenario;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A reference network with the independent answers of its rounds.json. */
public record Reference(String name, Map<String, Object> answers) {
  /** Loads tree8 or random20. */
  public static Reference of(String name) throws IOException {
    return new Reference(
        name,
        JSON.std.mapFrom(
            new File("../sim-estimation/src/test/resources/reference/" + name + "-rounds.json")));
  }

  /** Returns the network, with the reference's own plan loaded as firmware. */
  public Scenario scenario(Path folder, String... settings) throws IOException {
    Map<String, List<String>> sent =
        Stream.of(answers.get("broadcasts").toString().split(" "))
            .map(each -> each.split("@"))
            .collect(
                Collectors.groupingBy(
                    pair -> pair[1],
                    TreeMap::new,
                    Collectors.mapping(pair -> pair[0], Collectors.toList())));
    List<?> nodes =
        sent.entrySet().stream()
            .map(
                node ->
                    Map.of(
                        "id",
                        node.getKey(),
                        "broadcast",
                        node.getValue().contains(node.getKey()),
                        "relay",
                        node.getValue().stream()
                            .filter(origin -> !origin.equals(node.getKey()))
                            .toList()))
            .toList();
    return Scenario.load("config/" + name + ".properties")
        .with("relay.max-hops", "")
        .with(
            "firmware.file",
            Shell.write(
                folder.resolve("plan.json"),
                JSON.std.asString(Map.of("format", 1, "nodes", nodes))))
        .withAll(List.of(settings));
  }

  /** Returns the rows of one entry. */
  @SuppressWarnings("unchecked")
  public List<Map<String, Object>> rows(String entry) {
    return answers.get(entry) instanceof List<?> rows
        ? (List<Map<String, Object>>) rows
        : List.of((Map<String, Object>) answers.get(entry));
  }

  /** Returns a number of a row. */
  public static double number(Map<String, Object> row, String field) {
    return ((Number) row.get(field)).doubleValue();
  }
}
