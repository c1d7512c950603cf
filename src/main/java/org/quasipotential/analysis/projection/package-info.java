/**
 * The landscape of any model on one to three axes: W(y) = min {U(x) : f(x) = y}, from least-action
 * paths to the corners of an adaptive mesh.
 */
@NullMarked
package org.quasipotential.analysis.projection;

import org.jspecify.annotations.NullMarked;
