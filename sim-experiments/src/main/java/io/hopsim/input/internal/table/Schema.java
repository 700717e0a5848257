package io.hopsim.input.internal.table;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.table.Separator.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The columns of one kind of table.
 *
 * @param aliases other names that people use, with the standard name of each
 * @param keys the columns that name nodes; they come first in a table with no header
 */
public record Schema(
    String example, Pattern columns, Map<String, String> aliases, List<String> keys) {
  /** Node tables. */
  public static final Schema NODES =
      new Schema(
          "id,x,y",
          Pattern.compile(
              "id|x|y|z|position|latitude|longitude|noise_variance|regressor_variance(_[1-9]\\d{0,2})?|regressor_covariance(_[1-9]\\d{0,2}){2}|step_size|broadcast_cost|budget|max_hops|max_consulted|battery|harvest"),
          aliases(
              "id node node_id nodeid mote mote_id moteid sensor sensor_id mac mac_address address"
                  + " eui64 name label station station_id ids names labels",
              "x pos_x x_pos x_coord x_coordinate easting",
              "y pos_y y_pos y_coord y_coordinate northing",
              "z pos_z z_pos z_coord z_coordinate",
              "position pos positions coords coordinates xy xyz",
              "latitude lat",
              "longitude lon lng long",
              "noise_variance noise_var"),
          List.of("id"));

  /** Link tables and traces. */
  public static final Schema LINKS =
      new Schema(
          "from,to,delivery (a matrix needs the same labels across and down)",
          Pattern.compile("from|to|delivery|rssi|gain|adjacency|datetime|channel|tx_count"),
          aliases(
              "from source src sender tx node1 node_1 node_a from_id from_node_id",
              "to target dst dest destination receiver rx node2 node_2 node_b to_id to_node_id",
              "delivery pdr prr delivery_ratio probability",
              "rssi mean_rssi avg_rssi rssi_mean rss"),
          List.of("from", "to"));

  /** Recordings with a row for each reading. */
  public static final Schema SAMPLES =
      new Schema(
          "node,iteration,d,u_1,u_2",
          Pattern.compile("node|iteration|date|time|d|u_[1-9]\\d{0,2}"),
          aliases(
              "node id node_id mote mote_id moteid sensor sensor_id station station_id",
              "iteration epoch step",
              "time timestamp datetime date_time t",
              "d value reading",
              "u_1 u"),
          List.of("node"));

  /** In a recording with a column for each node, such a column means this and the node's id. */
  public static final String READING = "d of ";

  private static final Pattern UNIT = Pattern.compile("\\(([^()]*)\\)|\\[([^\\[\\]]*)]");

  /** Returns a heading in lower case, with no unit, and with underscores between its words. */
  public static String normalise(String heading) {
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
   * Returns what each heading means. An alias counts only where no better heading has that meaning,
   * so "id" and "name" can stand together. The scenario's names come before both.
   */
  public List<Column> interpret(List<String> headings, ColumnNames names) {
    List<Column> plain = headings.stream().map(this::split).toList();
    List<String> words = plain.stream().map(Column::meaning).toList();
    List<Column> result = new ArrayList<>(plain);
    result.replaceAll(each -> columns.matcher(each.meaning()).matches() ? each : each.meaning(""));
    aliases.forEach(
        (alias, standard) -> {
          if (words.contains(alias)
              && result.stream().noneMatch(column -> column.meaning().equals(standard))) {
            result.set(words.indexOf(alias), plain.get(words.indexOf(alias)).meaning(standard));
          }
        });
    for (Map.Entry<String, String> given : names.meanings().entrySet()) {
      String source = given.getKey();
      int place = names.places() > 0 ? Integer.parseInt(source) - 1 : headings.indexOf(source);
      if (place < 0) {
        place = words.indexOf(normalise(source));
      }
      if (place >= 0 && place < headings.size()) {
        Column named = named(given.getValue());
        String taken = named.meaning();
        result.replaceAll(
            each -> each.isUsed() && each.meaning().equals(taken) ? each.meaning("") : each);
        String unit = named.unit().isEmpty() ? plain.get(place).unit() : named.unit();
        result.set(place, new Column(headings.get(place), taken, unit));
      }
    }
    return result.stream().map(Schema::inDegrees).toList();
  }

  /** Returns whether a line gives the two ends of a link, and leaves the rest blank. */
  boolean isBareLink(Line line) {
    return keys.size() == 2
        && line.width() == 2
        && line.cells().stream().noneMatch(cell -> Cells.isFraction(cell) || Cells.value(cell) < 0);
  }

  /** Returns whether the scenario gives some column this meaning. */
  public boolean isNamed(String meaning, ColumnNames names) {
    return names.meanings().values().stream()
        .anyMatch(name -> named(name).meaning().equals(meaning));
  }

  /** Returns a column that the scenario names. */
  public Column named(String written) {
    Column column = split(written);
    String meaning = aliases.getOrDefault(column.meaning(), column.meaning());
    if (!meaning.isEmpty() && !columns.matcher(meaning).matches()) {
      String known = columns.pattern().replaceAll("\\(_.*?\\)(\\?|\\{2})|\\[.*", "");
      throw new InputException(
          "'"
              + written
              + "' means nothing here; use - to skip a column, or one of "
              + known.replace("|", ", ").replaceFirst("_$", "_1"));
    }
    return column.meaning(meaning.isEmpty() ? Column.SKIPPED : meaning);
  }

  /** Parts a heading from its unit, which is in brackets or, as in battery_mJ, its last word. */
  private Column split(String heading) {
    Matcher bracket = UNIT.matcher(heading);
    if (bracket.find()) {
      String unit = Objects.requireNonNullElse(bracket.group(1), bracket.group(2));
      return new Column(heading, normalise(heading), unit.strip());
    }
    int end = Stream.of("_", " ", "/").mapToInt(heading::lastIndexOf).max().orElseThrow();
    String stem = normalise(heading.substring(0, Math.max(0, end)));
    Column suffixed = new Column(heading, stem, heading.substring(end + 1));
    boolean known =
        suffixed.meaning(aliases.getOrDefault(stem, stem)).factor().isPresent()
            || suffixed.unit().matches("(?i)dbm?|deg");
    return known ? suffixed : new Column(heading, normalise(heading), "");
  }

  private static Column inDegrees(Column column) {
    if (column.unit().matches("(?i)deg(rees)?|\u00b0") && column.meaning().matches("x|y")) {
      return column.meaning(column.meaning().equals("x") ? "longitude" : "latitude");
    }
    return column;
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
