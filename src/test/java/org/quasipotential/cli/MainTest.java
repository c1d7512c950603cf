package org.quasipotential.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipotential.Options;
import org.quasipotential.Quasipotential;
import org.quasipotential.Report;
import org.quasipotential.Wells;
import org.quasipotential.io.ResultFiles;
import org.quasipotential.model.Samples;
import org.quasipotential.support.Progress;

class MainTest {
  private record Run(int status, String out, String err) {}

  @TempDir Path folder;

  @Test
  void solveTakesEveryOptionAndKeepsMessagesOffStandardOutput() {
    Run run =
        run(
            "solve example4 --out @ --mesh 17x19x21 --domain x=-1.9..0 --init x=-0.9 --set rho=0.5 --method classic --k 4"
                + " --factoring 0.2 --stop 0.5 --probe -1,0.4,0 --probe -0.1,0,0 --epsilon 0.1 --threads 1 --derived ratio,density --show");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .contains("rho = 0.5", "x = -1.9..0", "17x19x21", "classic")
        .doesNotContain("Warning");
    assertThat(run.err())
        .contains("Warning: The probe at x = -0.1", "no display")
        .doesNotContain("\r");
    Report report = ResultFiles.read(folder).report();
    assertThat(report.k()).isEqualTo(4);
    assertThat(report.probes().get(0).value()).isCloseTo(0.16, within(0.01));
    assertThat(folder.toFile().list()).contains("ratio.tif", "density.tif", "overview.png");
  }

