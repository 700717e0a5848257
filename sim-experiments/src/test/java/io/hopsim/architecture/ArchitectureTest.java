package io.hopsim.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.hopsim");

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
          report     | scenario study simulation planner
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

  @Test
  void anAgentSeesItsOwnTableAndNoOther() {
    noClasses()
        .that()
        .resideInAPackage("io.hopsim.agent")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io.hopsim.firmware.(?!Source$|RelayMode$).*")
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching("io.hopsim.(*)..").should().beFreeOfCycles().check(CLASSES);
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
}
