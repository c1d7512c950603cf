package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.dynamics.Settling.Care;
import org.quasipotential.model.Model;

/** The part of a {@link Search} that finds gates by following the {@link Edge}s of basins. */
final class Boundaries {
  private final Search search;
  private final Dynamics dynamics;
  private final Model model;
  private final Catalogue catalogue;
  private final double[] scale;
  private int count;
  private int spares;

  Boundaries(Search search) {
    this.search = search;
    dynamics = search.dynamics;
    model = dynamics.model;
    catalogue = search.catalogue;
    scale = search.scale;
  }

  /** How many boundaries were followed. */
  int count() {
    return count;
  }

  /** Goes out along each attractor's rays, and follows the boundary where one leaves the basin. */
  void probe() {
    long limit = dynamics.work() + search.share;
    List<Entry> stable = catalogue.stable();
    for (int s = 0; s < stable.size() && !search.full(); s++) {
      Entry attractor = stable.get(s);
      boolean asked =
          search.focus == null
              ? search.finds.attractors().contains(attractor)
              : attractor == search.focus;
      if (asked) {
        List<List<double[]>> rays = new ArrayList<>(Rays.from(dynamics, attractor, scale));
        // The nearest points of all rays come first, in case the work runs out.
        for (int p = 1;
            !rays.isEmpty() && dynamics.work() < limit && !search.flows.wasted(2);
            p++) {
          int point = p;
          rays.removeIf(
              ray ->
                  point >= ray.size()
                      || leaves(attractor, ray.get(point - 1), ray.get(point), limit));
        }
      }
    }
  }

  /** Whether a point lies outside the basin. A boundary that no gate explains is then followed. */
  private boolean leaves(Entry attractor, double[] inside, double[] x, long limit) {
    Entry beyond = search.flows.fate(x, Care.GLANCE);
    if (beyond == attractor) {
      return false;
    }
    search.explore();
    Entry other = beyond != null && beyond.set.stable() ? beyond : null;
    boolean needed = beyond == other && !search.finds.joined(attractor, other);
    // A boundary may hold several gates, so a known one is followed too while there is time.
    boolean spare = beyond == other && dynamics.work() < limit && (dynamics.n <= 3 || spares++ < 3);
    if ((needed || spare) && !Poles.between(model, inside, x)) {
      track(attractor, inside, x, needed ? 3 * search.share : search.share / 4);
    }
    return true;
  }

  private void track(Entry attractor, double[] inside, double[] outside, long allowance) {
    search.check();
    count++;
    Edge edge = new Edge(dynamics, catalogue, attractor, inside, outside, scale);
    Entry gate = edge.gate(dynamics.work() + allowance);
    if (gate != null && (search.focus == null || model.domain() == null)) {
      search.finds.reach(gate);
    }
    search.explore();
  }

  /**
   * Follows the boundary between attractors that no chain of gates joins yet, the nearest first.
   */
  void join() {
    Set<List<Entry>> tried = new HashSet<>();
    long limit = dynamics.work() + 10 * search.share;
    while (!search.full() && dynamics.work() < limit && !search.finds.attractors().isEmpty()) {
      List<Entry> all = search.finds.attractors();
      Set<Entry> part = search.finds.connected(all.subList(0, 1));
      List<Entry> pair = List.of();
      double least = Double.POSITIVE_INFINITY;
      for (Entry one : all) {
        for (Entry other : all) {
          double distance = one.set.distance(other.set.point(), scale);
          if (part.contains(one) != part.contains(other)
              && distance < least
              && !tried.contains(List.of(one, other))) {
            least = distance;
            pair = List.of(one, other);
          }
        }
      }
      if (pair.isEmpty() || tried.size() > 4 * all.size()) {
        return;
      }
      tried.add(pair);
      double[] from = pair.get(0).set.point();
      double[] to = Angles.near(pair.get(1).set.point(), from, dynamics.periods);
      track(pair.get(0), from, Rays.aside(dynamics, to, pair.get(1).own), 5 * search.share);
    }
  }
}
