package org.quasipotential.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.quasipotential.Wells;
import org.quasipotential.io.ResultFiles;

/** The two jars, copied away from the checkout and run in JVMs of their own. */
class JarsIT {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String CLI = "quasipotential-cli.jar";
  private static final String PLUGIN = "Quasipotential_.jar";
  private static final String PYTHON = "/usr/bin/python3";

  private record Run(int status, String out, String err) {}

  @TempDir Path folder;

  @BeforeEach
  void copyTheJars() throws IOException {
    for (String jar : List.of(CLI, PLUGIN)) {
      Files.copy(Path.of("target", jar), folder.resolve(jar));
    }
  }

  @Test
  void thePluginJarNeedsOnlyFijisLibraries() throws Exception {
    String libraries =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> new File(jar).getName().matches("(ij|imglib2|gson|commons-math3)-\\d.*"))
            .collect(Collectors.joining(File.pathSeparator));
    Run run =
        run(
            JAVA,
            "-cp",
            PLUGIN + File.pathSeparator + libraries,
            source("examples/embedding/src/main/java/example/MaierStein.java"));
    assertThat(run.out()).as(run.err()).contains("barrier 0.3400");
  }

  @Test
  void theResultAndTheProgramOfVersion1StillWork() throws Exception {
    String fixtures = "src/test/resources/compatibility/";
    Run run =
        run(
            JAVA,
            "-Dfile.encoding=UTF-8",
            "-cp",
            CLI,
            source(fixtures + "Version1.java"),
            source(fixtures + "version-1.tif"),
            "out");
    assertThat(run.out()).as(run.err()).contains("All as in version 1.");
  }

  @Test
  void pythonReadsAResult() throws Exception {
    assumeTrue(
        Files.exists(Path.of(PYTHON)) && run(PYTHON, "-c", "import numpy, tifffile").status() == 0);
    ResultFiles.write(Wells.planar(), folder.resolve("planar"));
    ResultFiles.write(Wells.linear(), folder.resolve("linear"));
    Run planar = run(PYTHON, source("examples/read_result.py"), "planar");
    assertThat(planar.out()).as(planar.err()).contains("saddle: barrier 1.0000");
    // The node nearest to (0, 0, 3).
    assertThat(run(PYTHON, source("examples/read_result.py"), "linear").out())
        .contains(
            Wells.linear().report().accepted() + " of (17, 19, 21)", "[-0.016875, -0.022222, 3.0]");
  }

  @Test
  void outgrowingTheHeapSaysWhatToChangeAndKeepsEarlierResults() throws Exception {
    ResultFiles.write(Wells.planar(), folder.resolve("results"));
    Run run =
        run(
            JAVA,
            "-Xmx24m",
            "-jar",
            CLI,
            "solve",
            "example1",
            "--mesh",
            "1025",
            "--method",
            "classic",
            "--k",
            "1");
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains("Choose a", "-Xmx").doesNotContain("\tat ");
    assertThat(ResultFiles.read(folder.resolve("results")).report().barrier())
        .isCloseTo(1, within(1e-4));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aWriteThatFailsHalfWayKeepsEarlierResults() throws Exception {
    Path results = folder.resolve("results");
    ResultFiles.write(Wells.planar(), results);
    String[] before = results.toFile().list();
    Run run =
        run(
            "sh",
            "-c",
            "ulimit -f 100; exec \"$0\" -jar "
                + CLI
                + " solve oscillator --mesh 257 --stop 0.01 --method classic --k 1",
            JAVA);
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.err())
        .contains("Cannot write results", "Earlier results")
        .doesNotContain("\tat ");
    assertThat(results.toFile().list()).containsExactlyInAnyOrder(before);
    assertThat(ResultFiles.read(results).report().mesh().nodes()).containsExactly(49, 41);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theLocaleAndAStaleDisplayChangeNothing() throws Exception {
    Files.writeString(folder.resolve("model.ode"), Wells.PLANAR);
    Files.writeString(
        folder.resolve("job.sh"),
        """
        mv model.ode Täler.ode
        export LC_ALL=C DISPLAY=none
        "$1" -Duser.language=tr -Duser.country=TR -jar quasipotential-cli.jar solve Täler.ode \\
          --set δ=3 --mesh 33 --stop EXIT --out 'δ 3' && mv 'δ 3' results
        status=$?
        rm -rf Täler.ode 'δ 3'
        exit $status
        """);
    Run run = run("sh", "job.sh", JAVA);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("Täler.ode (δ = 3)", "ξ = -1.7..0.4");
    assertThat(ResultFiles.read(folder.resolve("results")).report().barrier())
        .isCloseTo(1.5, within(1e-4));
    assertThat(folder.resolve("results").toFile().list())
        .contains("overview.png")
        .noneMatch(name -> name.startsWith("."));
  }

  @Test
  void anArchiveOfClassesThatDoesNotFitIsPassedOverInSilence() throws Exception {
    Files.writeString(folder.resolve("quasipotential-cli.jsa"), "from another Java");
    Run run = run(JAVA, "-jar", CLI, "barriers", "schlogl");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).startsWith("Model ").contains("8.06448");
    assertThat(run.err().strip()).isEqualTo("The results are in results");
  }

  /** A short run works in a second JVM, which must not outlive the one that the user knows. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void killingTheCommandEndsItsRun() throws Exception {
    Process launcher =
        new ProcessBuilder(JAVA, "-jar", CLI, "landscape", "lorenz")
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    while (launcher.isAlive() && !Files.exists(folder.resolve("results"))) {
      Thread.sleep(20);
    }
    ProcessHandle worker = launcher.children().findFirst().orElseThrow();
    launcher.destroyForcibly().waitFor();
    // An orphan stays listed until something collects it, but has no command any more.
    while (worker.info().command().isPresent()) {
      Thread.sleep(20);
    }
    assertThat(folder.resolve("results/report.json")).doesNotExist();
  }

  /** The scheduler is played by a script; scripts/slurm-test.sh uses a real one. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void theSlurmScriptsKeepOddNamesAsText() throws Exception {
    String odd = "it's $(touch hit) \"odd\"; `touch hit`";
    Files.move(folder.resolve(CLI), folder.resolve(odd + ".jar"));
    Path sbatch = Files.createDirectory(folder.resolve("bin")).resolve("sbatch");
    Files.writeString(
        sbatch,
        """
        #!/bin/sh
        for script; do :; done
        for task in $(seq "$(sed -n 's/^#SBATCH --array=1-//p' "$script" | grep . || echo 1)"); do
          SLURM_ARRAY_TASK_ID=$task sh "$script" >&2 || exit
        done
        echo '7;cluster'
        """);
    assertThat(sbatch.toFile().setExecutable(true)).isTrue();
    Run written =
        run(
            JAVA,
            "-jar",
            odd + ".jar",
            "sweep",
            "maier-stein-2d",
            "--vary",
            "beta=1..2:2",
            "--mesh",
            "33",
            "--slurm",
            "--out",
            odd);
    Run submitted = run("sh", "-c", "PATH=$PWD/bin:$PATH; " + written.out());
    assertThat(submitted.out()).as(written.err() + submitted.err()).contains("Job 7 solves");
    assertThat(Files.readAllLines(folder.resolve(odd).resolve("sweep.csv")).subList(1, 3))
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.split(",", -1)[1])).isCloseTo(0.5, within(1e-4)));
    assertThat(List.of(folder.resolve("hit"), folder.resolve(odd).resolve("hit")))
        .noneMatch(Files::exists);
  }

  private static String source(String file) {
    return Path.of(file).toAbsolutePath().toString();
  }

  private Run run(String... command) throws IOException, InterruptedException {
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  @Test
  void theWayInLoadsOnJava8AndTheUpdateSiteHoldsTheJar() throws Exception {
    try (JarFile jar = new JarFile(folder.resolve(PLUGIN).toFile())) {
      for (String name : List.of("JavaGate", "ModelOpener")) {
        JarEntry entry = jar.getJarEntry("org/quasipotential/imagej/java8/" + name + ".class");
        assertThat(jar.getInputStream(entry).readNBytes(8)[7])
            .as("the version of %s", name)
            .isEqualTo((byte) 52);
      }
    }
    Path site = Path.of("target", "update-site");
    try (InputStream index = new GZIPInputStream(Files.newInputStream(site.resolve("db.xml.gz")))) {
      String stamp =
          new String(index.readAllBytes(), StandardCharsets.UTF_8)
              .replaceFirst("(?s).*?timestamp=.(\\d+).*", "$1");
      assertThat(site.resolve("plugins/" + PLUGIN + "-" + stamp))
          .hasSameBinaryContentAs(folder.resolve(PLUGIN));
    }
  }
}
