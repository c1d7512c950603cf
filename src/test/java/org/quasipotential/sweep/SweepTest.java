package org.quasipotential.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipotential.Options;
import org.quasipotential.Wells;
import org.quasipotential.io.Table;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

class SweepTest {
  private static final Options OPTIONS = Options.defaults().withMesh(33).withEpsilon(0.1);

  /** The well at x = −√a has the barrier b·a²/2, and no box is given. */
  private static final String PITCHFORK = "par a=1, b=1\nx' = b*(a*x - x^3)\ny' = -y\ninit x=-1";

  @TempDir Path folder;

  @Test
  void twoParametersGiveATableAPlotAndAHyperstack() throws IOException {
    SweepResult result =
        open(PITCHFORK, OPTIONS, "A=2..-1:2, b=1..2:2", true, folder).run(Progress.NONE);
    Table table = result.table();
    assertThat(Files.readAllLines(folder.resolve("sweep.csv")))
        .hasSize(5)
        .first()
        .asString()
        .startsWith("a,b,barrier,");
    assertThat(table.numbers("a")).containsExactly(2, -1, 2, -1);
    assertThat(table.texts("status"))
        .containsExactly("ok", "attractor gone", "ok", "attractor gone");
    assertThat(table.numbers("barrier")[0]).isCloseTo(2, within(1e-3));
    assertThat(table.numbers("barrier")[1]).isNaN();
    assertThat(table.numbers("log10_mean_time")[2])
        .isCloseTo(Math.log10(Math.PI * Math.sqrt(2) / 4 * Math.exp(40)), within(0.02));
    assertThat(Files.readString(folder.resolve("sweep.svg"))).contains("b = 2", "mean time");

    ImagePlus stack = IJ.openImage(folder.resolve("sweep.tif").toString());
    assertThat(stack.getNFrames()).isEqualTo(4);
    assertThat(stack.getStack().getSliceLabel(3)).isEqualTo("a = 2, b = 2");
    Calibration scale = stack.getCalibration();
    int i = (int) scale.getRawX(-1);
    int j = (int) scale.getRawY(0.3);
    for (int b = 1; b <= 2; b++) {
      double exact =
          b * Math.pow(Math.pow(scale.getX(i), 2) - 2, 2) / 2 + Math.pow(scale.getY(j), 2);
      assertThat(stack.getStack().getVoxel(i, j, 2 * b - 2)).isCloseTo(exact, within(5e-3));
      assertThat(stack.getStack().getVoxel(i, j, 2 * b - 1)).isNaN();
    }
  }

  @Test
  void withNoFieldAskedForItNeedsNoMeshAndSaysWhereTimesAreRough() throws IOException {
    String text = "par a=0\nx' = x - x^3 + a\ny' = -y\nz' = -2*z\nw' = -3*w\ninit x=-1";
    Options options = Options.defaults().withEpsilon(0.05);
    SweepResult result = open(text, options, "a=0..0.45:4", false, folder).run(Progress.NONE);
    Table table = result.table();
    for (int row = 0; row < 3; row++) {
      assertThat(table.numbers("barrier")[row]).isCloseTo(Wells.tilted(0.15 * row), within(1e-7));
      assertThat(table.numbers("mesh_value")[row]).isNaN();
    }
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .startsWith("At a = 0.3: The mean time holds for weak noise only");
    assertThat(result.findings()).contains("ends near a = 0.3849");
    assertThat(Files.readString(folder.resolve("sweep.svg"))).contains("bifurcation", "rough");
  }

  @Test
  void ofTwinSaddlesTheTableKeepsToOne() {
    String text = "par a=1\nx' = -x + a*x^3\ny' = -y + 0.3*x^2";
    Table table =
        open(text, Options.defaults(), "a=1..3:7", false, folder).run(Progress.NONE).table();
    double side = Math.signum(table.numbers("exit_x")[0]);
    for (int row = 0; row < 7; row++) {
      assertThat(table.numbers("twins")[row]).isEqualTo(2);
      assertThat(table.numbers("exit_x")[row])
          .isCloseTo(side / Math.sqrt(table.numbers("a")[row]), within(1e-6));
    }
  }

