package io.hopsim.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of one kind of table.
 *
 * @param aliases other names that people use, with the standard name of each
 * @param keys the columns that name nodes; they come first in a table with no header
 * @param layouts the columns that a table of a given width has if it has no header
 */
record Schema(
    String example,
    Pattern columns,
    Map<String, String> aliases,
    List<String> keys,
    IntFunction<List<String>> layouts) {
  static final Schema NODES =
      new Schema(
          "id,x,y",
          Pattern.compile(
              "id|x|y|z|latitude|longitude|noise_variance|regressor_variance(_[1-9]\\d{0,2})?|regressor_covariance(_[1-9]\\d{0,2}){2}|step_size|broadcast_cost|budget|max_hops|max_consulted|battery|harvest"),
          aliases(
              "id node node_id nodeid mote mote_id moteid sensor sensor_id mac mac_address address"
                  + " eui64 name label",
              "x pos_x x_pos x_m",
              "y pos_y y_pos y_m",
              "z pos_z z_pos z_m",
              "latitude lat",
              "longitude lon lng long"),
          List.of("id"),
          width ->
              width == 2 || width > 4 ? List.of() : List.of("id", "x", "y", "z").subList(0, width));

  static final Schema LINKS =
      new Schema(
          "from,to,delivery",
          Pattern.compile("from|to|delivery|datetime|channel"),
          aliases(
              "from source src sender tx node1 node_1 node_a from_id",
              "to target dst dest destination receiver rx node2 node_2 node_b to_id",
              "delivery pdr prr delivery_ratio probability"),
          List.of("from", "to"),
          width ->
              width == 2 || width == 3
                  ? List.of("from", "to", "delivery").subList(0, width)
                  : List.of());

  static final Schema SAMPLES =
      new Schema(
          "node,iteration,d,u_1,u_2",
          Pattern.compile("node|iteration|d|u_[1-9]\\d{0,2}"),
          aliases("node id node_id mote mote_id moteid sensor", "iteration epoch step", "u_1 u"),
          List.of("node"),
          width ->
              width < 4
                  ? List.of()
                  : Stream.concat(
                          Stream.of("node", "iteration", "d"),
                          IntStream.rangeClosed(1, width - 3).mapToObj(m -> "u_" + m))
                      .toList());

  private static final Pattern UNIT = Pattern.compile("\\([^)]*\\)|\\[[^]]*]");

  /** Returns a heading in lower case, with no unit, and with underscores between its words. */
  static String normalise(String heading) {
    String words =
        UNIT.matcher(heading)
            .replaceAll("")
            .replace('\u0130', 'i')
            .replace('\u0131', 'i')
            .replaceAll("(?<=[a-z])(?=[A-Z])", " ");
    return words
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]+", " ")
        .strip()
        .replace(' ', '_')
        .replaceFirst("^(u|regressor_variance)(?=\\d)", "$1_");
  }

  /**
   * Returns the standard name of each heading, or "" for one that means nothing here. An alias
   * counts only where no better heading has that meaning, so "id" and "name" can stand together.
   */
  List<String> interpret(List<String> headings) {
    List<String> plain = headings.stream().map(Schema::normalise).toList();
    List<String> names =
        new ArrayList<>(
            plain.stream().map(name -> columns.matcher(name).matches() ? name : "").toList());
    aliases.forEach(
        (alias, standard) -> {
          if (plain.contains(alias) && !names.contains(standard)) {
            names.set(plain.indexOf(alias), standard);
          }
        });
    return names;
  }

  private static Map<String, String> aliases(String... groups) {
    Map<String, String> aliases = new LinkedHashMap<>();
    for (String group : groups) {
      List<String> names = List.of(group.split(" "));
      names.stream().skip(1).forEach(alias -> aliases.put(alias, names.get(0)));
    }
    return Collections.unmodifiableMap(aliases);
  }
}
