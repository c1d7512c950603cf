package org.quasipotential.imagej;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableCellRenderer;
import org.quasipotential.model.Model;

/**
 * A model's parameters and initial values, to edit. It keeps no changes of its own: they are the
 * entries of the fields {@code set} and {@code init}, which the macro records, and are shown bold.
 */
final class ValueTable {
  /** A value that the model has, and the key of the field that changes it. */
  private record Row(String key, String name, String own) {}

  private final OptionRows fields;
  private final Cells cells = new Cells();
  private final JTable table = Widgets.plain(new JTable(cells));
  private List<Row> rows = List.of();

  ValueTable(OptionRows fields) {
    this.fields = fields;
    table.setName("values");
    table.setRowHeight(table.getFontMetrics(table.getFont()).getHeight() + 3);
    table.setPreferredScrollableViewportSize(new Dimension(21 * table.getFont().getSize(), 0));
    table.setFillsViewportHeight(true);
    table.setRowSelectionAllowed(false);
    table.getTableHeader().setReorderingAllowed(false);
    table.putClientProperty("terminateEditOnFocusLost", true);
    TableCellRenderer plain = new DefaultTableCellRenderer();
    table.setDefaultRenderer(
        Object.class,
        (owner, value, selected, focused, r, c) -> {
          Component cell = plain.getTableCellRendererComponent(owner, value, false, focused, r, c);
          Row row = rows.get(r);
          cell.setFont(
              owner.getFont().deriveFont(value(row).equals(row.own()) ? Font.PLAIN : Font.BOLD));
          ((JComponent) cell).setToolTipText("In the model, " + row.name() + " = " + row.own());
          return cell;
        });
    fields.onChange("set", table::repaint);
    fields.onChange("init", table::repaint);
  }

  JComponent component() {
    return new JScrollPane(table);
  }

  /**
   * Lists a model's values. Those that are not given come from the changed model, since they may
   * follow from the ones that are.
   */
  void list(Model own, Model changed) {
    List<Row> all = new ArrayList<>();
    own.parameters()
        .forEach(
            (name, value) -> {
              if (!own.frozen().containsKey(name)) {
                all.add(row("set", name, value, changed.parameters().getOrDefault(name, value)));
              }
            });
    for (int v = 0; v < own.variables().size(); v++) {
      String name = own.variables().get(v);
      int place = changed.variables().indexOf(name);
      all.add(row("init", name, own.init()[v], place < 0 ? own.init()[v] : changed.init()[place]));
    }
    list(all);
  }

  private Row row(String key, String name, double own, double changed) {
    return new Row(
        key, name, Entries.exact(Entries.get(fields.get(key), name).isPresent() ? own : changed));
  }

  void clear() {
    list(List.of());
  }

  /** Takes what is being typed in a cell. */
  void commit() {
    if (table.isEditing()) {
      table.getCellEditor().stopCellEditing();
    }
  }

  private void list(List<Row> all) {
    boolean same =
        all.stream().map(Row::name).toList().equals(rows.stream().map(Row::name).toList());
    if (!same) {
      commit();
    }
    rows = all;
    if (same) {
      table.repaint(); // An event would end the edit of another cell.
    } else {
      cells.fireTableDataChanged();
    }
  }

  private String value(Row row) {
    return Entries.get(fields.get(row.key()), row.name()).orElse(row.own());
  }

  @SuppressWarnings("serial") // A dialog is never serialised.
  private final class Cells extends AbstractTableModel {
    @Override
    public int getRowCount() {
      return rows.size();
    }

    @Override
    public int getColumnCount() {
      return 2;
    }

    @Override
    public String getColumnName(int column) {
      return column == 0 ? "Parameter or start" : "Value";
    }

    @Override
    public Object getValueAt(int r, int column) {
      Row row = rows.get(r);
      return column == 1 ? value(row) : row.name() + (row.key().equals("init") ? "(0)" : "");
    }

    @Override
    public boolean isCellEditable(int r, int column) {
      return column == 1;
    }

    @Override
    public void setValueAt(Object typed, int r, int column) {
      Row row = rows.get(r);
      String value = typed.toString().strip();
      fields.set(
          row.key(),
          Entries.with(fields.get(row.key()), row.name(), value.equals(row.own()) ? "" : value));
    }
  }
}
