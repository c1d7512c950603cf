package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.quasipotential.analysis.Escape;
import org.quasipotential.analysis.Times;
import org.quasipotential.analysis.simulation.Simulation.Plan;
import org.quasipotential.mesh.Field;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/** Says how far a simulation can be trusted, and whether it bears the predictions out. */
record Verdict(Plan plan, Terrain terrain, Tally total, List<Transition> transitions) {
  /** With fewer escapes from an attractor, its share of the density is only a guess. */
  private static final int FEW = 20;

  /** A prediction this far outside the confidence interval, as a factor, has failed. */
  private static final double TOLERATED = 1.25;

  /** Nodes with fewer samples are too noisy to compare. */
  private static final int WELL_SAMPLED = 100;

  List<String> warnings(Field samples) {
    List<String> warnings = new ArrayList<>();
    for (int home = 1; home <= terrain.homes().size(); home++) {
      warnOfEscapes(home, warnings);
    }
    transitions.stream()
        .filter(Verdict::contradicts)
        .map(this::contradiction)
        .forEach(warnings::add);
    if (transitions.stream().anyMatch(each -> each.to() == 0 && each.count() > 0)) {
      warnings.add(
          "Paths that left for good were started afresh, so the density is that of a system that"
              + " has not left yet. It is too low near and beyond the exit.");
    }
    warnings.addAll(warnOfWall(total.refused));
    List<String> split =
        Molecules.warnOfFractions(terrain.model(), plan.epsilon(), terrain.starts().get(0));
    warnings.addAll(split.isEmpty() ? Stepper.warnOfLack(terrain.model(), total.lacking) : split);
    if (total.outside > total.samples / 20) {
      warnings.add(
          Math.round(100.0 * (double) total.outside / (double) total.samples)
              + "% of the samples fell outside the box. Enlarge it with domain, or lower epsilon.");
    }
    if (samples.count() < Math.pow(5, samples.mesh().dimension())) {
      warnings.add(
          "The paths visited only "
              + samples.count()
              + " nodes. To see their density, choose a"
              + " smaller box or a finer mesh, or raise epsilon.");
    }
    return warnings;
  }

  static List<String> warnOfWall(long refused) {
    return refused == 0
        ? List.of()
        : List.of(
            refused
                + " steps led to where the drift or the noise is not finite, such as a"
                + " negative population, and were not taken. That edge acts as a wall.");
  }

  private void warnOfEscapes(int home, List<String> warnings) {
    List<Transition> out = transitions.stream().filter(each -> each.from() == home).toList();
    long count = escapes(home);
    if (out.isEmpty() || count >= FEW) {
      return;
    }
    Transition easiest =
        out.stream().min(Comparator.comparingDouble(Transition::barrier)).orElseThrow();
    warnings.add(
        (count == 0 ? "No transition" : "Only " + count + " transition" + (count == 1 ? "" : "s"))
            + " from attractor "
            + home
            + " in the time "
            + Numbers.format(easiest.observed(), 3)
            + " spent there"
            + (Double.isNaN(easiest.log10Predicted())
                ? ""
                : ", against a predicted mean time of " + Times.format(easiest.log10Predicted()))
            + ". "
            + remedy(easiest)
            + (terrain.homes().size() > 1
                ? " As it is, the wells' heights in the density show where the paths started."
                : ""));
  }

  /** The ε at which the time at hand would hold a hundred escapes, by Arrhenius's law. */
  private String remedy(Transition easiest) {
    double exponent = easiest.barrier() / plan.epsilon();
    double logPrefactor =
        Double.isNaN(easiest.log10Predicted())
            ? Math.log(500 * plan.step())
            : easiest.log10Predicted() * Math.log(10) - exponent;
    double share = plan.time() * plan.paths() / terrain.homes().size();
    double affordable = Math.log(share / 100) - logPrefactor;
    if (affordable >= exponent) {
      return "Paths seldom come back to it: give more paths.";
    }
    return "Epsilon is too small to see transitions in that time: raise it"
        + (affordable > 2 ? " to about " + Numbers.format(easiest.barrier() / affordable, 2) : "")
        + ", or give a longer time.";
  }

  private static boolean contradicts(Transition transition) {
    double predicted = Math.pow(10, transition.log10Predicted());
    return predicted * TOLERATED < transition.low() || predicted > transition.high() * TOLERATED;
  }

  private String contradiction(Transition transition) {
    return "From attractor "
        + transition.route()
        + " the predicted mean time, "
        + Times.format(transition.log10Predicted())
        + ", is well outside the simulated interval."
        + " The prediction holds as epsilon tends to 0, and the barrier is "
        + Numbers.format(transition.barrier() / plan.epsilon(), 2)
        + " times epsilon here. Trust the simulation at this epsilon.";
  }

  /**
   * The spread of the potential less the landscape, each node weighted by its samples. Unless paths
   * have gone to and fro between the wells, it is taken about each basin's own mean.
   */
  double deviation(Field potential, Field samples, Escape landscape, Progress progress) {
    int homes = terrain.homes().size();
    boolean mixed = IntStream.rangeClosed(1, homes).allMatch(home -> escapes(home) >= FEW);
    Field basins = mixed || homes == 1 ? null : landscape.basins().apply(progress);
    double[][] moments = new double[homes + 1][3];
    samples.forEach(
        (i, j, k, count) -> {
          double difference = potential.at(i, j, k) - landscape.solution().field().at(i, j, k);
          if (count >= WELL_SAMPLED && !Double.isNaN(difference)) {
            double[] own = moments[basins == null ? 0 : (int) basins.at(i, j, k)];
            own[0] += count;
            own[1] += count * difference;
            own[2] += count * difference * difference;
          }
        });
    double squares = 0;
    double weight = 0;
    for (double[] own : moments) {
      squares += own[0] == 0 ? 0 : Math.max(0, own[2] - own[1] * own[1] / own[0]);
      weight += own[0];
    }
    return Math.sqrt(squares / weight);
  }

  private long escapes(int home) {
    return LongStream.of(total.transitions[home - 1]).sum();
  }
}