  @Test
  void barriersArePrintedBeforeTheFieldAndOnlyOnce() {
    Run run = run("landscape three-wells --mesh 33 --out @");
    assertThat(run.out()).containsOnlyOnce("1 to 2").containsSubsequence("Barrier", "Field");
    List<String> heard = new ArrayList<>();
    Progress cancelling =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {}

          @Override
          public void announce(String lines) {
            heard.add(lines);
          }

          @Override
          public boolean cancelled() {
            return !heard.isEmpty();
          }
        };
    assertThatThrownBy(
            () ->
                Quasipotential.landscape(
                    Samples.model("three-wells"), Options.defaults(), cancelling))
        .isInstanceOf(CancellationException.class);
    assertThat(run.out()).startsWith(heard.get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solve                                           | MODEL
      slove example1                                  | solve
      solve example1 --mesj 9                         | --mesh
      solve nothing.ode                               | There is no file nothing.ode
      solve @                                         | is a folder
      solve @/bad.ode                                 | line 2
      solve example1 --mesh 3                         | 5 to 65536
      solve example1 --out @/bad.ode                  | Cannot write in the folder
      solve example1 --out @ --mesh 60000             | 2^34
      solve example4 --out @ --set roh=1              | rho
      solve example1 --out @ --derived density        | --epsilon
      solve example1 --out @ --derived curl           | rotation
      solve maier-stein-2d --out @ --mesh 60000       | more than an image can hold
      barriers example4 --out @ --noise jump          | reactions
      barriers example4 --out @ --mesh 9              | --mesh
      sweep example4 --out @ --vary rho=1..2:2 --submit | --slurm
      solve example4 --out @ --domain x=5..6          | outside
      simulate example4 --out @                       | epsilon
      sweep example4 --out @                          | --vary
      sweep example4 --out @ --vary rho=1..2          | rho=1..10:19
      resume @                                        | holds no sweep
      analyse @/bad.ode                               | not a TIFF
      drift maier-stein --out @/d.tif                 | needs a box
      drift example1 --mesh 9 --out @/no/d.tif        | no such file or folder
      drift @/bad.ode --out @/bad.ode                 | End its name in one of .tif
      samples exampel1                                | example1
      imagej                                          | needs a display
      """)
  void badInputGivesStatus2AndAMessageAlone(String line, String message) throws IOException {
    Files.writeString(folder.resolve("bad.ode"), "x' = -x\ny' = -y +* 2\n");
    Run run = run(line);
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("Exception", "\tat ");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void everyOptionOfTheApiIsAFlagAndEveryFlagIsInTheManual() throws IOException {
    assertThat(run("solve --help").out())
        .contains(Options.keys().stream().map(key -> "--" + key).toList());
    StringBuilder pages = new StringBuilder();
    try (Stream<Path> files = Files.list(Path.of("docs"))) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        pages.append(Files.readString(page));
      }
    }
    String manual = pages.toString();
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+)  ")
            .matcher(run("--help").out())
            .results()
            .map(line -> line.group(1))
            .toList();
    assertThat(commands).contains("barriers", "solve", "imagej");
    for (String command : commands) {
      Run help = run(command + " --help");
      assertThat(help.status()).isZero();
      Stream<String> flags =
          Pattern.compile("--[a-z]+").matcher(help.out()).results().map(flag -> flag.group());
      assertThat(Stream.concat(Stream.of("`" + command), flags))
          .filteredOn(word -> !manual.contains(word))
          .as("what the manual lacks of " + command)
          .isEmpty();
    }
  }

  @Test
  void aPrintedSampleCanBeCheckedAndCutDown() throws IOException {
    assertThat(run("samples").out()).contains(Samples.names());
    Files.writeString(folder.resolve("mine.ode"), run("samples example4").out());
    assertThat(run("check @/mine.ode --freeze z=0.25").out())
        .contains("x, y\n", "rho = 1", "z = 0.25", "Noise");
  }

  @Test
  void aSavedResultAnswersNewQuestions() {
    ResultFiles.write(Wells.planar(), folder);
    assertThat(run("analyse @ --epsilon 0.001 --probe -1,0.5").out())
        .contains("e434", "U(ξ = -1, y = 0.5)");
    List<String> path = run("analyse @/quasipotential.tif --to -0.5,0").out().lines().toList();
    assertThat(path.get(0)).isEqualTo("ξ,y,U");
    assertThat(path.get(path.size() - 1)).startsWith("-0.5,0,");
    assertThat(Double.parseDouble(path.get(path.size() - 1).split(",", -1)[2]))
        .isCloseTo(0.5625, within(1e-3));
    assertThat(run("analyse @ --derived gradient --out @/more").status()).isZero();
    assertThat(folder.resolve("more/gradient.tif")).isRegularFile();
  }

  @Test
  void aDriftImageServesAsTheModel() {
    assertThat(
            run("drift maier-stein-2d --set beta=1 --domain x=-1.6..0.4,y=-1..1 --out @/flow.tif")
                .status())
        .isZero();
    assertThat(run("solve @/flow.tif --mesh 41 --stop exit --out @").status()).isZero();
    assertThat(ResultFiles.read(folder).report().barrier()).isCloseTo(0.5, within(1e-3));
  }

  @Test
  void noCommandReplacesTheFileThatItReads() throws IOException {
    assertThat(run("drift example1 --mesh 9 --out @/rotation.tif").status()).isZero();
    byte[] drift = Files.readAllBytes(folder.resolve("rotation.tif"));
    ResultFiles.writeTiff(Wells.planar(), folder.resolve("ratio.tif"), Progress.NONE);
    for (String line :
        List.of(
            "drift @/rotation.tif --mesh 5 --out @/./rotation.tif",
            "solve @/rotation.tif --derived rotation --out @",
            "landscape @/rotation.tif --out @/.",
            "analyse @/ratio.tif --derived ratio --out @")) {
      Run run = run(line);
      assertThat(run.status()).as(line).isEqualTo(2);
      assertThat(run.err()).contains("is being read");
    }
    assertThat(folder.resolve("rotation.tif")).hasBinaryContent(drift);
  }

  @Test
  void aLandscapeAndASimulationAreWrittenAndReopen() {
    Run landscape = run("landscape three-wells --set tilt=0 --mesh 65x33 --out @");
    assertThat(landscape.status()).as(landscape.err()).isZero();
    assertThat(folder.toFile().list()).contains("basins.tif", "barriers.csv", "attractors.csv");
    assertThat(run("analyse @").out()).isEqualTo(landscape.out());
    // The path to a point starts in the well that the point lies in.
    assertThat(run("analyse @ --to 0.8,0.2").out().lines().toList().get(1))
        .matches("(1|1\\.0000.*|0\\.9999.*),.*");

    Run simulation =
        run("simulate three-wells --mesh 33 --epsilon 0.3 --paths 4 --time 50 --seed 7 --out @");
    assertThat(simulation.status()).as(simulation.err()).isZero();
    assertThat(simulation.err()).contains("weak noise only").doesNotContain("with simulate");
    assertThat(folder.toFile().list()).contains("transitions.csv").doesNotContain("basins.tif");
    assertThat(run("analyse @ --out @").out()).isEqualTo(simulation.out());
    assertThat(folder.resolve("samples.tif")).as("which only the run can make").isRegularFile();
    assertThat(folder.resolve("report.json")).content().contains("samples.tif");
  }

  @Test
  void figureDrawsAStoredResultAndRefusesWhatWouldHaveNoEffect() {
    String figure = "figure src/test/resources/compatibility/version-1-landscape.tif --save @/f.";
    assertThat(run(figure + "svg --colors magma --paths false").status()).isZero();
    assertThat(folder.resolve("f.svg")).content().contains(">attractor<").doesNotContain("1 → 2");
    assertThat(run(figure + "svg --kind barriers").status()).isZero();
    assertThat(folder.resolve("f.svg")).content().contains("Heights and barriers", "1 → 2");
    assertThat(run(figure + "obj").status()).isZero();
    assertThat(folder.resolve("f.obj")).content().contains("\nf ");
    assertThat(run(figure + "png --azimuth 10 --at 0").err()).contains("does not take --at");
    assertThat(run(figure + "png --colors jet").err()).contains("viridis");
  }

  @Test
  void aTerminalGetsAProgressBarThatLeavesNoTrace() {
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err), true);
    terminal.report("Marching", 0.5);
    terminal.tell("Done");
    assertThat(err.toString()).matches("\r\\[#{12}\\.{12}]  50% Marching +\r +\rDone\\R");
  }

  @Test
  void theBarDoesNotGoBackWhenTheFilesAreWritten() {
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err), true);
    Main.run(terminal, "solve", "example1", "--mesh", "129", "--out", folder.toString());
    assertThat(
            Pattern.compile("] +(\\d+)% ")
                .matcher(err.toString())
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .toList())
        .isNotEmpty()
        .isSorted();
  }

  /** Runs the words of a line, in which @ stands for the test's folder. */
  private Run run(String line) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Arrays.stream(line.split(" ", -1))
            .map(word -> word.replace("@", folder.toString()))
            .toArray(String[]::new);
    int status = Main.run(new Terminal(new PrintWriter(out), new PrintWriter(err), false), args);
    return new Run(status, out.toString().replace(System.lineSeparator(), "\n"), err.toString());
  }
}
