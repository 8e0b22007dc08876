// Fits a table to the page by measuring it: a type size, and a width for each column.
// Widths are plain numbers of ems until the size is known.

#import "theme.typ": body-width, figure-only, longest-word, tidy

#let digit = regex("\d")
#let letter = regex("\p{L}")

#let is-bold(row) = row.style != "plain"

#let width-of(strings, bold) = {
  let lines = strings.dedup().map(tidy).join("\n", default: "")
  measure(text(10pt, weight: if bold { "bold" } else { "regular" }, lines)).width / 10pt
}

// The pieces of a cell that must each stay on one line. A short cell with a figure is one piece.
#let pieces(string, numeric) = {
  let short(piece) = piece.codepoints().len() <= longest-word or figure-only in piece
  if numeric and short(string) and digit in string { return (string,) }
  tidy(string).replace("\n", " ").split(" ").filter(short)
}

// The least width that a column can do with, and the most that it has a use for.
#let needs(column, i, rows, weights) = {
  let least = width-of(pieces(column.heading, false), true)
  let most = calc.min(width-of((column.heading,), true), 8)
  for (bold, cells) in weights {
    let cells = cells.at(i, default: ())
    // Digits are all of one width, so only the longest few figures need measuring.
    if column.numeric and cells.len() > 6 and letter not in cells.join() {
      cells = cells.sorted(key: str.len).slice(-4)
    }
    if cells.len() == 0 { continue }
    least = calc.max(least, width-of(cells.map(c => pieces(c, column.numeric)).flatten(), bold))
    most = calc.max(most, width-of(cells, bold))
  }
  if i == 0 { most = calc.max(most, 0.88 * width-of(rows.map(row => row.note), false)) }
  // Running text is unreadable at one word a line.
  least = calc.max(least, calc.min(most, if column.numeric { 4 } else { 10 }), 1)
  (least: least + 0.05, most: calc.clamp(most, least, calc.max(least, 30)) + 0.1)
}

#let fit(item, full-size) = {
  let rows = item.rows.filter(row => row.style != "heading")
  let count = item.columns.len()
  // The cells of each column, for the plain rows and for the bold ones.
  let weights = (false, true).map(bold => {
    let cells = rows.filter(row => is-bold(row) == bold).map(row => row.cells + ("",) * count)
    (bold, range(count).zip(..cells).map(column => column.slice(1)))
  })
  let columns = item.columns.enumerate().map(((i, column)) => needs(column, i, rows, weights))
  let least = columns.map(column => column.least).sum()
  let most = columns.map(column => column.most).sum()

  // Padding gives way before the type does.
  let padding = calc.clamp((body-width / full-size - least) / (2 * columns.len()), 0.35, 0.55)
  let padded = 2 * padding * columns.len()
  let size = calc.min(full-size, body-width / (least + padded))
  let room = body-width / size - padded
  let width(column) = if room >= most {
    column.most + (room - most) / columns.len()
  } else {
    column.least + (room - least) * (column.most - column.least) / (most - least)
  }
  (size: size, padding: padding * size, widths: columns.map(c => (width(c) + 2 * padding) * size))
}
