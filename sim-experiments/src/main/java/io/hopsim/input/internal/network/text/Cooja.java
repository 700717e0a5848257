package io.hopsim.input.internal.network.text;

import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.network.GraphBuilder;
import io.hopsim.input.internal.network.NetworkFormat;
import io.hopsim.input.internal.network.NetworkReader;
import io.hopsim.input.internal.network.ParsedNetwork;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The motes of a Cooja simulation, as Contiki and Contiki-NG write them. */
public final class Cooja implements NetworkFormat {
  @Override
  public boolean recognises(InputFile file) {
    return file.opening().startsWith("<") && file.opening().contains("<simconf");
  }

  @Override
  public ParsedNetwork read(InputFile file, NetworkReader request) {
    Element simulation =
        Element.ofXml(file)
            .descendants("simulation")
            .findFirst()
            .orElseThrow(() -> file.problem("there is no simulation in it; save it again"));
    GraphBuilder builder = new GraphBuilder(file, "Cooja simulation");
    simulation
        .descendants("mote")
        .filter(mote -> mote.first("interface_config").isPresent())
        .forEach(
            mote -> {
              String id =
                  mote.descendants("id")
                      .findFirst()
                      .orElseThrow(
                          () -> file.problem(mote.line(), "this mote has no id; give it one"))
                      .text();
              Map<String, String> attributes = builder.declare(id, mote.line());
              for (String axis : List.of("x", "y", "z")) {
                Stream.concat(
                        mote.descendants(axis).map(Element::text),
                        mote.descendants("pos").map(position -> position.attribute(axis)))
                    .findFirst()
                    .ifPresent(value -> attributes.put(axis, value));
              }
            });
    simulation
        .first("radiomedium")
        .ifPresent(
            medium ->
                file.account()
                    .ignored(
                        "its radio medium"
                            + medium
                                .first("transmitting_range")
                                .map(
                                    range ->
                                        ", for which network.range=" + range.text() + " stands in")
                                .orElse("")));
    return builder.build(request).withoutLinks();
  }
}
