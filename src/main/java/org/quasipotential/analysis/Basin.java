package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.List;
import org.quasipotential.action.Network;
import org.quasipotential.dynamics.Basins;
import org.quasipotential.dynamics.Destination;
import org.quasipotential.dynamics.Flow;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;

/** The basin of one attractor, or of several together. For one thread. */
final class Basin {
  /** After so many long falls that led nowhere, no more are followed. */
  private static final int PATIENCE = 2;

  private final Model model;
  private final double[] scale;
  private final Progress progress;

  /** The attractors, then the others that are known. */
  private final List<Invariant> sets = new ArrayList<>();

  private final int homes;
  private Basins basins;
  private int fruitless;

  /** Lengths are measured by the box. */
  Basin(Network network, List<Invariant> attractors, Box box, Progress progress) {
    this.progress = progress;
    model = network.model();
    scale = Fields.widths(box);
    homes = attractors.size();
    sets.addAll(attractors);
    network.atlas().attractors().stream()
        .filter(set -> !attractors.contains(set))
        .forEach(sets::add);
    basins = new Basins(model, sets, scale);
  }

  boolean contains(double[] point) {
    // Mesh nodes lie exactly on planes and axes of symmetry, where the flow is not typical.
    double[] x = point.clone();
    for (int a = 0; a < x.length; a++) {
      x[a] += 1e-8 * Math.sqrt(a + 2) * scale[a];
    }
    int label = basins.of(x);
    if (label != Basins.NONE || fruitless >= PATIENCE) {
      return label != Basins.NONE && label < homes;
    }
    Invariant set = fall(x).set();
    if (set == null || !set.stable()) {
      fruitless++;
    } else if (sets.stream().allMatch(known -> known.distance(set.point(), scale) > 1e-4)) {
      sets.add(set);
      basins = new Basins(model, sets, scale);
    }
    return set != null
        && sets.stream().limit(homes).anyMatch(home -> home.distance(set.point(), scale) <= 1e-4);
  }

  /** The noise-free fall from x. */
  Destination fall(double[] x) {
    return Flow.destination(model, x, scale, Portion.held(progress, "Following the flow"));
  }
}
