package org.penfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** PENFIT_PLUGINS comes from the environment, so the command runs in a process of its own. */
class PluginFolderTest {
  @TempDir Path folder;

  private String components(Path plugins, int status) throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "components");
    command.environment().put("PENFIT_PLUGINS", plugins.toString());
    Process process = command.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }

  @Test
  void everyJarIsLoadedAndOtherFilesAreNot() throws IOException, InterruptedException {
    Path source =
        Files.writeString(
            folder.resolve("Mine.java"),
            """
            import org.penfit.api.*;
            public class Mine implements PenaltyProvider {
              public Descriptor descriptor() { return Descriptor.of("from-folder", "A lasso."); }
              public Penalty create(Options options) { return (t, lambda) -> lambda; }
            }
            """);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("a.JAR")))) {
      jar.putNextEntry(new JarEntry("Mine.class"));
      Files.copy(folder.resolve("Mine.class"), jar);
      jar.putNextEntry(new JarEntry("META-INF/services/org.penfit.api.PenaltyProvider"));
      jar.write("Mine".getBytes(StandardCharsets.UTF_8));
    }
    assertThat(components(folder, 0)).contains("from-folder");
    Files.writeString(folder.resolve("damaged.jar"), "text");
    assertThat(components(folder, 2)).contains("damaged.jar is not a jar");
  }

  @Test
  void aMissingFolderIsNamed() throws IOException, InterruptedException {
    assertThat(components(folder.resolve("absent"), 2)).contains("PENFIT_PLUGINS", "absent");
  }
}
