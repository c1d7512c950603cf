package org.quasipotential.solver;

import java.util.List;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Field;

/** What a method hands to {@link Solver}: most of a {@link Solution}, and the field's layout. */
record Outcome(
    Blocks blocks,
    Field field,
    int k,
    Reason reason,
    double level,
    double boxLevel,
    double confinedLevel,
    double error,
    List<String> warnings,
    List<double[]> unsettled) {}
