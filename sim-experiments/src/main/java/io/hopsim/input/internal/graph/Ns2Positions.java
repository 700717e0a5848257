package io.hopsim.input.internal.graph;

import io.hopsim.input.internal.InputFile;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The starting positions in an ns-2 script, as setdest and BonnMotion write them. */
public final class Ns2Positions implements GraphFormat {
  private static final Pattern POSITION =
      Pattern.compile(
          "(?m)^[ \\t]*+\\$\\w+?\\(?(\\d++)\\)?[ \\t]++set[ \\t]++([XYZ])_[ \\t]++([^\\s;]++)");
  private static final Pattern COMPUTED =
      Pattern.compile("(?m)^[ \\t]*+\\$\\w++\\(\\$\\w++\\)[ \\t]++set[ \\t]++[XYZ]_");

  @Override
  public boolean recognises(InputFile file) {
    return Stream.of(POSITION, COMPUTED).anyMatch(line -> line.matcher(file.opening()).find());
  }

  @Override
  public GraphBuilder read(InputFile file) {
    if (COMPUTED.matcher(file.text()).find()) {
      throw file.problem(
          "this ns-2 script computes positions, and hopsim runs no Tcl; write them out, as in"
              + " $node_(0) set X_ 10.5");
    }
    GraphBuilder builder = new GraphBuilder(file, "ns-2 script");
    Matcher line = POSITION.matcher(file.text());
    while (line.find()) {
      builder.node(line.group(1)).put(line.group(2).toLowerCase(Locale.ROOT), line.group(3));
    }
    if (file.text().contains("setdest")) {
      file.account().dropped("the nodes' movements", "they stay where they start");
    }
    return builder.withoutLinks();
  }
}
