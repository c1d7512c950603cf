package org.quasipotential.model;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quasipotential.model.Evaluate.diffusion;
import static org.quasipotential.model.Evaluate.drift;
import static org.quasipotential.model.Evaluate.jacobian;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Ode;

class SamplesTest {
  private interface Formula {
    double[] at(double x, double y, double z);
  }

  private static final Map<String, Formula> FORMULAS =
      Map.ofEntries(
          entry(
              "example1",
              (x, y, z) -> of(-3 * x - 4 * y - z, 3 * x - 4 * y - z, 3 * x + 4 * y - z)),
          entry("example2", rotated(Math.sqrt(3) / 2)),
          entry("example3", rotated(5)),
          entry("example4", doubleWell(1)),
          entry("example5", doubleWell(10)),
          entry("example6", SamplesTest::circle),
          entry("example7", SamplesTest::squircle),
          entry("gene-switch", SamplesTest::geneSwitch),
          entry("maier-stein", (x, y, z) -> of(x * (1 - x * x - 10 * y * y), -y - x * x * y, -z)),
          entry("maier-stein-2d", (x, y, z) -> of(x * (1 - x * x - 10 * y * y), -y - x * x * y)),
          entry("toggle-switch", (u, v, z) -> of(3 / (1 + v * v) - u, 3 / (1 + u * u) - v)),
          entry("consumer-resource", SamplesTest::plankton),
          entry(
              "oscillator",
              (x, y, z) -> of(y + x * (1 - x * x - y * y), -x + y * (1 - x * x - y * y))),
          entry("thermohaline", (s, y, z) -> of(1.1 - s - 6.2 * s * (s - 1) * (s - 1))),
          entry("kramers", (x, v, z) -> of(v, x - x * x * x - v)),
          entry("schlogl", (x, y, z) -> of(0.015 * x * x - x * x * x / 60000 + 200 - 3.5 * x)),
          entry("sis", (s, i, z) -> of(i - 2 * s * i, 2 * s * i - i)),
          entry("lorenz", (x, y, z) -> of(10 * (y - x), 15 * x - y - x * z, x * y - 8 * z / 3)),
          entry(
              "three-wells",
              (x, y, z) -> of(-12 * Math.pow(x, 5) + 16 * Math.pow(x, 3) - 4 * x - 0.1, -y)));

