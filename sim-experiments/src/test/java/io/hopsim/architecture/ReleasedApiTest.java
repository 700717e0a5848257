package io.hopsim.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.results.Results;
import io.hopsim.testing.Shell;
import io.hopsim.testing.Slow;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release made public stays as it was. Each release's list is frozen in resources/api. */
class ReleasedApiTest {
  private static final Path RELEASES = Path.of("src/test/resources/api");

  /** Prints the list for the classes on the class path, when a release is frozen. */
  public static void main(String[] names) {
    Stream.of(names)
        .map(ReleasedApiTest::load)
        .filter(
            type ->
                Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                    .allMatch(each -> Modifier.isPublic(each.getModifiers())))
        .flatMap(type -> signatures(type).map(line -> type.getName() + "\t" + line))
        .sorted()
        .forEach(System.out::println);
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, ReleasedApiTest.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new AssertionError("a released class has gone", e);
    }
  }

  private static Stream<String> signatures(Class<?> type) {
    Stream<String> members =
        Stream.of(
                type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Stream::of)
            .filter(
                member ->
                    !member.isSynthetic()
                        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
            .map(
                member ->
                    member instanceof Executable code
                        ? code.toGenericString()
                        : ((java.lang.reflect.Field) member).toGenericString());
    Stream<String> parents =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(parent -> "is a " + parent.getTypeName());
    return Stream.of(Stream.of(type.toGenericString()), parents, members)
        .flatMap(part -> part)
        .map(
            line ->
                line.replace("sealed ", "")
                    .replace(type.getName() + ".", "")
                    .replaceAll("\\bjava\\.(lang|util)\\.", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0", "0.3.0"})
  void noMemberHasGoneOrChangedAndNoneMustNewlyBeImplemented(String release) throws IOException {
    Map<String, List<String>> released =
        Files.readAllLines(RELEASES.resolve(release).resolve("members.txt")).stream()
            .map(line -> line.split("\t"))
            .collect(
                Collectors.groupingBy(
                    cells -> cells[0], Collectors.mapping(cells -> cells[1], Collectors.toList())));
    assertThat(released).hasSizeGreaterThan(100);
    released.forEach(
        (name, lines) -> {
          assertThat(signatures(load(name))).as(name).containsAll(lines);
          assertThat(lines)
              .as(name)
              .containsAll(
                  signatures(load(name))
                      .filter(line -> line.startsWith("public abstract "))
                      .toList());
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0", "0.3.0"})
  @Slow
  void theReleasedExampleCompilesAndRuns(String release, @TempDir Path folder) throws Exception {
    String path = System.getProperty("java.class.path") + File.pathSeparator + folder;
    List<String> arguments = new ArrayList<>(List.of("-cp", path, "-d", folder.toString()));
    try (var sources = Files.newDirectoryStream(RELEASES.resolve(release), "*.java.txt")) {
      for (Path source : sources) {
        String name = source.getFileName().toString().replace(".txt", "");
        arguments.add(Files.copy(source, folder.resolve(name)).toString());
      }
    }
    assertThat(
            javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    Shell.tool(
            folder,
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-cp",
            path,
            "example.Compare")
        .succeeded();
    assertThat(
            Results.load(folder.resolve("results/lazy"))
                .outcome("lazy")
                .number("broadcasts_per_iteration"))
        .hasValue(10);
  }
}
