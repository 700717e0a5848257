package io.hopsim.input.internal.graph;

import io.hopsim.input.internal.InputFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The motes of a Cooja simulation, as Contiki and Contiki-NG write them. */
public final class Cooja implements GraphFormat {
  @Override
  public boolean recognises(InputFile file) {
    return file.opening().startsWith("<") && file.opening().contains("<simconf");
  }

  @Override
  public GraphBuilder read(InputFile file) {
    Element simulation =
        Element.ofXml(file)
            .descendants("simulation")
            .findFirst()
            .orElseThrow(() -> file.problem("there is no simulation in it; save it again"));
    GraphBuilder builder = new GraphBuilder(file, "Cooja simulation");
    for (Element mote : simulation.descendants("mote").toList()) {
      if (mote.first("interface_config").isEmpty()) {
        continue;
      }
      String id =
          mote.textOf("id")
              .orElseThrow(() -> file.problem(mote.line(), "this mote has no id; give it one"));
      Map<String, String> attributes = builder.declare(id, mote.line());
      for (String axis : List.of("x", "y", "z")) {
        mote.descendants("pos")
            .findFirst()
            .ifPresent(at -> attributes.put(axis, at.attribute(axis)));
        mote.textOf(axis).ifPresent(value -> attributes.put(axis, value));
      }
    }
    Optional<Element> medium = simulation.first("radiomedium");
    if (medium.isPresent()) {
      Optional<String> range = medium.get().first("transmitting_range").map(Element::text);
      String standIn =
          range.isEmpty() ? "" : ", for which network.range=" + range.get() + " stands in";
      file.account().ignored("its radio medium" + standIn);
    }
    return builder.withoutLinks();
  }
}
