package org.quasipotential.action;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.quasipotential.action.Chain.Way;

class ChainTest {
  private static final double LN_10 = Math.log(10);
  private static final double NAN = Double.NaN;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Both are balances that determine the answer: πQ = 0, and Qm = −1 off the target. */
  @Property(tries = 50, seed = "1")
  void satisfiesTheEquationsOfTheChain(
      @ForAll @IntRange(min = 2, max = 7) int n, @ForAll long seed) {
    Random random = new Random(seed);
    List<Way> ways = new ArrayList<>();
    double[][] rates = new double[n][n];
    for (int w = 0; w < 3 * n; w++) {
      int to = w < n ? (w + 1) % n : random.nextInt(n);
      Way way = new Way(w % n, to, 3 * random.nextDouble(), 0.5 + random.nextDouble());
      ways.add(way);
      rates[way.from()][to] += Math.exp(-way.barrier()) / way.prefactor();
    }
    Chain chain = Chain.of(n, ways, 1);
    double total = 0;
    for (int i = 0; i < n; i++) {
      double out = 0;
      double in = 0;
      for (int j = 0; j < n; j++) {
        out += rates[i][j];
        in += Math.pow(10, chain.log10Occupancies()[j]) * rates[j][i];
        double change = 0;
        for (int k = 0; k < n; k++) {
          change += rates[i][k] * (time(chain, k, j) - time(chain, i, j));
        }
        assertThat(i == j ? time(chain, i, j) - 1 : change).isCloseTo(-1, within(1e-9));
      }
      double share = Math.pow(10, chain.log10Occupancies()[i]);
      total += share;
      assertThat(in).isCloseTo(out * share, within(1e-12));
      assertThat(chain.log10Lifetimes()[i]).isCloseTo(-Math.log10(out), within(1e-12));
    }
    assertThat(total).isCloseTo(1, within(1e-12));
  }

  /** In a row, the time from end to end is 1/r₀₁ + 1/r₁₂ + r₁₀/(r₀₁·r₁₂). */
  @Example
  void timesMayDifferByThousandsOfDecades() {
    Chain chain =
        Chain.of(
            3, List.of(way(0, 1, 900), way(1, 0, 1), way(1, 2, 2000), way(2, 1, 5)), 1 / LN_10);
    assertThat(chain.log10Lifetimes()).containsExactly(new double[] {900, 1, 5}, within(1e-9));
    assertThat(chain.log10Occupancies())
        .containsExactly(new double[] {0, -899, -2894}, within(1e-9));
    assertThat(chain.log10PassageTimes()[0][2]).isCloseTo(2899, within(1e-9));
    assertThat(chain.log10PassageTimes()[2][0]).isCloseTo(Math.log10(100_010), within(1e-9));
  }

  @Example
  void aMissingPrefactorSpoilsOnlyWhatDependsOnIt() {
    List<Way> ways = new ArrayList<>(List.of(way(0, 1, 3), way(1, 0, 2), new Way(0, 1, 9, NAN)));
    assertThat(Chain.of(2, ways, 1 / LN_10).log10Lifetimes())
        .containsExactly(new double[] {3, 2}, within(1e-5));
    ways.add(new Way(0, 1, 3.5, NAN));
    Chain chain = Chain.of(2, ways, 1 / LN_10);
    assertThat(chain.log10Lifetimes()[0]).isNaN();
    assertThat(chain.log10Occupancies()[1]).isNaN();
    assertThat(chain.log10PassageTimes()[1][0]).isCloseTo(2, within(1e-9));

    Chain even = Chain.of(2, List.of(new Way(0, 1, 3, NAN), new Way(1, 0, 3, NAN)), 0.1);
    assertThat(even.log10Occupancies()[0]).isNaN();
    Chain open = Chain.of(2, List.of(way(0, 1, 3), way(1, 0, 2), way(1, 0, NAN)), 0.1);
    assertThat(open.log10Lifetimes()[1]).isNaN();
    assertThat(open.log10Lifetimes()[0]).isCloseTo(30 / LN_10, within(1e-9));
  }

  @Example
  void aWayElsewhereShortensTheLifetimeAndCountsIfItIsTakenFirst() {
    Chain rare = Chain.of(2, List.of(way(0, 1, 3), way(1, 0, 3), way(1, -1, 9)), 1 / LN_10);
    assertThat(rare.log10Occupancies()[0]).isCloseTo(Math.log10(0.5), within(1e-9));
    assertThat(rare.log10PassageTimes()[1][0]).isCloseTo(3, within(1e-5));

    Chain leaky = Chain.of(2, List.of(way(0, 1, 3), way(1, 0, 2), way(1, -1, 2)), 1 / LN_10);
    assertThat(leaky.log10Lifetimes()[1]).isCloseTo(Math.log10(50), within(1e-9));
    assertThat(leaky.log10PassageTimes()[1][0]).isEqualTo(NEVER);
    assertThat(leaky.log10PassageTimes()[0][1]).isCloseTo(3, within(1e-9));
    assertThat(leaky.log10Occupancies()[0]).isNaN();
  }

  @Example
  void anAbsorbingStateTakesAllTheTime() {
    Chain chain = Chain.of(2, List.of(way(0, 1, 3)), 1 / LN_10);
    assertThat(chain.log10Occupancies()).containsExactly(-NEVER, 0);
    assertThat(chain.log10Lifetimes()[1]).isEqualTo(NEVER);
    assertThat(chain.log10PassageTimes()[1][0]).isEqualTo(NEVER);
    assertThat(Chain.of(3, List.of(way(1, 0, 3), way(1, 2, 3)), 1).log10Occupancies()[0]).isNaN();
  }

  private static Way way(int from, int to, double barrier) {
    return new Way(from, to, barrier, 1);
  }

  private static double time(Chain chain, int from, int to) {
    return Math.pow(10, chain.log10PassageTimes()[from][to]);
  }
}
