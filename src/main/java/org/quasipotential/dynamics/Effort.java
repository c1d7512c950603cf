package org.quasipotential.dynamics;

/**
 * How hard a search for attractors and gates looked, since none can prove that it is complete.
 *
 * @param starts the points from which the flow was followed
 * @param unsettled those of them from which it reached no attractor
 * @param guesses the points from which Newton's method or a curve of equilibria was begun
 * @param edges the boundaries between basins that were followed
 * @param lastFind the number of starts that had been tried when the last attractor or gate appeared
 */
public record Effort(int starts, int unsettled, int guesses, int edges, int lastFind) {}
