// A table, which may run over many pages.

#import "theme.typ": *
#import "columns.typ": fit, is-bold

#let needs-care = regex("\\p{Cc}|[^ ]{" + str(longest-word + 1) + "}")

// Only a row that might be taller than a page is split between pages.
#let is-tall(row) = (row.note, ..row.cells).any(string => (
  string.len() > 600 or string.matches("\n").len() > 8
))

#let row-cells(row, count, grouped) = {
  // Most rows are a year and its figures, and are far quicker to set as bare strings.
  if row.style == "plain" and row.note == "" and not grouped and row.cells.len() == count {
    let joined = row.cells.join(" ")
    if joined.len() < 600 and needs-care not in joined { return row.cells }
  }
  let body(i) = {
    let string = plain(row.cells.at(i, default: ""))
    if is-bold(row) { strong(string) } else { string }
    if i == 0 and row.note != "" {
      linebreak()
      text(0.88em, muted, plain(row.note))
    }
  }
  if row.style == "heading" {
    // As a header of a lower level it is never left alone at the foot of a page.
    let cell = table.cell(colspan: count, align: left, inset: (top: 1em), text(brand, body(0)))
    return (table.header(level: 2, repeat: false, cell),)
  }
  let style = if row.style == "total" {
    (fill: wash, stroke: (y: 0.8pt + ink))
  } else if row.style == "subtotal" {
    (fill: wash.lighten(40%))
  } else {
    (:)
  }
  let tall = is-tall(row)
  let indented(i) = if grouped and i == 0 and row.style == "plain" {
    pad(left: 0.7em, body(i))
  } else { body(i) }
  range(count).map(i => table.cell(breakable: tall, ..style, indented(i)))
}

#let data-table(item) = if item.columns.len() > 0 {
  let grouped = ("subtotal", "total").all(style => item.rows.any(row => row.style == style))
  let body = {
    titled(item.title, caption: item.caption)
    set text(number-width: "tabular")
    set par(leading: 0.58em)
    context {
      let (size, padding, widths) = fit(item, 0.92 * text.size)
      set text(size)
      set table.cell(breakable: false)
      let rows = item.rows.map(row => row-cells(row, widths.len(), grouped))
      if rows.len() > 1 and item.rows.last().style == "total" {
        // A footer moves to the next page whole, so the total never stands there alone.
        let before = item.rows.at(-2)
        let joins = rows.len() > 2 and before.style != "heading" and not is-tall(before)
        let start = if joins { -2 } else { -1 }
        rows = (rows.slice(0, start), table.footer(repeat: false, ..rows.slice(start).flatten()))
      }
      table(
        columns: widths,
        inset: (x: padding, y: if item.rows.len() > 12 { 0.36em } else { 0.44em }),
        align: item.columns.map(column => if column.numeric { right } else { left }),
        stroke: (_, y) => (bottom: if y == 0 { 0.8pt + ink } else { hairline }),
        table.header(..item.columns.map(column => table.cell(
          align: bottom + if column.numeric { right } else { left },
          text(muted, weight: "bold", plain(column.heading)),
        ))),
        ..rows.flatten(),
      )
    }
  }
  if item.rows.len() > 10 { return with-room(body) }
  // Words may have to wrap in a narrow column, but a figure takes no more than its row's one line.
  let words(row) = (row.note, ..row.cells.filter(cell => cell.len() > 16 or "\n" in cell)).join()
  let above = guessed-height((item.title, item.caption))
  kept-together(body, above + guessed-height(item.rows.map(words), across: 60))
}
