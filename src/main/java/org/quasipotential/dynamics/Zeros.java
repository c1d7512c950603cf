package org.quasipotential.dynamics;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.model.Model;

/**
 * The part of a {@link Search} that finds equilibria, by Newton's method and along {@link Curve}s.
 */
final class Zeros {
  private final Search search;
  private final Dynamics dynamics;
  private final Model model;
  private final Catalogue catalogue;
  private final double[] scale;
  private final Map<Entry, BitSet> traced = new HashMap<>();
  private long work;
  private int tries;

  Zeros(Search search) {
    this.search = search;
    dynamics = search.dynamics;
    model = dynamics.model;
    catalogue = search.catalogue;
    scale = search.scale;
  }

  /** How many times Newton's method was begun. */
  int tries() {
    return tries;
  }

  /** Follows the curves through an equilibrium, first those of the variables that yield most. */
  void trace(Entry entry, Equilibrium point) {
    int n = dynamics.n;
    BitSet known = traced.computeIfAbsent(entry, each -> new BitSet());
    if (known.cardinality() == n || work > 2 * search.share || !search.finds.wanted(entry)) {
      return;
    }
    double[] inverse = Dynamics.factors(point.jacobian(), entry.own).inverse();
    long limit = work + (traced.size() == 1 ? search.share : search.share / 3);
    Comparator<Integer> yielding = Comparator.comparingDouble(a -> -Math.abs(inverse[a * n + a]));
    for (int held : IntStream.range(0, n).boxed().sorted(yielding).toList()) {
      if (!known.get(held) && work < limit && !search.full()) {
        search.check();
        long before = dynamics.work();
        Curve curve = new Curve(dynamics, point.point(), entry.own, held, scale);
        for (int side = -1; side <= 1; side += 2) {
          Set<Entry> met = new HashSet<>(List.of(entry));
          curve.follow(side, x -> meet(x, held, met));
        }
        work += dynamics.work() - before;
      }
      known.set(held);
    }
  }

  /** Takes a point of a curve, and says whether to go on: not round a loop, nor without end. */
  private boolean meet(double[] x, int held, Set<Entry> met) {
    Entry entry = newton(x);
    if (entry == null || entry.set.distance(x, entry.own) > 1) {
      return true;
    }
    boolean again = !met.add(entry);
    BitSet known = traced.computeIfAbsent(entry, each -> new BitSet());
    boolean last = met.size() > (search.focus == null ? 16 : 3);
    known.set(held, known.get(held) || !last);
    return !last && !(again && met.size() > 2);
  }

  /** The entry of the zero that Newton's method reaches, if it lies where the search may look. */
  @Nullable Entry newton(double[] guess) {
    tries++;
    double[] zero = Equilibria.zero(dynamics, guess, scale);
    Entry known = zero == null ? null : catalogue.find(zero, scale);
    if (zero == null || known != null) {
      return known;
    }
    var domain = model.domain();
    long degenerate = catalogue.entries().stream().filter(each -> !each.set.hyperbolic()).count();
    boolean fits =
        (domain == null || domain.contains(catalogue.turned(zero)))
            && Scales.distance(zero, guess, scale) < 1e4
            && dynamics.defined(zero);
    if (!fits || search.full()) {
      return null;
    }
    Equilibrium point = Linearisation.at(dynamics, catalogue.turned(zero), scale);
    return point.hyperbolic() || degenerate < Search.MOST_DEGENERATE
        ? catalogue.add(point, scale)
        : null;
  }
}
