package org.quasipotential.analysis.simulation;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quasipotential.model.Model;
import org.quasipotential.model.NoiseKind;
import org.quasipotential.numerics.Matrices;

/**
 * A path of dx = b dt + √ε σ dW, by Heun's method: y = x + b(x) h + ξ, then x ← x + ½ (b(x) + b(y))
 * h + ξ, with ξ = √(εh) σ(x) N. σ is taken at the start, as Itô's integral asks. The weak order is
 * 2 with constant noise, and 1 otherwise. Noise that would take an amount below 0 takes it to 0.
 */
final class Heun implements Stepper {
  private final Model model;
  private final double epsilon;
  private final SplittableRandom random;
  private final int columns;
  private final int[] moving;
  private final int[] amounts;
  private final double[] x;
  private final double[] normals;
  private final double[] trial;
  private final double[] guess;
  private double[] b;
  private double[] trialDrift;
  private double[] sigma;
  private double[] trialSigma;
  private long steps;
  private long lifts;

  /** Moves the chosen variables, and leaves the rest. */
  Heun(Model model, double epsilon, SplittableRandom random, IntPredicate moves) {
    this.model = model;
    this.epsilon = epsilon;
    this.random = random;
    int n = model.dimension();
    columns = model.noiseColumns();
    moving = IntStream.range(0, n).filter(moves).toArray();
    amounts = IntStream.of(moving).filter(model.space()::isConfined).toArray();
    x = new double[n];
    normals = new double[columns];
    trial = new double[n];
    guess = new double[n];
    b = new double[n];
    trialDrift = new double[n];
    sigma = new double[n * columns];
    trialSigma = new double[n * columns];
  }

  @Override
  public void start(double[] point) {
    System.arraycopy(point, 0, x, 0, x.length);
    System.arraycopy(point, 0, trial, 0, x.length);
    model.drift(x, b);
    model.sigma(x, sigma);
  }

  @Override
  public double[] x() {
    return x;
  }

  /** A rare touch of 0, as in an extinction, biases nothing. */
  @Override
  public long lacking() {
    return model.noiseKind() == NoiseKind.LANGEVIN && lifts > 10 + steps / 1000 ? lifts : 0;
  }

  @Override
  public boolean step(double h) {
    steps++;
    double amplitude = Math.sqrt(epsilon * h);
    for (int w = 0; w < columns; w++) {
      normals[w] = amplitude * random.nextGaussian();
    }
    for (int a : moving) {
      double kick = 0;
      for (int w = 0; w < columns; w++) {
        kick += sigma[a * columns + w] * normals[w];
      }
      trial[a] = x[a] + h * b[a] + kick;
    }
    System.arraycopy(trial, 0, guess, 0, x.length);
    for (int a : amounts) {
      guess[a] = Math.max(0, guess[a]);
    }
    model.drift(guess, trialDrift);
    for (int a : moving) {
      trial[a] += h / 2 * (trialDrift[a] - b[a]);
    }
    if (!keepAmounts()) {
      // The corrector has overshot 0, which Euler's step without noise does not if it is short.
      for (int a : moving) {
        trial[a] = x[a] + h * b[a];
      }
      if (IntStream.of(amounts).anyMatch(a -> trial[a] < 0)) {
        return false;
      }
    }
    model.drift(trial, trialDrift);
    if (!Matrices.finite(trial) || !Matrices.finite(trialDrift) || !updateNoise()) {
      return false;
    }
    double[] old = b;
    b = trialDrift;
    trialDrift = old;
    System.arraycopy(trial, 0, x, 0, x.length);
    return true;
  }

  /** Lifting one amount may sink another, so this goes round until none is below 0. */
  private boolean keepAmounts() {
    for (int round = 0; round <= 2 * amounts.length; round++) {
      boolean kept = true;
      for (int a : amounts) {
        if (trial[a] < 0) {
          kept = false;
          lift(a);
        }
      }
      if (kept) {
        return true;
      }
    }
    return false;
  }

  /** Weakens the processes that push an amount down, in all variables, which keeps any total. */
  private void lift(int amount) {
    lifts++;
    double push = 0;
    for (int w = 0; w < columns; w++) {
      push += Math.min(0, sigma[amount * columns + w] * normals[w]);
    }
    double share = push < trial[amount] ? trial[amount] / push : 1;
    for (int w = 0; w < columns; w++) {
      if (sigma[amount * columns + w] * normals[w] < 0) {
        for (int a : moving) {
          trial[a] -= share * sigma[a * columns + w] * normals[w];
        }
        normals[w] *= 1 - share;
      }
    }
    trial[amount] = share < 1 ? 0 : trial[amount];
  }

  private boolean updateNoise() {
    if (model.hasConstantNoise()) {
      return true;
    }
    model.sigma(trial, trialSigma);
    if (!Matrices.finite(trialSigma)) {
      return false;
    }
    double[] old = sigma;
    sigma = trialSigma;
    trialSigma = old;
    return true;
  }
}
