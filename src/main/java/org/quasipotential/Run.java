package org.quasipotential;

import static org.quasipotential.Option.AXES;
import static org.quasipotential.Option.DOMAIN;
import static org.quasipotential.Option.EPSILON;
import static org.quasipotential.Option.FACTORING;
import static org.quasipotential.Option.FREEZE;
import static org.quasipotential.Option.IGNORE_EVENTS;
import static org.quasipotential.Option.INIT;
import static org.quasipotential.Option.K;
import static org.quasipotential.Option.MESH;
import static org.quasipotential.Option.METHOD;
import static org.quasipotential.Option.NOISE;
import static org.quasipotential.Option.PROBE;
import static org.quasipotential.Option.SET;
import static org.quasipotential.Option.STOP;
import static org.quasipotential.Option.THREADS;

import java.util.List;

/** The kinds of command, each with the options that it takes. */
public enum Run {
  CHECK,
  BARRIERS,
  /** A solve, a landscape, a simulation or a sweep. */
  FIELD,
  TRAJECTORY,
  DRIFT,
  /** What may be asked anew of a saved result. */
  ANALYSE;

  /** Its options, in the order in which to show them. */
  public List<Option> options() {
    return switch (this) {
      case CHECK -> List.of(SET, INIT, DOMAIN, FREEZE, NOISE, IGNORE_EVENTS);
      case BARRIERS -> List.of(SET, INIT, DOMAIN, FREEZE, NOISE, IGNORE_EVENTS, EPSILON, THREADS);
      case FIELD ->
          List.of(
              SET,
              INIT,
              DOMAIN,
              FREEZE,
              NOISE,
              IGNORE_EVENTS,
              EPSILON,
              AXES,
              MESH,
              STOP,
              PROBE,
              METHOD,
              K,
              FACTORING,
              THREADS);
      case TRAJECTORY -> List.of(SET, INIT, FREEZE, NOISE, IGNORE_EVENTS, EPSILON, THREADS);
      case DRIFT -> List.of(SET, INIT, DOMAIN, FREEZE, NOISE, IGNORE_EVENTS, MESH);
      case ANALYSE -> List.of(EPSILON, PROBE);
    };
  }
}
