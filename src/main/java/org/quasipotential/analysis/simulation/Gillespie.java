package org.quasipotential.analysis.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.model.Model;
import org.quasipotential.model.NoiseKind;
import org.quasipotential.model.Reactions;

/**
 * A path of jumps, by Gillespie's direct method: the next comes when ∫ Σ w/ε dt reaches an
 * exponential random number, and is reaction r with a chance in proportion to its rate w_r. That is
 * exact. Equations beside the reactions take {@link Heun}'s steps between the jumps, and the
 * integral is then by trapezia. A reaction does not fire if it would use more than there is.
 */
final class Gillespie implements Stepper {
  /** An amount within this share of a jump from 0 is 0, and the rest is rounding. */
  private static final double ROUNDING = 1e-6;

  private final Reactions reactions;
  private final double epsilon;
  private final SplittableRandom random;
  private final Runnable pulse;
  private final @Nullable Heun equations;
  private final int[][] changed;
  private final double[][] changes;
  private final double[] x;
  private final double[] rates;
  private double total;
  private double wait;
  private long jumps;
  private long lacking;

  /** Runs {@code pulse} now and then, since one step may hold any number of jumps. */
  Gillespie(Model model, double epsilon, SplittableRandom random, Runnable pulse) {
    this.epsilon = epsilon;
    this.random = random;
    this.pulse = pulse;
    reactions = model.reactions();
    rates = new double[reactions.size()];
    changed = new int[rates.length][];
    changes = new double[rates.length][];
    for (int r = 0; r < rates.length; r++) {
      double[] jump = reactions.jump(r);
      changed[r] = IntStream.range(0, jump.length).filter(a -> jump[a] != 0).toArray();
      changes[r] = IntStream.of(changed[r]).mapToDouble(a -> epsilon * jump[a]).toArray();
    }
    equations =
        isExact(model) ? null : new Heun(model, epsilon, random, a -> reactions.molecule(a) == 0);
    x = equations == null ? new double[model.dimension()] : equations.x();
  }

  static boolean suits(Model model) {
    return model.noiseKind() == NoiseKind.JUMP;
  }

  /** Whether the model has nothing but jumps, so that the length of a step does not matter. */
  static boolean isExact(Model model) {
    return suits(model)
        && IntStream.range(0, model.dimension()).allMatch(a -> model.reactions().molecule(a) != 0);
  }

  /** The mean number of jumps in a unit of time at x; 0 for a model of other noise. */
  static double frequency(Model model, double epsilon, double[] x) {
    if (!suits(model)) {
      return 0;
    }
    double[] rates = new double[model.reactions().size()];
    model.reactions().rates(x, rates);
    return Arrays.stream(rates).sum() / epsilon;
  }

  @Override
  public void start(double[] point) {
    System.arraycopy(point, 0, x, 0, x.length);
    wait = random.nextExponential();
    update();
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public long lacking() {
    return lacking;
  }

  @Override
  public boolean step(double h) {
    for (double left = h; Double.isFinite(total); ) {
      boolean fires = wait < total * left;
      double span = !fires ? left : wait > 0 ? wait / total : 0;
      double before = total;
      if (equations != null && span > 0) {
        if (!equations.step(span)) {
          return false;
        }
        updateRates();
      }
      // What the trapezium leaves over counts toward the next jump, so their number is unbiased.
      wait -= span * (before + total) / 2;
      if (!fires) {
        return Double.isFinite(total);
      }
      left -= span;
      wait += random.nextExponential();
      if (total > 0) {
        fire(choose());
      }
    }
    return false;
  }

  private int choose() {
    double rest = random.nextDouble() * total * epsilon;
    int last = 0;
    for (int r = 0; r < rates.length && rest >= 0; r++) {
      last = rates[r] > 0 ? r : last;
      rest -= rates[r];
    }
    return last;
  }

  private void fire(int r) {
    if ((++jumps & 0xffff) == 0) {
      pulse.run();
    }
    int[] which = changed[r];
    double[] change = changes[r];
    for (int k = 0; k < which.length; k++) {
      if (change[k] < 0 && x[which[k]] + change[k] < ROUNDING * change[k]) {
        lacking++;
        return;
      }
    }
    for (int k = 0; k < which.length; k++) {
      double after = x[which[k]] + change[k];
      x[which[k]] = Math.abs(after) <= -ROUNDING * change[k] ? 0 : after;
    }
    update();
  }

  private void update() {
    if (equations != null) {
      equations.start(x);
    }
    updateRates();
  }

  private void updateRates() {
    reactions.rates(x, rates);
    double sum = 0;
    for (double rate : rates) {
      sum += rate;
    }
    total = sum / epsilon;
  }
}
