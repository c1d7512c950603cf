package org.quasipotential.dynamics;

import java.util.List;
import java.util.function.ToIntFunction;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Integrator;

/** Sorts points by the known stable set to which the flow takes them. For one thread. */
public final class Basins {
  /** The flow reaches none of the sets. */
  public static final int NONE = -1;

  private static final int MOST_STEPS = 8000;

  /** A trajectory this many scales from its start is given up. */
  private static final double FAR = 1e3;

  private final Dynamics dynamics;
  private final Catalogue catalogue;
  private final double[] scale;
  private final Integrator integrator;
  private final double[] previous;

  /** The scale is a typical length of each variable, such as the box's widths. */
  public Basins(Model model, List<? extends Invariant> sets, double[] scale) {
    this(new Dynamics(model), sets, scale.clone());
  }

  private Basins(Dynamics dynamics, List<? extends Invariant> sets, double[] scale) {
    this(dynamics, new Catalogue(dynamics), scale);
    sets.forEach(set -> catalogue.add(set, scale));
  }

  /** Basins whose indices are those of the catalogue's entries. It keeps the scale's array. */
  Basins(Dynamics dynamics, Catalogue catalogue, double[] scale) {
    this.dynamics = dynamics;
    this.catalogue = catalogue;
    this.scale = scale;
    integrator = dynamics.integrator(1, 1e-4, scale);
    previous = new double[dynamics.n];
  }

  /** The index of the set that the flow reaches from x, or {@link #NONE}. */
  public int of(double[] x) {
    return of(x, point -> NONE);
  }

  /**
   * As {@link #of(double[])}, but ends as soon as {@code known} gives an index for a point on the
   * way.
   */
  public int of(double[] x, ToIntFunction<double[]> known) {
    integrator.start(x);
    double[] here = integrator.x();
    for (int step = 0; step < MOST_STEPS && !gone(here, x); step++) {
      int index = known.applyAsInt(here);
      index = index == NONE ? captor(here, step % 32 == 31) : index;
      if (index != NONE) {
        return index;
      }
      System.arraycopy(here, 0, previous, 0, here.length);
      if (!integrator.step(Double.POSITIVE_INFINITY)
          || (step > 50 && Scales.distance(here, previous, scale) < 1e-16)) {
        break;
      }
    }
    return captor(here, true);
  }

  private boolean gone(double[] here, double[] start) {
    return !(Scales.distance(Angles.near(here, start, dynamics.periods), start, scale) < FAR);
  }

  private int captor(double[] x, boolean cycles) {
    Catalogue.Entry captor = catalogue.captor(x, cycles);
    return captor == null ? NONE : catalogue.entries().indexOf(captor);
  }
}
