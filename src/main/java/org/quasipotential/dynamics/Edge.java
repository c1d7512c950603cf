package org.quasipotential.dynamics;

import java.util.ArrayList;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Matrices;

/**
 * Follows the flow along a basin's boundary to the gate that attracts it. Two points on either side
 * are carried along, and brought together again by bisection whenever they part. Gaps are shares of
 * the distance from the attractor.
 */
final class Edge {
  private static final double TOGETHER = 3e-4;
  private static final double APART = 3e-2;

  /** A gate this near to the pair is the one that holds it. */
  private static final double NEAR = 0.1;

  private static final int ROUNDS = 14;
  private static final int STEPS = 400;

  private final Dynamics dynamics;
  private final Catalogue catalogue;
  private final Basins basins;
  private final Entry attractor;
  private final double[] scale;
  private final Trajectory way = new Trajectory(new ArrayList<>(), new ArrayList<>());
  private double[] inside;
  private double[] outside;

  /** Starts between a point of the attractor's basin and one that is not in it. */
  Edge(
      Dynamics dynamics,
      Catalogue catalogue,
      Entry attractor,
      double[] inside,
      double[] outside,
      double[] scale) {
    this.dynamics = dynamics;
    this.catalogue = catalogue;
    this.attractor = attractor;
    this.inside = inside;
    this.outside = outside;
    this.scale = scale;
    basins = new Basins(dynamics, catalogue, scale);
  }

  /** The gate to which the boundary leads, if it is found before the work reaches a limit. */
  @Nullable Entry gate(long limit) {
    for (int round = 0; round < ROUNDS && straddle(round == 0, limit) && advance(); round++) {
      Entry gate = known();
      gate = gate != null ? gate : equilibrium();
      gate = gate != null ? gate : orbit(round);
      if (gate != null) {
        return gate;
      }
    }
    return null;
  }

  /** The lengths against which gaps are measured here. */
  private double[] ruler() {
    double[] here = dynamics.scaleAt(Matrices.between(inside, outside, 0.5), scale);
    return Matrices.times(Math.min(1, attractor.set.distance(outside, here)), here);
  }

  private boolean contains(double[] x) {
    int index = basins.of(x);
    return index != Basins.NONE && catalogue.entries().get(index) == attractor;
  }

  /** Finds the boundary on the line through both points, which may have drifted off it. */
  private boolean straddle(boolean sure, long limit) {
    boolean astride = sure;
    for (int widening = 0; widening < 4 && !astride; widening++) {
      double[] gap = Matrices.minus(outside, inside);
      if (!contains(inside)) {
        outside = inside;
        inside = dynamics.walls.within(inside, Matrices.plus(inside, -2, gap), 0.1);
      } else if (contains(outside)) {
        inside = outside;
        outside = dynamics.walls.within(outside, Matrices.plus(outside, 2, gap), 0.1);
      } else {
        astride = true;
      }
    }
    for (int step = 0; step < 60 && astride && dynamics.work() < limit; step++) {
      if (Scales.distance(inside, outside, ruler()) < TOGETHER) {
        return true;
      }
      double[] middle = Matrices.between(inside, outside, 0.5);
      if (contains(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return false;
  }

  /** Carries both points until they part; false if they run off or the drift ends. */
  private boolean advance() {
    double[] ruler = ruler();
    Integrator in = dynamics.integrator(1, 1e-6, ruler).limitMoves(0.1);
    Integrator out = dynamics.integrator(1, 1e-6, ruler);
    in.start(inside);
    out.start(outside);
    double[] start = inside;
    double begun = way.size() == 0 ? 0 : way.time(way.size() - 1);
    for (int step = 0; step < STEPS && Scales.distance(inside, outside, ruler) < APART; step++) {
      if (!in.step(Double.POSITIVE_INFINITY)
          || !out.advanceTo(in.time(), STEPS)
          || Scales.distance(Angles.near(in.x(), start, dynamics.periods), start, scale) > 1e3) {
        return false;
      }
      inside = in.x().clone();
      outside = out.x().clone();
      way.points().add(Matrices.between(inside, outside, 0.5));
      way.times().add(begun + in.time());
      if (step % 8 == 7) {
        System.arraycopy(ruler(), 0, ruler, 0, ruler.length);
      }
    }
    return true;
  }

  private boolean holds(Entry entry) {
    return Falls.mayBeGate(entry.set) && entry.set.distance(inside, ruler()) < NEAR;
  }

  private @Nullable Entry known() {
    return catalogue.entries().stream().filter(this::holds).findFirst().orElse(null);
  }

  private @Nullable Entry equilibrium() {
    double[] zero = Equilibria.zero(dynamics, inside, scale);
    if (zero == null || Scales.distance(zero, inside, ruler()) > 1 || !dynamics.defined(zero)) {
      return null;
    }
    Entry entry = catalogue.enter(zero, scale);
    return holds(entry) ? entry : null;
  }

  private @Nullable Entry orbit(int round) {
    if (dynamics.n < 2 || way.size() < 8) {
      return null;
    }
    double[] ruler = ruler();
    Orbit orbit = Orbits.ending(dynamics, way, ruler);
    if (orbit == null && dynamics.n <= 3 && round % 4 == 1) {
      // An orbit that repels strongly is found sooner by going back in time.
      orbit = Orbits.near(dynamics, inside, Matrices.times(2, ruler));
    }
    Entry entry = orbit == null ? null : catalogue.enter(orbit, scale);
    return entry != null && Falls.mayBeGate(entry.set) ? entry : null;
  }
}
