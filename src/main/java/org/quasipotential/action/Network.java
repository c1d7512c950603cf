package org.quasipotential.action;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/**
 * The crossings between a model's attractors.
 *
 * @param model in its independent variables
 * @param crossings in the order of the attractor that they leave, then of their barriers
 * @param notes what is merely so, such as that noise cannot reach a gate
 */
public record Network(Model model, Atlas atlas, List<Crossing> crossings, List<String> notes) {
  /** A barrier with a larger relative error than this is warned of. */
  static final double ROUGH = 1e-4;

  /** Puts the crossings in order. */
  public Network {
    crossings =
        crossings.stream()
            .sorted(Comparator.comparingInt(Crossing::from).thenComparingDouble(Crossing::barrier))
            .toList();
  }

  /** The crossings out of every attractor. */
  public static Network of(Model model, Atlas atlas, int threads, Progress progress) {
    return through(model, atlas, passages(model, atlas), threads, progress);
  }

  /** The crossings out of one attractor. */
  public static Network from(
      Model model, Atlas atlas, int attractor, int threads, Progress progress) {
    List<Passage> out =
        passages(model, atlas).stream().filter(p -> p.home().to() == attractor).toList();
    return through(model, atlas, out, threads, progress);
  }

  /** The crossing again, from a curve that leads from its attractor to its gate. */
  public Optional<Crossing> retry(Crossing crossing, double[][] guess) {
    return passages(model, atlas).stream()
        .filter(p -> p.gate().equals(crossing.gate()) && p.home().to() == crossing.from())
        .flatMap(p -> p.cross(guess, () -> {}).stream())
        .filter(Crossing::known)
        .min(Comparator.comparingDouble(Crossing::barrier));
  }

  private static List<Passage> passages(Model model, Atlas atlas) {
    return atlas.passes().stream()
        .flatMap(pass -> Passage.of(model, atlas, pass).stream())
        .toList();
  }

  private static Network through(
      Model model, Atlas atlas, List<Passage> passages, int threads, Progress progress) {
    int count = passages.size();
    List<List<Crossing>> found = new ArrayList<>(Collections.nCopies(count, List.of()));
    AtomicInteger done = new AtomicInteger();
    Runnable pulse = () -> progress.step("Finding paths", (double) done.get() / count);
    try (Workers workers = new Workers(Math.max(1, Math.min(threads, count)))) {
      workers.forEach(
          count,
          1,
          (worker, from, to) -> {
            found.set(from, passages.get(from).cross(null, pulse));
            done.incrementAndGet();
          });
    }
    List<Crossing> crossings = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      crossings.addAll(found.get(k));
      if (found.get(k).isEmpty()) {
        notes.add(unreached(passages.get(k)));
      }
    }
    return new Network(model, atlas, crossings, notes);
  }

  /** This network with one crossing in place of another. */
  public Network with(Crossing old, Crossing better) {
    return new Network(
        model, atlas, crossings.stream().map(c -> c.equals(old) ? better : c).toList(), notes);
  }

  /** What the user should act on, beyond the atlas's warnings. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Crossing crossing : crossings) {
      String way = way(model, atlas.attractors().get(crossing.from()), crossing.gate());
      if (!crossing.known()) {
        warnings.add(
            "No path converged "
                + way
                + ". That barrier is missing, and may be lower than those given. Check the times with simulate.");
      } else if (crossing.error() > ROUGH * crossing.barrier()) {
        warnings.add(
            "The barrier "
                + way
                + " is known only to "
                + Numbers.format(crossing.error(), 2)
                + ". Quote it with that error.");
      }
    }
    return warnings;
  }

  private static String unreached(Passage passage) {
    Model model = passage.model();
    double[] x = passage.attractor().point();
    double[] d = new double[x.length * x.length];
    double[] elsewhere = new double[d.length];
    model.diffusion(x, d);
    model.diffusion(Matrices.between(x, passage.gate().point(), 0.1), elsewhere);
    boolean silent = Matrices.largest(d) <= 1e-9 * Matrices.largest(elsewhere);
    return "The noise cannot bring the system "
        + way(model, passage.attractor(), passage.gate())
        + (silent ? ", since it vanishes at the first. With noise=unit it would not." : ".");
  }

  private static String way(Model model, Invariant attractor, Invariant gate) {
    return "from "
        + Attractors.describe(model, attractor)
        + " to "
        + Attractors.describe(model, gate);
  }
}
