package org.quasipotential.action;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Fall;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.dynamics.Pass;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * One side of a pass, from the attractor on that side to the gate.
 *
 * @param home the fall to that attractor, shifted by whole turns of the angles so that it ends
 *     there
 * @param away the fall on the other side, shifted alike; it has no points if there is no other side
 */
record Passage(Model model, Atlas atlas, Invariant gate, Fall home, Fall away) {
  /** Barriers this close, relative to their size, belong to mirror images. */
  private static final double MIRRORED = 1e-6;

  /** The sides of a pass that lead out of a basin. An excursion that falls back does not. */
  static List<Passage> of(Model model, Atlas atlas, Pass pass) {
    List<Passage> passages = new ArrayList<>();
    List<Fall> falls = pass.falls();
    for (int side = 0; side < falls.size(); side++) {
      Fall home = falls.get(side);
      Fall away =
          falls.size() > 1
              ? falls.get(1 - side)
              : new Fall(Atlas.ELSEWHERE, new double[0][], new double[0]);
      if (home.to() != Atlas.ELSEWHERE) {
        double[] turns = turns(model, atlas, home);
        boolean point = atlas.attractors().get(home.to()) instanceof Equilibrium;
        if (away.to() != home.to() || (point && !Arrays.equals(turns, turns(model, atlas, away)))) {
          passages.add(
              new Passage(model, atlas, pass.gate(), shifted(home, turns), shifted(away, turns)));
        }
      }
    }
    return passages;
  }

  Invariant attractor() {
    return atlas.attractors().get(home.to());
  }

  /**
   * The best crossing and its rivals, or one with no barrier. None if noise cannot get there.
   *
   * @param guess the states along a path to start from, or null to have guesses made
   */
  List<Crossing> cross(double @Nullable [][] guess, Runnable pulse) {
    Recast recast = Recast.between(model, attractor().point(), gate.point());
    double[][] fall = recast.points(home.points());
    double[] lengths = recast.lengths(atlas.scale());
    Climb climb =
        Climb.of(recast.model(), recast.set(attractor()), recast.set(gate), fall, lengths)
            .orElse(null);
    if (climb == null) {
      return List.of();
    }
    Budget budget = new Budget(pulse);
    Descent descent = new Descent(climb, budget);
    Routes routes =
        new Routes(
            descent, budget, climb.phase.chart, path -> direct(recast, climb.phase.chart, path));
    Guesses guesses = new Guesses(climb, descent.room());
    List<Path> starts =
        guess == null
            ? guesses.all(fall, home.times())
            : guesses.along(recast.points(guess)).stream().toList();
    // Paths from or to an orbit come in families that differ only in their phase.
    boolean rivals = attractor() instanceof Equilibrium && gate instanceof Equilibrium;
    List<Found> paths = routes.search(starts, rivals);
    if (paths.isEmpty()) {
      return descent.blocked() ? List.of() : List.of(unknown());
    }
    return paths.stream()
        .map(found -> crossing(recast, descent.action(found), found, paths, pulse))
        .toList();
  }

  /** The crossing for which no path converged. */
  private Crossing unknown() {
    double[][] points = new Curve(home.points(), home.times()).reversed().points();
    double[] none = new double[points.length];
    Arrays.fill(none, Double.NaN);
    double[] sensitivities = new double[model.hamiltonian().parameters().size()];
    Arrays.fill(sensitivities, Double.NaN);
    Track guess = new Track(points, new double[points.length][model.dimension()], none, none);
    double nan = Double.NaN;
    return new Crossing(
        home.to(),
        away.to(),
        gate,
        nan,
        nan,
        nan,
        "no path converged",
        guess,
        away.points(),
        sensitivities);
  }

  private Crossing crossing(
      Recast recast, Action action, Found found, List<Found> all, Runnable pulse) {
    long twins =
        all.stream()
            .filter(other -> Math.abs(other.total() / found.total() - 1) < MIRRORED)
            .count();
    Prefactor prefactor =
        twins > 1
            ? Prefactor.none("the path splits into mirror images")
            : found.error() > Network.ROUGH * found.total()
                ? Prefactor.none("the path is not known well enough")
                : Prefactor.of(
                    action,
                    model.dimension() > Budget.LARGE ? found.coarse() : found.value(),
                    pulse);
    Readings readings = new Readings(action, found.value());
    Track track = recast.back(readings.track());
    double[][] fall = away.points();
    if (attractor() instanceof Orbit) {
      // A running state makes many turns on its way, so they are counted back from the gate.
      double[][] points = shifted(track.points(), turns(model, track.end(), gate.point()));
      track = new Track(points, track.momenta(), track.values(), track.times());
      fall = shifted(fall, turns(model, home.points()[0], gate.point()));
    }
    return new Crossing(
        home.to(),
        away.to(),
        gate,
        found.total(),
        found.error(),
        prefactor.value(),
        prefactor.note(),
        track,
        fall,
        readings.sensitivities(model.hamiltonian().parameters().size()));
  }

  /** Whether a path keeps clear of the other attractors. */
  private boolean direct(Recast recast, Chart chart, Path path) {
    double[][] states =
        Arrays.stream(path.polygon().points()).map(chart::state).toArray(double[][]::new);
    for (int index = 0; index < atlas.attractors().size(); index++) {
      double[][] pair =
          recast.points(new double[][] {atlas.attractors().get(index).point(), gate.point()});
      double clearance = Math.min(0.02, chart.gap(pair[1], pair[0]) / 30);
      if (index != home.to()
          && Arrays.stream(states).anyMatch(x -> chart.gap(x, pair[0]) < clearance)
          && chart.covers(pair[0], recast.lengths(atlas.scale()))) {
        return false;
      }
    }
    return true;
  }

  /** The whole turns by which a fall's end differs from its attractor. */
  private static double[] turns(Model model, Atlas atlas, Fall fall) {
    double[] end = fall.points()[fall.points().length - 1];
    return turns(model, end, atlas.attractors().get(fall.to()).point());
  }

  private static double[] turns(Model model, double[] end, double[] point) {
    double[] turns = new double[end.length];
    for (int a = 0; a < turns.length; a++) {
      double period = model.space().period(a);
      turns[a] = period > 0 ? period * (double) Math.round((end[a] - point[a]) / period) : 0;
    }
    return turns;
  }

  private static Fall shifted(Fall fall, double[] turns) {
    return new Fall(fall.to(), shifted(fall.points(), turns), fall.times());
  }

  private static double[][] shifted(double[][] points, double[] turns) {
    return Arrays.stream(points).map(x -> Matrices.minus(x, turns)).toArray(double[][]::new);
  }
}
