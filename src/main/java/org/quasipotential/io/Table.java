package org.quasipotential.io;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.quasipotential.TimeCourse;

/**
 * Named columns, for CSV files and ImageJ's tables. A cell is a {@link Number}, with NaN for
 * unknown, or text. A column whose name is taken by an earlier one gets an underscore added.
 */
public record Table(List<String> columns, List<List<Object>> rows) {
  public Table {
    columns = distinct(columns);
    rows = rows.stream().map(List::copyOf).toList();
    for (List<Object> row : rows) {
      if (row.size() != columns.size()) {
        throw new IllegalArgumentException(row.size() + " cells under the columns " + columns);
      }
    }
  }

  /** A time course's columns. */
  public static Table of(TimeCourse course) {
    return new Table(
        course.columns(),
        Arrays.stream(course.rows())
            .map(row -> Arrays.stream(row).<Object>mapToObj(v -> v).toList())
            .toList());
  }

  /** The numbers of one column, with NaN for text. */
  public double[] numbers(String column) {
    int c = index(column);
    return rows.stream()
        .mapToDouble(row -> row.get(c) instanceof Number n ? n.doubleValue() : Double.NaN)
        .toArray();
  }

  /** The cells of one column as text. */
  public List<String> texts(String column) {
    int c = index(column);
    return rows.stream().map(row -> row.get(c).toString()).toList();
  }

  /** This table for ImageJ, not yet shown. */
  public ResultsTable toResultsTable() {
    ResultsTable table = new ResultsTable();
    table.setNaNEmptyCells(true);
    table.setPrecision(6);
    for (int c = 0; c < columns.size(); c++) {
      String column = columns.get(c);
      for (int r = 0; r < rows.size(); r++) {
        if (rows.get(r).get(c) instanceof Number number) {
          table.setValue(column, r, number.doubleValue());
        } else {
          table.setValue(column, r, rows.get(r).get(c).toString());
        }
      }
      if (!rows.isEmpty() && needsExponents(numbers(column))) {
        table.setDecimalPlaces(table.getColumnIndex(column), -5);
      }
    }
    return table;
  }

  private static boolean needsExponents(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Double.isFinite(value) ? Math.max(largest, Math.abs(value)) : largest;
    }
    return largest > 1e9 || (largest > 0 && largest < 1e-2);
  }

  private int index(String column) {
    int c = columns.indexOf(column);
    if (c < 0) {
      throw new IllegalArgumentException("No column " + column + " among " + columns);
    }
    return c;
  }

  private static List<String> distinct(List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> distinct = new ArrayList<>();
    for (String name : names) {
      StringBuilder free = new StringBuilder(name);
      while (!taken.add(free.toString())) {
        free.append('_');
      }
      distinct.add(free.toString());
    }
    return List.copyOf(distinct);
  }
}
