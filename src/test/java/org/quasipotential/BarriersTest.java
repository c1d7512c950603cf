package org.quasipotential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipotential.action.Chain;
import org.quasipotential.io.LandscapeTables;
import org.quasipotential.io.ResultFiles;
import org.quasipotential.io.Table;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;

class BarriersTest {
  private static final String TILTED = "par a=0.1, c=2\nx' = x - x^3 + a\ny' = -c*y\ninit x=-1";

  @TempDir Path folder;

  @Test
  void whatChangesTheWrittenModelIsSaid() {
    String text = "grow: => X; 3*X*(1 - X/2)\n=> X; 4\nX => W; X";
    assertThat(barriers(text, Options.defaults()).report().warnings())
        .satisfiesExactly(
            held -> assertThat(held).contains("No rate depends on W"),
            clamped -> assertThat(clamped).contains("'grow' is negative"));
    assertThat(barriers("x' = y - x\ny' = x - y\ninit y=2", Options.defaults()).summary())
        .contains("Unit noise acts on all but y");
  }

  @Test
  void twoWellsGiveEveryFileAndReopenAlone() throws IOException {
    Result result = barriers(TILTED, Options.defaults().withEpsilon(0.05));
    ResultFiles.write(result, folder);
    assertThat(folder.toFile().list())
        .contains("report.json", "overview.png", "exits.csv", "path-2.csv", "fall-2.csv")
        .noneMatch(name -> name.endsWith(".tif"));
    assertThat(header("attractors"))
        .startsWith("attractor,kind,level,most_stable,x,y,occupancy,lifetime,log10_lifetime");
    assertThat(header("barriers"))
        .endsWith(",mean_time,log10_mean_time,passage_time,log10_passage_time");
    assertThat(header("sensitivity")).isEqualTo("from,to,parameter,value,derivative,elasticity");

    Path alone = Files.move(folder.resolve(ResultFiles.JSON), folder.resolve("moved.json"));
    Result reopened = ResultFiles.read(alone);
    assertThat(reopened.summary()).isEqualTo(result.summary());
    assertThat(reopened.model().parameters()).containsEntry("a", 0.1);
    assertThatThrownBy(reopened::field).isInstanceOf(InputException.class);

    Map<String, Table> tables = LandscapeTables.of(reopened.report());
    double up = Wells.tilted(0.1);
    double down = Wells.tilted(-0.1);
    assertThat(tables.get("barriers").numbers("barrier"))
        .containsExactly(new double[] {up, down}, within(1e-7));
    assertThat(tables.get("attractors").numbers("level"))
        .containsExactly(new double[] {down - up, 0}, within(1e-7));
    double slope = (Wells.tilted(0.1001) - Wells.tilted(0.0999)) / 2e-4;
    Table sensitivity = tables.get("sensitivity");
    assertThat(sensitivity.texts("parameter")).containsExactly("a", "a", "c", "c");
    assertThat(sensitivity.numbers("derivative")[0]).isCloseTo(slope, within(1e-4));
    assertThat(sensitivity.numbers("elasticity")[0]).isCloseTo(slope * 0.1 / up, within(1e-4));
  }

  @Test
  void aSavedResultGivesItsTimesAtAnotherEpsilon() {
    Result result = barriers("x' = x - x^3", Options.defaults());
    assertThat(result.report().landscape().kinetics()).isNull();
    Chain chain =
        result.revised(Options.defaults().withEpsilon(1e-4)).report().landscape().kinetics();
    double kramers = Math.log10(Math.PI * Math.sqrt(2)) + 5000 / Math.log(10);
    assertThat(chain.log10Lifetimes()[0]).isCloseTo(kramers, within(1e-3));
  }

  /** Kramers' time for the pendulum to slip by a turn, which is the end of a stay in its well. */
  @Test
  void anAngleLeadsBackToItsOwnAttractor() {
    String text = "x' = 0.6 - sin(x)\n@ fold=x";
    Options options = Options.defaults().withEpsilon(0.1);
    double barrier = 4 * 0.8 - 4 * 0.6 * Math.acos(0.6);
    Result result = Quasipotential.solve(Model.parse(text, "pendulum"), options.withProbe(7.3));
    double exact = 2 * (0.8 - Math.cos(7.3) - 0.6 * (7.3 - 2 * Math.PI - Math.asin(0.6)));
    assertThat(result.report().probes().get(0).value()).isCloseTo(exact, within(1e-4));
    Chain chain = barriers(text, options).report().landscape().kinetics();
    assertThat(chain.log10Lifetimes()[0])
        .isCloseTo(Math.log10(2 * Math.PI / 0.8 * Math.exp(barrier / 0.1)), within(1e-3));
  }

  @Test
  void oneAttractorIsAnAnswer() {
    Result result = barriers("x[1..12]' = 1 - [j]*x[j]", Options.defaults().withEpsilon(1));
    assertThat(result.report().attractor().state()[3]).isCloseTo(0.25, within(1e-9));
    assertThat(result.report().warnings()).isEmpty();
    assertThat(result.summary()).contains("12 variables", "no way out").doesNotContain("NaN");
    assertThat(ResultFiles.write(result, folder)).isEmpty();
  }

  /**
   * The barriers are about 7ε, at which the formula's times are a tenth too short, and some 600
   * journeys of each kind leave another 4%. The steps are those of Leimkuhler and Matthews.
   */
  @Test
  void threeWellsInARowAgreeWithASimulation() {
    double epsilon = 0.085;
    String text = "x' = 0.03 - 4*x*(3*x^2 - 1)*(x^2 - 1)";
    Report report = barriers(text, Options.defaults().withEpsilon(epsilon)).report();
    Chain chain = report.landscape().kinetics();

    double dt = 0.01;
    long steps = 200_000_000;
    SplittableRandom random = new SplittableRandom(1);
    double[] stay = new double[3];
    double[] left = new double[3];
    double outward = 0;
    int journeys = 0;
    boolean isOutward = true;
    int well = 0;
    double x = -1;
    double kick = 0;
    for (long step = 0; step < steps; step++) {
      double next = Math.sqrt(epsilon * dt) / 2 * random.nextGaussian();
      x += dt * (0.03 - 4 * x * (3 * x * x - 1) * (x * x - 1)) + kick + next;
      kick = next;
      int now = x < -0.9 ? 0 : x > 0.9 ? 2 : Math.abs(x) < 0.1 ? 1 : well;
      stay[well] += dt;
      outward += isOutward ? dt : 0;
      if (now != well) {
        left[well]++;
        well = now;
        journeys += isOutward && well == 2 ? 1 : 0;
        isOutward = well == 1 ? isOutward : well == 0;
      }
    }
    for (int w = 0; w < 3; w++) {
      assertThat(Math.pow(10, chain.log10Lifetimes()[w]))
          .isCloseTo(stay[w] / left[w], withinPercentage(20));
      assertThat(Math.pow(10, chain.log10Occupancies()[w]))
          .isCloseTo(stay[w] / ((double) steps * dt), withinPercentage(15));
    }
    assertThat(Math.pow(10, chain.log10PassageTimes()[0][2]))
        .isCloseTo(outward / journeys, withinPercentage(20));
  }

  private String header(String table) throws IOException {
    return Files.readAllLines(folder.resolve(table + ".csv")).get(0);
  }

  private static Result barriers(String text, Options options) {
    return Quasipotential.barriers(Model.parse(text, "model.ode"), options);
  }
}
