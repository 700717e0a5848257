package io.hopsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hopsim.results.Version;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** A library that joins the jar without a row in the list of licences fails here. */
class LicencesIT {
  private static final String FOLDER = "META-INF/licenses/";

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static byte[] read(ZipFile zip, String name) throws IOException {
    assertThat(zip.getEntry(name)).as(name).isNotNull();
    return zip.getInputStream(zip.getEntry(name)).readAllBytes();
  }

  @Test
  void everyLibraryAndFontInTheJarIsListedWithItsText() throws IOException {
    String name = "hopsim-" + Version.current();
    try (ZipFile jar = new ZipFile("target/hopsim.jar");
        ZipFile archive = new ZipFile("target/" + name + ".zip")) {
      String list = new String(read(jar, FOLDER + "README.md"), StandardCharsets.UTF_8);
      for (String text : matches("\\]\\(([^)]+)\\)", list)) {
        assertThat(read(jar, FOLDER + text))
            .hasSizeGreaterThan(500)
            .isEqualTo(read(archive, name + "/licenses/" + text));
      }
      List<String> listed = matches("`([^`]+)`", list);
      for (String file : jar.stream().map(ZipEntry::getName).toList()) {
        if (file.endsWith(".class") && !file.startsWith("io/hopsim/")) {
          String path = file.replaceFirst("^META-INF/versions/\\d+/", "");
          assertThat(listed).as(file).anyMatch(path::startsWith);
        } else if (file.matches("ortools-linux-x86-64/lib.+")) {
          assertThat(listed).as(file).anyMatch(library -> file.contains("/lib" + library));
        } else if (file.matches(".*\\.(ttf|otf|pfb|woff2?)")) {
          assertThat(listed).contains(file);
        }
      }
    }
  }
}
