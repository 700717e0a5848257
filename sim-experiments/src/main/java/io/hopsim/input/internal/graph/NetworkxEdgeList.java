package io.hopsim.input.internal.graph;

import io.hopsim.input.internal.InputFile;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NetworkX's edge list, in which a Python dictionary follows each pair of nodes. */
public final class NetworkxEdgeList implements GraphFormat {
  private static final String NODE = "(\\([^()]*+\\)|[^\\s,;{]++)[\\s,;]++";
  private static final Pattern EDGE = Pattern.compile(NODE + NODE + "\\{(.*)}");
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "'([^']*+)':\\s*+(?:np\\.\\w++\\()?('[^']*+'|\\([^()]*+\\)|\\[[^\\[\\]]*+]|\\{[^{}]*+}|[^,)]++)");

  @Override
  public boolean recognises(InputFile file) {
    return file.opening()
        .lines()
        .filter(line -> !line.startsWith("#"))
        .limit(1)
        .anyMatch(line -> EDGE.matcher(line.strip()).matches());
  }

  @Override
  public GraphBuilder read(InputFile file) {
    GraphBuilder builder = new GraphBuilder(file, "NetworkX edge list");
    file.account().assumed("links are two-way unless network.directed is set");
    Iterator<String> lines = file.text().lines().map(String::strip).iterator();
    for (long number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      Matcher edge = EDGE.matcher(line);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      } else if (!edge.matches()) {
        throw file.problem(
            number,
            "this is not an edge such as 0 1 {}; mend it, or use GraphML if names have spaces");
      }
      Map<String, String> attributes = new LinkedHashMap<>();
      Matcher pair = ATTRIBUTE.matcher(edge.group(3));
      while (pair.find()) {
        attributes.put(pair.group(1), pair.group(2).replace("'", ""));
      }
      builder.edge(edge.group(1), edge.group(2), false, attributes);
    }
    return builder;
  }
}
