package org.quasipotential.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quasipotential.model.StateSpace.Sign;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Ode;

/**
 * Tells which of a model's equations are those of amounts, from sample points on the faces at 0. A
 * variable is one if it starts at no less than 0 and the flow never crosses its face. Where noise
 * crosses the face, the far side must also hold no state to stay in.
 */
final class Amounts {
  private static final int SAMPLES = 48;
  private static final int STEPS = 200;

  /** Up to this many amounts are also tried on the far side one by one. */
  private static final int FEW = 6;

  private final Model model;
  private final BitSet species;
  private final int n;
  private final double[] init;
  private final double[] scale;
  private final double[] b;

  private Amounts(Model model, BitSet species) {
    this.model = model;
    this.species = species;
    n = model.dimension();
    init = model.init();
    b = new double[n];
    scale = new double[n];
    Box box = model.domain();
    double typical = Arrays.stream(init).map(Math::abs).filter(v -> v > 0).average().orElse(1);
    Arrays.setAll(
        scale, i -> box != null ? box.width(i) : init[i] != 0 ? Math.abs(init[i]) : typical);
  }

  static List<Sign> of(Model model, BitSet species, double[] periods) {
    return new Amounts(model, species).signs(periods);
  }

  private List<Sign> signs(double[] periods) {
    Box box = model.domain();
    BitSet amounts = new BitSet();
    for (int i = 0; i < n; i++) {
      amounts.set(
          i,
          species.get(i) || (periods[i] == 0 && init[i] >= 0 && (box == null || box.min(i) >= 0)));
    }
    dropCrossed(amounts);
    BitSet confined = (BitSet) amounts.clone();
    amounts.stream()
        .filter(i -> !species.get(i) && isNoisyOnFace(i, amounts))
        .forEach(confined::clear);
    dropCrossed(confined);
    BitSet open = (BitSet) amounts.clone();
    open.andNot(confined);
    if (box == null && !open.isEmpty()) {
      BitSet far = heldBeyondFaces(open);
      amounts.andNot(far);
      dropCrossed(amounts);
      open.stream().filter(i -> !everGrows(i, amounts)).boxed().toList().forEach(amounts::clear);
    }
    return IntStream.range(0, n)
        .mapToObj(i -> confined.get(i) ? Sign.CONFINED : amounts.get(i) ? Sign.AMOUNT : Sign.FREE)
        .toList();
  }

  /** Leaves those whose faces the flow does not cross while the rest of them are not negative. */
  private void dropCrossed(BitSet amounts) {
    int before;
    do {
      before = amounts.cardinality();
      for (int i = amounts.nextSetBit(0); i >= 0; i = amounts.nextSetBit(i + 1)) {
        int own = i;
        if (!species.get(i) && anySample(i, 0, amounts, x -> drift(x, own) < 0)) {
          amounts.clear(i);
        }
      }
    } while (amounts.cardinality() < before);
  }

  private boolean isNoisyOnFace(int i, BitSet amounts) {
    double[] d = new double[n * n];
    return anySample(
        i,
        0,
        amounts,
        x -> {
          model.diffusion(x, d);
          return d[i * n + i] > 0;
        });
  }

  /**
   * A variable that only decays to 0 is, under noise, as much on one side of it as on the other.
   */
  private boolean everGrows(int i, BitSet amounts) {
    return anySample(i, 1e-3 * scale[i], amounts, x -> drift(x, i) > 0)
        || anySample(i, scale[i], amounts, x -> drift(x, i) > 0);
  }

  private double drift(double[] x, int i) {
    model.drift(x, b);
    return b[i];
  }

  /** Tries points with one coordinate given: in the box, or else over six decades, and at 0. */
  private boolean anySample(int axis, double value, BitSet amounts, Predicate<double[]> test) {
    SplittableRandom random = new SplittableRandom(axis);
    Box box = model.domain();
    double[] x = new double[n];
    for (int sample = 0; sample < SAMPLES; sample++) {
      for (int i = 0; i < n; i++) {
        double size =
            random.nextInt(8) == 0 ? 0 : scale[i] * Math.pow(10, random.nextDouble(-3, 3));
        if (box != null && (amounts.get(i) || box.min(i) < 0)) {
          x[i] = box.min(i) + Math.max(0, Math.min(1, random.nextDouble(-0.2, 1.2))) * box.width(i);
        } else {
          x[i] = amounts.get(i) || random.nextBoolean() ? size : -size;
        }
      }
      x[axis] = value;
      if (test.test(x)) {
        return true;
      }
    }
    return false;
  }

  /** Those that stay negative on a flow from a mirror image of the start, as in a double well. */
  private BitSet heldBeyondFaces(BitSet open) {
    List<int[]> mirrors = new ArrayList<>(List.of(open.stream().toArray()));
    if (open.cardinality() > 1 && open.cardinality() <= FEW) {
      open.stream().forEach(i -> mirrors.add(new int[] {i}));
    }
    BitSet held = new BitSet();
    for (int[] mirror : mirrors) {
      for (double reach : n <= FEW ? new double[] {1, 30} : new double[] {2}) {
        double[] start = init.clone();
        Arrays.stream(mirror).forEach(i -> start[i] = -reach * scale[i]);
        held.or(negativeAtLast(start, open));
      }
    }
    return held;
  }

  private BitSet negativeAtLast(double[] start, BitSet open) {
    Integrator flow = Integrator.of(Ode.of(model::drift, model::jacobian), 1e-3, scale);
    flow.start(start);
    BitSet negative = (BitSet) open.clone();
    for (int step = 0; step < STEPS && !negative.isEmpty(); step++) {
      negative.clear();
      if (flow.step(Double.MAX_VALUE)) {
        double[] x = flow.x();
        boolean near = IntStream.range(0, n).allMatch(i -> Math.abs(x[i]) < 1e6 * scale[i]);
        open.stream().filter(i -> near && x[i] < -1e-3 * scale[i]).forEach(negative::set);
      }
    }
    return negative;
  }
}
