package io.hopsim.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.hopsim.agent.Diffusion;
import io.hopsim.agent.Mote;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.firmware.Firmware;
import io.hopsim.input.TextFile;
import io.hopsim.planner.Planner;
import io.hopsim.results.ResultFolder;
import io.hopsim.results.Summary;
import io.hopsim.scenario.internal.algorithms.Algorithms;
import io.hopsim.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.hopsim");

  /**
   * The packages of each circle of imports, by the released type that forces it: one that calls
   * helpers which need other released types of its own package. A constant that the compiler
   * inlines is not seen.
   */
  private static final Map<Class<?>, String> CIRCLES =
      Map.of(
          Diffusion.class,
          "agent agent.internal exchange.internal exchange.internal.common"
              + " exchange.internal.convergecast exchange.internal.priced exchange.internal.relays"
              + " exchange.internal.repair exchange.internal.twoway",
          Planner.class,
          "planner planner.internal.milp planner.internal.routes planner.internal.search",
          Summary.class,
          "results results.internal results.internal.verdict");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          agent      | topology radio model simulation planner theory core
          planner    | agent simulation radio
          simulation | planner theory
          theory     | agent simulation planner radio
          topology   | radio
          exchange   | radio simulation planner theory
          covariance | agent exchange radio simulation planner theory
          report     | scenario study simulation planner
          settings | scenario choice study results export radio agent firmware planner
          choice | scenario study results
          export | scenario study results
          input | settings scenario study
          scenario.internal.site | scenario.internal.data scenario.internal.radio scenario.internal.protocol scenario.internal.plan scenario.internal.run
          scenario.internal.data | scenario.internal.radio scenario.internal.protocol scenario.internal.plan scenario.internal.run
          scenario.internal.radio | scenario.internal.protocol scenario.internal.plan scenario.internal.run
          scenario.internal.protocol | scenario.internal.plan scenario.internal.run
          study.internal.preparation | study.internal.analysis export
          study.internal.analysis | export
          planner.internal.solver | topology firmware theory planner.internal.routes planner.internal.milp planner.internal.search
          planner.internal.milp | theory planner.internal.search
          planner.internal.search | planner.internal.milp planner.internal.solver planner.internal.design
          """)
  void aPackageKnowsNothingOf(String name, String others) {
    noClasses()
        .that()
        .resideInAPackage("io.hopsim." + name + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            Stream.of(others.split(" "))
                .map(other -> "io.hopsim." + other + "..")
                .toArray(String[]::new))
        .check(CLASSES);
  }

  /** All of an exchange that uses a Mote runs on a node. */
  @Test
  void anAgentSeesItsOwnTableAndNoOther() {
    DescribedPredicate<JavaClass> onANode =
        DescribedPredicate.describe(
            "run on a node",
            type ->
                type.getPackageName().startsWith("io.hopsim.agent")
                    || (type.getPackageName().matches("io.hopsim.(exchange.internal.+|kalman.*)")
                        && type.getDirectDependenciesFromSelf().stream()
                            .anyMatch(use -> use.getTargetClass().isEquivalentTo(Mote.class))));
    noClasses()
        .that(onANode)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "io.hopsim.(firmware.(?!Source$|RelayMode$|Duty$|Rounds|Repairs.Role$|Repairs.Watch$)|topology|radio|model|covariance|simulation|core).*")
        .check(CLASSES);
  }

  /** The others make trees, load them or write them out. */
  @Test
  void onlyTheListOfExchangesAsksWhetherFirmwareAggregates() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "io.hopsim.firmware",
            "io.hopsim.planner..",
            "io.hopsim.export..",
            "io.hopsim.scenario.internal.protocol")
        .and()
        .haveNameNotMatching(".*\\.(Exchanges|SensorNode)")
        .should()
        .callMethod(Firmware.class, "aggregation")
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycles() {
    slices()
        .matching("io.hopsim.(*)..")
        .should()
        .beFreeOfCycles()
        // The released Diffusion has to start exchanges, whose nodes use the released Mote beside
        // it.
        .ignoreDependency(nameStartingWith("io.hopsim.agent.DiffusionParts"), alwaysTrue())
        .check(CLASSES);
  }

  @Test
  void eachCircleOfImportsIsForcedByAReleasedType() {
    Graph<String, DefaultEdge> imports = new DefaultDirectedGraph<>(DefaultEdge.class);
    for (JavaClass type : CLASSES) {
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        Graphs.addEdgeWithVertices(imports, area(type), area(dependency.getTargetClass()));
      }
    }
    List<String> circles = new ArrayList<>();
    for (Set<String> packages :
        new KosarajuStrongConnectivityInspector<>(imports).stronglyConnectedSets()) {
      if (packages.size() > 1) {
        circles.add(String.join(" ", new TreeSet<>(packages)));
      }
    }
    assertThat(circles).containsExactlyInAnyOrderElementsOf(CIRCLES.values());
    CIRCLES.forEach(
        (released, packages) ->
            assertThat(packages.split(" ")).contains(area(CLASSES.get(released))));
  }

  private static String area(JavaClass type) {
    return type.getBaseComponentType().getPackageName().replace("io.hopsim.", "");
  }

  @Test
  void theHelpersOfResultsKnowOnlyItsPlainRecords() {
    noClasses()
        .that()
        .resideInAPackage("io.hopsim.results.internal..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io.hopsim.results.(?!internal|Outcome$|Sheet$|Table).*")
        .check(CLASSES);
  }

  @Test
  void thereIsNoStaticStateAndNoUnkeyedChance() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
    noClasses()
        .should()
        .callConstructor(Random.class)
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .callMethod(String.class, "toLowerCase")
        .orShould()
        .callMethod(String.class, "toUpperCase")
        .orShould()
        .callMethod(String.class, "format", String.class, Object[].class)
        .check(CLASSES);
  }

  @Test
  void settingsAreReadOnlyWhileACaseIsSetUp() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.hopsim.settings..", "io.hopsim.scenario..", "io.hopsim.choice")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Settings.class)
        .check(CLASSES);
  }

  @Test
  void packagesAreSmallAndEachAlgorithmIsNamedOnce() throws IOException {
    List<Path> sources =
        Stream.of("../sim-estimation", ".")
            .flatMap(module -> ResultFolder.filesIn(Path.of(module, "src/main/java")).stream())
            .filter(
                file ->
                    !file.endsWith("package-info.java")
                        && !file.getParent().endsWith("experiments"))
            .toList();
    assertThat(
            sources.stream().collect(Collectors.groupingBy(Path::getParent, Collectors.counting())))
        .allSatisfy((folder, files) -> assertThat(files).as("%s", folder).isLessThanOrEqualTo(15));
    for (AlgorithmChoice algorithm : Algorithms.ALL) {
      assertThat(sources)
          .as(algorithm.name())
          .filteredOn(file -> TextFile.read(file).contains('"' + algorithm.name() + '"'))
          .hasSize(1);
    }
  }
}