  static List<String> names() {
    return Samples.names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void isReadWithoutAWarning(String name) {
    assertThat(Samples.model(name).requireSolvable().warnings()).isEmpty();
  }

  static Set<String> formulas() {
    return new TreeSet<>(FORMULAS.keySet());
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void matchesItsFormula(String name) {
    Model model = Samples.model(name);
    Formula formula = FORMULAS.get(name);
    int n = model.dimension();
    Model java =
        Model.of(
            model.variables(),
            (x, b) -> System.arraycopy(formula.at(x[0], x[1 % n], x[n - 1]), 0, b, 0, n));
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double[] x = random.doubles(n, -2, 2).toArray();
      assertThat(drift(model, x)).containsExactly(drift(java, x), within(1e-12));
      assertThat(jacobian(model, x)).containsExactly(jacobian(java, x), within(1e-7));
    }
  }

  @Test
  void everyFileIsListed() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("sample-data"))) {
      assertThat(files.map(file -> file.getFileName().toString()).filter(f -> f.endsWith(".ode")))
          .containsExactlyInAnyOrderElementsOf(names().stream().map(n -> n + ".ode").toList());
    }
    assertThatThrownBy(() -> Samples.text("lorentz")).hasMessageContaining("'lorenz'?");
  }

  @Test
  void statedEquilibriaAreEquilibria() {
    Model gene = Samples.model("gene-switch");
    assertThat(drift(gene, 0.0402067142317042, 1.608268569268167, 0.00025865277908958))
        .containsExactly(new double[3], within(1e-11));
    assertThat(drift(gene, 29.37686008059807, 1175.074403223923, 138.0799853112059))
        .containsExactly(new double[3], within(1e-9));
    Model plankton = Samples.model("consumer-resource");
    for (double[] x : List.of(of(1.405, 2.808), of(4.904, 4.062), of(4.201, 4.004))) {
      assertThat(drift(plankton, x)).containsExactly(new double[2], within(1e-3));
    }
    assertThat(drift(Samples.model("toggle-switch"), 1.5 + Math.sqrt(1.25), 1.5 - Math.sqrt(1.25)))
        .containsExactly(new double[2], within(1e-14));
  }

  /** The states are those of the models in BioModels, to the digits that are given. */
  @ParameterizedTest
  @CsvSource({"somites, RA, 0.1988", "mapk, M, 323.76", "gardner, u, 0.3324"})
  void aNetworkSettlesWhereItsSourceDoes(String name, String species, double expected) {
    Model model = Samples.model(name).reduced();
    double[] scale = new double[model.dimension()];
    Arrays.fill(scale, 1);
    Integrator flow = Integrator.of(Ode.of(model::drift, model::jacobian), 1e-8, scale);
    flow.start(model.init());
    assertThat(flow.advanceTo(1e6)).isTrue();
    assertThat(model.quantity(species).value(flow.x()))
        .isCloseTo(expected, within(3e-4 * expected));
  }

  @Test
  void toggleSwitchDiffusesAtTheSumOfItsRates() {
    assertThat(diffusion(Samples.model("toggle-switch"), 2, 1))
        .containsExactly(of(1.5 + 2, 0, 0, 0.6 + 1), within(1e-14));
  }

  private static double[] of(double... values) {
    return values;
  }

  private static Formula rotated(double rho) {
    double[] r =
        Matrices.product(
            Matrices.product(turn(1, 2, 2 * Math.PI / 3), turn(2, 0, Math.PI / 8)),
            turn(0, 1, Math.PI / 5));
    double[] j = of(-1, 0, 0, 0, -0.5, -rho, 0, rho, -0.5);
    double[] a = Matrices.product(Matrices.product(Matrices.transpose(r), j), r);
    return (x, y, z) -> Matrices.apply(a, of(x, y, z));
  }

  /** The rotation that takes one axis towards another. */
  private static double[] turn(int from, int to, double angle) {
    double[] r = Matrices.identity(3);
    r[3 * from + from] = Math.cos(angle);
    r[3 * to + to] = Math.cos(angle);
    r[3 * to + from] = Math.sin(angle);
    r[3 * from + to] = -Math.sin(angle);
    return r;
  }

  private static Formula doubleWell(double rho) {
    return (x, y, z) -> {
      double cubic = Math.pow(x, 3) - x;
      return of(-2 * cubic - rho * (y + z), -y + 2 * rho * cubic, -z + 2 * rho * cubic);
    };
  }

  private static double[] circle(double x, double y, double z) {
    double angle = Math.atan2(y, x);
    double pull = 1 - z * z;
    return of(pull * Math.cos(angle) - x - y, pull * Math.sin(angle) - y + x, pull * z);
  }

  private static double[] squircle(double x, double y, double z) {
    double pull = 2 + z - z * z;
    double r = Math.sqrt(Math.hypot(x * x, y * y));
    return of(pull * x / r - x - y * y * y, pull * y / r + x * x * x - y, pull * z);
  }

  private static double[] geneSwitch(double m, double n, double d) {
    return of(
        (20 + 400 * d) / (50 + d) - 10 * m,
        40 * m - n - 4e-4 * n * n + 4 * d,
        2e-4 * n * n - 2 * d);
  }

  private static double[] plankton(double x, double y, double z) {
    double response = x * x / (1 + x * x);
    return of(1.54 * x * (1 - x / 10.14) - response * y, y * (0.476 * response - 0.112509 * y));
  }
}
