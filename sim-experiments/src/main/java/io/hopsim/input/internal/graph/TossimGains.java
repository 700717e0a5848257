package io.hopsim.input.internal.graph;

import io.hopsim.input.internal.InputFile;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Pattern;

/** TOSSIM's topology: lines of {@code gain FROM TO DB} and {@code noise NODE FLOOR DEVIATION}. */
public final class TossimGains implements GraphFormat {
  private static final Pattern GAIN =
      Pattern.compile("(?m)^gain[ \\t]++\\S++[ \\t]++\\S++[ \\t]++-?\\d");

  @Override
  public boolean recognises(InputFile file) {
    return GAIN.matcher(file.opening()).find();
  }

  @Override
  public GraphBuilder read(InputFile file) {
    GraphBuilder builder = new GraphBuilder(file, "TOSSIM gains");
    Iterator<String> lines = file.text().lines().iterator();
    for (long number = 1; lines.hasNext(); number++) {
      String[] words = lines.next().strip().split("\\s+", -1);
      if (words[0].equals("gain") && words.length == 4) {
        builder.edge(words[1], words[2], true, Map.of("gain", words[3]));
      } else if (words[0].equals("noise") && words.length > 1) {
        builder.node(words[1]);
        file.account().ignored("the noise lines, since the radio has one noise floor");
      } else if (!words[0].isEmpty() && !words[0].startsWith("#")) {
        throw file.problem(number, "this is no line of TOSSIM's; write it as gain FROM TO DB");
      }
    }
    return builder;
  }
}
