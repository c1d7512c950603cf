package org.quasipotential.analysis.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.quasipotential.action.Network;
import org.quasipotential.action.Track;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.solver.Reason;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

class ProjectionTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final String RING = "x'=y+x*(1-x^2-y^2)\ny'=-x+y*(1-x^2-y^2)\nz'=-z\ninit x=1";

  /** A gradient flow, with wells at x = ±1. */
  private static final String WELLS = "x'=x-x^3\ny'=-y";

  @Test
  void theLadderShowsItsFirstTerms() {
    check(Known.ladder(4, 2), "x1=-1.5..1.5,x2=-2..2", 33, Stop.at(1.1), 0, 0);
  }

  @Test
  void theLesserOfTwoStatesWins() {
    check(Known.kink(), "f=-3..3,z=-1..1", 33, Stop.at(2), 0);
  }

  /** On x + y², the straight way costs f², and above ½ two bent ones cost f − ¼. */
  @Test
  void aStationaryPathThatIsNoMinimumIsLeft() {
    Known bent =
        new Known("x'=-x\ny'=-y\nf=x+y^2", "f", y -> y[0] < 0.5 ? y[0] * y[0] : y[0] - 0.25);
    check(bent, "f=-1..2", 65, Stop.FULL, 0);
  }

  @Test
  void jumpsGivePoissonsLandscapeDownToNoMolecules() {
    check(Known.dimers(), "A=0..3,B=0..6", 65, Stop.FULL, 0);
  }

  @Test
  void aLogAxisSpansDecades() {
    Known logs =
        Known.chain()
            .on("log10(B),C", y -> Known.poisson(Math.pow(10, y[0]), 2) + Known.poisson(y[1], 0.5));
    check(logs, "log10(B)=-3..0.8,C=0.1..1.5", 33, Stop.FULL, 0);
  }

  /** It has detailed balance at (500, 1e-4), and B follows A a million times as fast as A moves. */
  @Test
  void aRareSpeciesFollowsAnAbundantOne() {
    Known pair =
        new Known(
            "=> A; 0.05\nA => ; 1e-4*A\n=> A + B; 0.05\nA + B => ; A*B\ninit A=500, B=1e-4",
            "log10(A),log10(B)",
            y -> Known.poisson(Math.pow(10, y[0]), 500) + Known.poisson(Math.pow(10, y[1]), 1e-4));
    check(pair, "log10(A)=-3..3.3,log10(B)=-6..0", 33, Stop.FULL, 0);
  }

  @Test
  void noStateLiesPastAConservedTotal() {
    Known cycle =
        new Known(
            "A => B; A\nB => C; B\nC => A; C\ninit A=3",
            "A,C",
            y ->
                Known.poisson(y[0], 1)
                    + Known.poisson(y[1], 1)
                    + Known.poisson(3 - y[0] - y[1], 1));
    check(cycle, "A=0.1..2.6,C=0.1..2.6", 17, Stop.FULL, 0);
  }

  @Test
  void aVariableNeedsNoNoiseOfItsOwn() {
    check(Known.inertialWell(), "x=-1.6..1.6,v=-1..1", 25, Stop.at(0.3), 0, 0);
  }

  @Test
  void anAngleGoesOnAcrossTheSeam() {
    Solution solution = check(Known.pendulum(), "theta=0.5..0.5+2*pi,v=-2..2", 25, Stop.at(1.5), 0);
    assertThat(solution.boxLevel()).isInfinite();
  }

  /** U = ½(r² − 1)² + z², so that W is 0 wherever the cycle has the coordinate. */
  @Test
  void aCycleIsSeenFromTheSide() {
    Known side =
        new Known(RING, "x,z", y -> Math.pow(Math.max(0, y[0] * y[0] - 1), 2) / 2 + y[1] * y[1]);
    check(side, "x=-1.5..1.5,z=-0.7..0.7", 25, Stop.at(0.4), 0);
  }

  /** From the left well, the way down from the saddle is free, and so is the right well. */
  @Test
  void whatLiesBehindASaddleIsReachedFromIt() {
    Known left =
        new Known(
            WELLS,
            "x,y",
            y -> y[1] * y[1] + (y[0] < 0 ? well(y[0]) : 0.5 + (y[0] > 1 ? well(y[0]) : 0)));
    check(left, "x=-1.6..1.6,y=-1..1", 25, Stop.at(0.9), 0, NONE);
  }

  @Test
  void theFloodStopsWhereItMeetsTheBox() {
    Known bowl = new Known("x'=-x\ny'=-2*y", "x,y", y -> y[0] * y[0] + 2 * y[1] * y[1]);
    Solution solution = check(bowl, "x=-1..2,y=-2..2", 25, Stop.BOUNDARY, 0);
    assertThat(solution.reason()).isEqualTo(Reason.BOUNDARY);
    assertThat(solution.level()).isCloseTo(1, within(1e-4));
    check(bowl, "x=1..2,y=-1..1", 9, Stop.FULL, 0);
  }

  @Test
  void theExtentHoldsTheWellUpToALevel() {
    Box box = projection(Known.dimers(), 1, Progress.NONE, 0).extent(0.5);
    assertThat(Known.poisson(box.min(0), 1)).isCloseTo(0.5, within(0.05));
    assertThat(Known.poisson(box.max(1), 2)).isCloseTo(0.5, within(0.05));
  }

  @Test
  void aPathHasAllVariablesAndTheWayOverThePass() {
    Projection projection = projection(new Known(WELLS, "x", y -> 0), 1, Progress.NONE, 0, NONE);
    Mesh mesh = Mesh.uniform(new Box(new double[] {-2}, new double[] {2}), 33);
    Track path = projection.pathTo(new double[] {1.5}, mesh, 2);
    assertThat(path.points()[0]).containsExactly(new double[] {-1, 0}, within(0.01));
    assertThat(path.end()).containsExactly(new double[] {1.5, 0}, within(1e-5));
    assertThat(path.times()).isSorted();
    for (int k = 0; k < path.points().length; k++) {
      double x = path.points()[k][0];
      assertThat(path.values()[k])
          .isCloseTo(x < 0 ? well(x) : 0.5 + (x > 1 ? well(x) : 0), within(2e-3));
    }
  }

  @Test
  void threadsChangeNothingAndProgressRises() {
    List<Double> heard = new ArrayList<>();
    Mesh mesh = Mesh.uniform(new Box(new double[] {0.2, 0.2}, new double[] {2, 4}), 17);
    Projection one = projection(Known.dimers(), 1, (stage, fraction) -> heard.add(fraction), 0);
    Projection two = projection(Known.dimers(), 2, Progress.NONE, 0);
    assertThat(two.solve(mesh, Stop.FULL, null).field().slice(0))
        .isEqualTo(one.solve(mesh, Stop.FULL, null).field().slice(0));
    assertThat(heard).isSorted().hasSizeGreaterThan(5).endsWith(1.0);
  }

  @Test
  void itCanBeCancelled() {
    Progress cancelled =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {}

          @Override
          public boolean cancelled() {
            return true;
          }
        };
    Mesh mesh = Mesh.uniform(new Box(new double[] {0.2, 0.2}, new double[] {2, 4}), 17);
    assertThatThrownBy(
            () -> projection(Known.dimers(), 2, cancelled, 0).solve(mesh, Stop.FULL, null))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aRoughFieldComesBackOnlyIfItShowsTheMeshUnfit() {
    Known known = Known.dimers();
    Mesh mesh = Mesh.uniform(new Box(new double[] {0.2, 0.2}, new double[] {3, 6}), 65);
    Projection projection = projection(known, 2, Progress.NONE, 0);
    List<Solution> seen = new ArrayList<>();
    assertThat(projection.solve(mesh, Stop.FULL, seen::add)).isSameAs(seen.get(0));
    assertThat(known.error(seen.get(0).field())).isLessThan(1e-2);
    Solution fine = projection.solve(mesh, Stop.FULL, rough -> false);
    assertThat(known.error(fine.field())).isLessThan(1e-4);
    assertThat(fine.error()).isLessThan(seen.get(0).error());
  }

  @Test
  void axesThatMoveAsOneAreRefused() {
    Known twice = new Known("x'=-x\ny'=-y\nf=2*x", "x,f", y -> 0);
    assertThatThrownBy(() -> projection(twice, 1, Progress.NONE, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("x, f", "independently");
  }

  private static double well(double x) {
    return Math.pow(x * x - 1, 2) / 2;
  }

  /** The field is right to 10⁻⁴, and to within half as much again as it says. */
  private static Solution check(
      Known known, String domain, int nodes, Stop stop, double... heights) {
    Box box = Axes.parse(Model.parse(known.text(), "test").reduced(), known.axes()).domain(domain);
    Solution solution =
        projection(known, 2, Progress.NONE, heights).solve(Mesh.uniform(box, nodes), stop, null);
    assertThat(solution.warnings()).isEmpty();
    double stated = solution.error() / solution.field().max();
    assertThat(known.error(solution.field())).isLessThan(Math.min(1e-4, 1.5 * stated));
    assertThat(stated).isLessThan(3e-4);
    return solution;
  }

  private static Projection projection(
      Known known, int threads, Progress progress, double... heights) {
    Model model = Model.parse(known.text(), "test").reduced();
    Network network = Network.of(model, Atlas.of(model, 1, Progress.NONE), 1, Progress.NONE);
    return Projection.of(network, Axes.parse(model, known.axes()), heights, threads, progress);
  }
}
