package org.quasipotential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.quasipotential.model.Model;
import org.quasipotential.model.sbml.Documents;

class TrajectoryTest {
  /** Keys and values in turn, of either kind of option. */
  private static TimeCourse run(String text, String... keysAndValues) {
    Options options = Options.defaults();
    TrajectoryOptions more = TrajectoryOptions.defaults();
    for (int k = 0; k < keysAndValues.length; k += 2) {
      if (Options.keys().contains(keysAndValues[k])) {
        options = options.with(keysAndValues[k], keysAndValues[k + 1]);
      } else {
        more = more.with(keysAndValues[k], keysAndValues[k + 1]);
      }
    }
    return Quasipotential.trajectory(Model.parse(text.replace('|', '\n'), "test"), options, more);
  }

  private static double last(TimeCourse course, String column) {
    return course.column(column)[course.rows().length - 1];
  }

  @Test
  void followsAStiffSystemOnScalesFarApart() {
    TimeCourse course =
        run("x' = -x | y' = 1e9*(1e-12*x - y) | init x=1, y=0", "time", "5", "steps", "10");
    assertThat(course.columns()).containsExactly("time", "x", "y");
    assertThat(course.rows().length).isEqualTo(11);
    for (double[] row : Arrays.copyOfRange(course.rows(), 1, 11)) {
      assertThat(row[1]).isCloseTo(Math.exp(-row[0]), withinPercentage(1e-5));
      assertThat(row[2]).isCloseTo(1e-12 * Math.exp(-row[0]), withinPercentage(1e-4));
    }
    assertThat(course.warnings()).isEmpty();
  }

  /** [S] = 6 − 5 e^(−t/2), in a compartment of size 2. */
  @Test
  void givesAmountsConcentrationsAndParameters() {
    double concentration = 6 - 5 * Math.exp(-1);
    TimeCourse course =
        run(Documents.birthAndDeath(), "time", "2", "columns", "S, [S], V, death.k");
    assertThat(course.rows()[200])
        .containsExactly(new double[] {2, 2 * concentration, concentration, 2, 0.5}, within(1e-7));
    assertThat(last(run(Documents.birthAndDeath(), "time", "2"), "S"))
        .isCloseTo(concentration, within(1e-7));
  }

  /** The molecules are Poisson's in the end, with the mean 12/ε. */
  @Test
  void jumpsAndTheirLangevinEquationHaveTheMomentsOfBirthAndDeath() {
    for (String noise : new String[] {"jump", "langevin"}) {
      TimeCourse course =
          run(
              Documents.birthAndDeath(),
              "time",
              "20",
              "steps",
              "2",
              "columns",
              "S",
              "epsilon",
              "0.25",
              "runs",
              "2000",
              "noise",
              noise);
      assertThat(last(course, "S-mean")).isCloseTo(12, within(4 * Math.sqrt(3.0 / 2000)));
      assertThat(last(course, "S-sd")).isCloseTo(Math.sqrt(3), withinPercentage(6));
    }
  }

  @Test
  void amountsNeverGoNegativeAndTotalsAreKept() {
    String model = "A => B; 5*A | B => A; 0.1*B | init A=0.3, B=0.2";
    for (String noise : new String[] {"jump", "langevin"}) {
      TimeCourse course =
          run(model, "time", "100", "steps", "2000", "epsilon", "0.1", "noise", noise);
      assertThat(Arrays.stream(course.column("A")).min().orElseThrow()).isZero();
      assertThat(course.warnings()).hasSize(noise.equals("jump") ? 0 : 1);
      for (double[] row : course.rows()) {
        assertThat(row[1] + row[2]).isCloseTo(0.5, within(1e-10));
      }
    }
    double[] end = run(model, "time", "1", "epsilon", "0.1", "noise", "unit").rows()[200];
    assertThat(end[1] + end[2]).isCloseTo(0.5, within(1e-10));
    TimeCourse drained = run("A => ; 1 | init A=3", "time", "50", "epsilon", "1");
    assertThat(last(drained, "A")).isZero();
    assertThat(drained.warnings()).anyMatch(warning -> warning.contains("did not fire"));
  }

  /** With the rate c = t, X(2) is Poisson's with the mean 2; y = ∫X dt has the mean 8/6. */
  @Test
  void jumpsAndEquationsDriveEachOther() {
    TimeCourse course =
        run("=> X; c | c' = 1 | y' = X", "time", "2", "steps", "1", "epsilon", "1", "runs", "2000");
    assertThat(last(course, "X-mean")).isCloseTo(2, within(4 * Math.sqrt(2.0 / 2000)));
    assertThat(last(course, "X-sd")).isCloseTo(Math.sqrt(2), withinPercentage(7));
    assertThat(last(course, "y-mean")).isCloseTo(8.0 / 6, within(4 * Math.sqrt(16.0 / 12 / 2000)));
    assertThat(last(course, "c-sd")).isLessThan(1e-12);
  }

  @Test
  void noiseDependsOnTheSeedAndNotOnTheThreads() {
    String model = "=> X; 10 | X => ; X";
    TimeCourse one = run(model, "time", "3", "epsilon", "1", "runs", "600", "threads", "1");
    assertThat(run(model, "time", "3", "epsilon", "1", "runs", "600", "threads", "3").rows())
        .isDeepEqualTo(one.rows());
    assertThat(run(model, "time", "3", "epsilon", "1", "runs", "600", "seed", "2").column("X-mean"))
        .isNotEqualTo(one.column("X-mean"));
  }

  @Test
  void saysWhereItCannotBeTrustedOrCannotGoOn() {
    String lorenz =
        "x' = 10*(y - x) | y' = x*(28 - z) - y | z' = x*y - 8/3*z | init x=1, y=1, z=20";
    assertThat(run(lorenz, "time", "5").warnings()).isEmpty();
    assertThat(run(lorenz, "time", "60").warnings()).singleElement().asString().contains("chaos");
    assertThatThrownBy(() -> run("x' = x^2 | init x=1", "time", "2"))
        .hasMessageContainingAll("past the time 1", "shorter time");
    assertThatThrownBy(() -> run("=> X; 1", "time", "1", "epsilon", "1e-20"))
        .hasMessageContainingAll("1e20 jumps", "langevin");
    assertThatThrownBy(() -> run("x' = -x")).hasMessageContaining("Give time");
    assertThatThrownBy(() -> run("x' = -x", "time", "1", "runs", "5"))
        .hasMessageContaining("Give epsilon");
    assertThatThrownBy(() -> run("x' = -x", "time", "1", "columns", "z"))
        .hasMessageContaining("'z'");
  }
}