  @Test
  void anInterruptedSweepAndOneInTasksGiveTheSameFile() throws IOException {
    open(folder.resolve("whole")).run(Progress.NONE);

    Progress kill =
        (stage, fraction) -> {
          if (stage.startsWith("Value 3")) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> open(folder.resolve("resumed")).run(kill))
        .isInstanceOf(CancellationException.class);
    Files.writeString(folder.resolve("resumed/values/0001.json"), "{\"values\": ");
    Set<String> solved = ConcurrentHashMap.newKeySet();
    open(folder.resolve("resumed")).run((stage, fraction) -> solved.add(stage.substring(0, 7)));
    assertThat(solved).containsExactlyInAnyOrder("Value 1", "Value 3");

    Path tasks = folder.resolve("tasks");
    open(tasks);
    Sweep.reopen(tasks, 1).solve(1, 2, Progress.NONE);
    SweepResult part = Sweep.reopen(tasks, 1).collect(Progress.NONE);
    assertThat(part.table().texts("status")).containsExactly("not computed", "ok", "not computed");
    assertThat(part.isComplete()).isFalse();
    Sweep.reopen(tasks, 2).solve(0, 2, Progress.NONE);
    assertThat(Sweep.reopen(tasks, 1).collect(Progress.NONE).table().numbers("barrier"))
        .containsExactly(new double[] {0.5, 0.75, 1}, within(1e-4));

    assertThat(folder.resolve("resumed/sweep.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/sweep.csv"));
    assertThat(tasks.resolve("sweep.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/sweep.csv"));
  }

  @Test
  void aFolderThatHoldsAnotherSweepIsRefused() throws IOException {
    open(folder);
    refuses(Wells.PLANAR.replace("-y", "-2*y"), OPTIONS, "δ=1..2:3", "text differs");
    refuses(Wells.PLANAR, OPTIONS.withMesh(35), "δ=1..2:3", "mesh was 33");
    refuses(Wells.PLANAR, OPTIONS, "δ=1..2:4", "values differ");
    assertThat(
            open(
                    Wells.PLANAR.replace("\n", "\r\n"),
                    OPTIONS.withThreads(1),
                    "δ=1.0..2:3",
                    false,
                    folder)
                .size())
        .isEqualTo(3);
    Files.delete(folder.resolve("sweep.json"));
    refuses(Wells.PLANAR, OPTIONS, "δ=1..2:3", "missing");
  }

  @Test
  void badRequestsAreRefusedBeforeTheFolderIsTouched() {
    refuses(PITCHFORK, OPTIONS, "rho=1..2:3", "rho");
    refuses(PITCHFORK, OPTIONS, "a=1..2:3, A=1..2:3", "twice");
    refuses(PITCHFORK, OPTIONS.withMesh(9, 9, 9), "a=1..2:3", "does not fit");
    refuses("par a=0\nx' = -x + a*sin(t)\ny' = -y", OPTIONS, "a=0..1:2", "sin(t)");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aValueThatCannotBeSolvedIsARowThatSaysWhy() {
    Sweep sweep =
        open(PITCHFORK, OPTIONS.with("domain", "x=-1.8..0.5,y=-1..1"), "a=1..9:2", false, folder);
    Table table = sweep.run(Progress.NONE).table();
    assertThat(table.texts("status")).containsExactly("ok", "failed");
    assertThat(table.texts("note").get(1)).contains("outside");
    assertThat(sweep.done()).isEqualTo(1);
  }

  private void refuses(String text, Options options, String vary, String cause) {
    assertThatThrownBy(() -> open(text, options, vary, false, folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private static Sweep open(Path folder) {
    return open(Wells.PLANAR, OPTIONS, "δ=1..2:3", false, folder);
  }

  private static Sweep open(String text, Options options, String vary, boolean stack, Path folder) {
    return Sweep.open(
        new Sweep.Request(text, "model.ode", options, Vary.parse(vary), stack),
        folder,
        Progress.NONE);
  }
}
