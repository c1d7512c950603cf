package org.quasipotential.action;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Markov chain that hops between attractors at the rates exp(−barrier/ε)/prefactor. Times and
 * shares are decimal logarithms, with NaN for what is not known.
 *
 * <p>A way whose barrier or prefactor is not known gets a stand-in. The chain is solved with
 * several, and a number that depends on the choice is not known.
 *
 * @param log10Lifetimes the mean stay in each attractor; infinite if nothing leads out
 * @param log10Occupancies the share of the time that is spent in each, in the long run. Where ways
 *     lead elsewhere, it is the share until then, if the chain has mixed by then.
 * @param log10PassageTimes the mean time from each attractor (row) to first reach each other, by
 *     any route; infinite if more than a thousandth of all journeys never arrive
 */
public record Chain(
    double[] log10Lifetimes, double[] log10Occupancies, double[][] log10PassageTimes) {
  private static final double NEVER = Double.NEGATIVE_INFINITY;
  private static final double LN_10 = Math.log(10);

  /** A share of the journeys, or a relative change of a number, that may be passed over. */
  private static final double SLIGHT = 1e-3;

  /** Its multiples spread evenly modulo 1, so that no two stand-ins change alike. */
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /**
   * One way out of an attractor. The rates of several between the same two add.
   *
   * @param to an attractor's index, or a negative number if the way leads to none
   */
  public record Way(int from, int to, double barrier, double prefactor) {
    private double lnRate(double epsilon) {
      return -barrier / epsilon - Math.log(prefactor);
    }
  }

  /** The chain of so many attractors. A way round to the same one counts in its lifetime only. */
  public static Chain of(int states, List<Way> ways, double epsilon) {
    Chain chain = solve(rates(states, ways, epsilon, 0));
    if (ways.stream().anyMatch(way -> Double.isNaN(way.lnRate(epsilon)))) {
      for (int trial = 1; trial <= 2; trial++) {
        chain.keepWhatAgrees(solve(rates(states, ways, epsilon, trial)));
      }
    }
    return chain;
  }

  /** ln of the rates, with one more column for elsewhere. */
  private static double[][] rates(int n, List<Way> ways, double epsilon, int trial) {
    double typical =
        ways.stream()
            .mapToDouble(way -> Math.log(way.prefactor()))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    double[][] rates = new double[n][n + 1];
    Arrays.stream(rates).forEach(row -> Arrays.fill(row, NEVER));
    int standIns = 0;
    for (Way way : ways) {
      double rate = way.lnRate(epsilon);
      if (Double.isNaN(rate)) {
        standIns++;
        double barrier = Double.isNaN(way.barrier()) ? lowest(ways, way.from()) : way.barrier();
        double change = trial == 0 ? 0 : 1 + 2 * (GOLDEN * standIns * trial % 1);
        rate = -barrier / epsilon - typical + (trial == 1 ? change : -change);
      }
      int to = way.to() < 0 ? n : way.to();
      rates[way.from()][to] = Elimination.sum(rates[way.from()][to], rate);
    }
    return rates;
  }

  private static double lowest(List<Way> ways, int from) {
    return ways.stream()
        .filter(way -> way.from() == from && !Double.isNaN(way.barrier()))
        .mapToDouble(Way::barrier)
        .min()
        .orElse(0);
  }

  private static Chain solve(double[][] rates) {
    int n = rates.length;
    double[] lifetimes = new double[n];
    Arrays.setAll(lifetimes, i -> -Elimination.sum(rates[i]) / LN_10);
    double[][] passage = new double[n][n];
    for (int to = 0; to < n; to++) {
      Elimination towards = new Elimination(rates, to);
      double[] arrives = towards.arrival();
      double[] time = towards.accumulated(arrives);
      for (int from = 0; from < n; from++) {
        passage[from][to] =
            arrives[from] < -SLIGHT
                ? Double.POSITIVE_INFINITY
                : (time[from] - arrives[from]) / LN_10;
      }
    }
    return new Chain(lifetimes, occupancies(rates, passage), passage);
  }

  /** The stationary law without the ways elsewhere, if all reach its likeliest state first. */
  private static double[] occupancies(double[][] rates, double[][] passage) {
    int n = rates.length;
    double[][] closed = new double[n][];
    Arrays.setAll(closed, i -> rates[i].clone());
    Arrays.stream(closed).forEach(row -> row[n] = NEVER);
    for (int hub = 0; hub < n; hub++) {
      if (allReach(passage, hub)) {
        double[] weights = new Elimination(closed, hub).stationary();
        double total = Elimination.sum(weights);
        int likeliest =
            IntStream.range(0, n).reduce((a, b) -> weights[b] > weights[a] ? b : a).orElseThrow();
        if (allReach(passage, likeliest)) {
          return Arrays.stream(weights).map(weight -> (weight - total) / LN_10).toArray();
        }
        break;
      }
    }
    double[] unknown = new double[n];
    Arrays.fill(unknown, Double.NaN);
    return unknown;
  }

  private static boolean allReach(double[][] passage, int to) {
    return Arrays.stream(passage).allMatch(row -> row[to] < Double.POSITIVE_INFINITY);
  }

  private void keepWhatAgrees(Chain other) {
    keepWhatAgrees(log10Lifetimes, other.log10Lifetimes);
    keepWhatAgrees(log10Occupancies, other.log10Occupancies);
    for (int from = 0; from < log10PassageTimes.length; from++) {
      keepWhatAgrees(log10PassageTimes[from], other.log10PassageTimes[from]);
    }
  }

  private static void keepWhatAgrees(double[] kept, double[] other) {
    Arrays.setAll(
        kept,
        i ->
            kept[i] == other[i] || Math.abs(kept[i] - other[i]) * LN_10 <= SLIGHT
                ? kept[i]
                : Double.NaN);
  }
}
