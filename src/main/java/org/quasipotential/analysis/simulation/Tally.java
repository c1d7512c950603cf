package org.quasipotential.analysis.simulation;

/** What one path, or all of them, did. Time is counted in steps, so that sums are exact. */
final class Tally {
  /** By home: the steps taken while it was the last that the path had been to. */
  final long[] steps;

  /** By home and target: the transitions. The last column counts those to no home. */
  final long[][] transitions;

  /** By home: the stays that the end of a path cut short. */
  final long[] censored;

  long samples;
  long outside;
  long refused;
  long lacking;

  Tally(int homes) {
    steps = new long[homes];
    transitions = new long[homes][homes + 1];
    censored = new long[homes];
  }

  synchronized void add(Tally other) {
    for (int from = 0; from < steps.length; from++) {
      steps[from] += other.steps[from];
      censored[from] += other.censored[from];
      for (int to = 0; to <= steps.length; to++) {
        transitions[from][to] += other.transitions[from][to];
      }
    }
    samples += other.samples;
    outside += other.outside;
    refused += other.refused;
    lacking += other.lacking;
  }
}
