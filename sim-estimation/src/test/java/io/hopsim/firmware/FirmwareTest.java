package io.hopsim.firmware;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.core.InputException;
import io.hopsim.testing.Network;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FirmwareTest {
  private final Network tree = Network.reference("tree8");

  private FirmwareFile parse(String nodes) {
    return FirmwareFile.parse(
        "plan.json",
        ("{'format': 1, 'nodes': [" + nodes + "]}").replace('\'', '"'),
        tree.topology());
  }

  @Test
  void theSmallestFormLoadsAndNodesLeftOutAreSilent() {
    Firmware firmware =
        parse(
                "{'id': '3', 'broadcast': true, 'relay': ['6']}, {'id': 6, 'broadcast': true,"
                    + " 'relay': []}")
            .firmware();
    assertThat(firmware.table(0))
        .containsExactly(
            new Source(0, 0, false, 1 / 3.0),
            new Source(2, 1, false, 1 / 3.0),
            new Source(5, 2, false, 1 / 3.0));
    assertThat(tree.budget(2, 1).breaches(firmware, tree.topology()))
        .containsExactly(
            "node 3 spends 2.00000 on 2 broadcasts, over its budget of 1.00000",
            "the tables spend 3.00000 per iteration, over the network budget of 2.00000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'id': '9', 'broadcast': true}                            | unknown node 9
          {'id': '3', 'relay': ['x']}                               | unknown node x
          {'id': '3', 'relay': ['6']}                               | never arrives
          {'id': '3', 'relay': ['8']}, {'id': '6', 'relay': ['8']}  | never arrives
          {'id': '3', 'relay': []}, {'id': '3', 'relay': []}        | listed twice
          {'id': '3', 'broadcast': 'yes'}                           | true or false
          {'id': '3', 'relay': '6'}                                 | must be a list
          {'id': '3', 'broadcast': true, 'relays': ['6']}           | did you mean "relay"
          {'id': '3', 'broadcast': true, 'weights': {'3': -1}}      | not negative
          {'id': '3', 'broadcast': true,                            | plan.json:1: not valid JSON
          """)
  void badTablesAreRefusedWithTheReason(String nodes, String reason) {
    assertThatThrownBy(() -> parse(nodes))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void rulesGiveTheirTextbookWeights() {
    Function<CombinationRule, List<Double>> leaf =
        rule ->
            new Weighting(rule, tree.model(), 0.5)
                .apply(Firmware.flooding(tree.topology(), 1)).table(0).stream()
                    .map(Source::weight)
                    .toList();
    assertThat(leaf.apply(CombinationRule.uniform())).containsExactly(0.5, 0.5);
    assertThat(leaf.apply(CombinationRule.metropolis()).get(1)).isCloseTo(1.0 / 6, within(1e-12));
    assertThat(leaf.apply(CombinationRule.relativeVariance()).get(1))
        .isCloseTo(0.06 * 6.01 / (0.06 * 6.01 + 0.03 * 3.003), within(1e-12));
  }

  private static final String FORMAT_3 =
      """
      {"format": 3, "nodes": [
        {"id": "3", "broadcast": true, "relay": ["6"], "repeats": 2, "hold": "unlimited"},
        {"id": "6", "broadcast": true, "retries": 1, "hold": 4}],
       "stand_ins": [{"without": ["3"], "nodes": [{"id": "6", "broadcast": true}]}]}
      """;

  @Test
  void safeguardsAndStandInsSurviveBeingWrittenAndRead() {
    FirmwareFile file = FirmwareFile.parse("plan.json", FORMAT_3, tree.topology());
    String written = file.toJson(tree.topology());
    Firmware again = FirmwareFile.parse("again.json", written, tree.topology()).firmware();
    Safeguards safeguards = again.safeguards().orElseThrow();
    assertThat(safeguards.repeats()).containsExactly(0, 0, 2, 0, 0, 0, 0, 0);
    assertThat(safeguards.retries()).containsExactly(0, 0, 0, 0, 0, 1, 0, 0);
    assertThat(safeguards.holds()).containsExactly(0, 0, Safeguards.UNLIMITED, 0, 0, 4, 0, 0);
    assertThat(again.standIns()).extracting(Repairs.StandIn::avoided).containsExactly(List.of(2));
    assertThat(again.plans()).extracting(plan -> plan.broadcasts(2)).containsExactly(2, 0);
    assertThat(again.plan(1).safeguards()).contains(safeguards);
  }

  @Test
  void aStandInForTooManyNodesIsRefused() {
    Topology nine = Network.random(new Random(1), 9, 0.5).topology();
    String all = IntStream.range(0, 9).mapToObj(nine::id).collect(joining("\", \"", "[\"", "\"]"));
    String text =
        "{\"format\": 3, \"nodes\": [], \"stand_ins\": [{\"nodes\": [], \"without\": "
            + all
            + "}]}";
    assertThatThrownBy(() -> FirmwareFile.parse("plan.json", text, nine))
        .hasMessageContaining("stand-in 1 is without 9 nodes; name at most 8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "format": 3       | "format": 2       | need "format": 3
          "repeats": 2      | "repeats": 1.5    | use a whole number from 0 to 31
          "hold": 4         | "hold": -1        | or "unlimited"
          "without": ["3"]  | "without": ["6"]  | is without node 6, but has it send
          "without": ["3"]  | "without": ["x"]  | unknown node x
          true}]}]}         | true, "hold": 1}]}]} | which all plans share
          "without": ["3"]  | "without": []     | stand-in 1 must look like
          """)
  void badSafeguardsAndStandInsAreRefused(String right, String wrong, String reason) {
    assertThatThrownBy(
            () -> FirmwareFile.parse("plan.json", FORMAT_3.replace(right, wrong), tree.topology()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
