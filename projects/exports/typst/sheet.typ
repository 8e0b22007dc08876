// The village meeting sheet: one page, in the largest type at which it fits.

#import "theme.typ": *
#import "page.typ": masthead, paged, report
#import "prose.typ": answered, recommendation

#show: paged

// Those under 10 are only for the shortest form, when names run to many lines.
#let sizes = (16, 15, 14, 13.5, 13, 12.5, 12, 11.5, 11, 10.5, 10, 9, 8, 7, 6, 4).map(n => n * 1pt)
// More rows than this stand in two columns, if their names are short.
#let many-rows = 10

#let amounts(item) = {
  let long = item.items.any(figure => figure.value.clusters().len() > 14)
  grid(columns: (1fr,) * item.items.len(), column-gutter: 1em, ..item.items.map(figure => {
    set block(spacing: 0.6em)
    block(text(brand, weight: "bold", plain(figure.label)))
    let value = text(if long { 1.1em } else { 1.8em }, weight: "bold", plain(figure.value))
    block[#value #plain(figure.unit)]
    if figure.meaning != "" { block(text(0.85em, plain(figure.meaning))) }
  }))
}

#let listed(columns, rows, headings: 1em) = {
  let ruled(row) = if row.style == "total" { (stroke: (top: 0.8pt + ink)) } else { (:) }
  // The last column of the bills is the one that the meeting is to decide on.
  let stressed(row, i) = row.style != "plain" or (i == columns.len() - 1 and columns.at(i).stress)
  let cell(row, i) = table.cell(..ruled(row), text(
    weight: if stressed(row, i) { "bold" } else { "regular" },
    if i == 0 { plain(row.cells.at(i)) } else { row.cells.at(i) },
  ))
  let heading(column) = table.cell(
    align: bottom + if column.numeric { right } else { left },
    text(headings, brand, weight: "bold", plain(column.heading)),
  )
  set text(number-width: "tabular")
  table(
    columns: columns.map(column => if not column.numeric { 1fr } else { column.width }),
    align: columns.map(column => if column.numeric { right } else { left }),
    inset: (x, _) => (y: 0.36em, left: if x == 0 { 0em } else { 1em }, right: 0em),
    stroke: (_, y) => (bottom: if y == 0 { 0.8pt + ink } else { hairline }),
    ..columns.map(heading),
    ..rows.map(row => range(columns.len()).map(i => cell(row, i))).flatten(),
  )
}

#let is-halved(item) = item.kind == "table" and item.key == "meeting-bills" and {
  item.rows.len() > many-rows and item.rows.all(row => row.cells.join().clusters().len() <= 44)
}

#let large-table(item) = {
  let bills = item.key == "meeting-bills"
  let halved = is-halved(item)
  let width = if halved { 4.8em } else { auto }
  let columns = item.columns.map(column => (..column, stress: bills, width: width))
  if halved {
    set text(0.9em)
    let halves = item.rows.chunks(calc.ceil(item.rows.len() / 2))
    let tables = halves.map(half => listed(columns, half, headings: 0.8em))
    grid(columns: (1fr, 1fr), column-gutter: 1.5em, ..tables)
  } else {
    listed(columns, item.rows)
  }
  if item.caption != "" { block(above: 0.6em, text(0.9em, plain(item.caption))) }
}

#let draw(item) = if item.kind == "figures" {
  amounts(item)
} else if item.kind == "table" {
  large-table(item)
} else if item.kind == "verdict" {
  block(width: 100%, stroke: 1.2pt + ink, radius: 4pt, inset: 0.75em, {
    set par(spacing: 0.65em)
    answered(item, 1.35em)
  })
} else {
  text(0.92em, recommendation(item))
}

#let sheet(form, size) = block(width: body-width, breakable: false, {
  set text(size)
  set par(leading: 0.52em)
  text(0.85em, masthead(2em))
  for item in form { block(width: 100%, above: 1.15em, draw(item)) }
})

#context {
  let fits(form, size) = measure(sheet(form, size)).height <= body-height
  let forms = (report.front, ..report.shorter)
  // Smaller type is better than leaving groups out.
  let least(form) = if form.any(is-halved) { 10pt } else { 11pt }
  let form = forms.find(form => fits(form, least(form)))
  if form == none { form = forms.last() }
  // Each try lays out the page, so the sizes are searched by halves.
  let (low, high) = (0, sizes.len() - 1)
  while low < high {
    let middle = calc.quo(low + high, 2)
    if fits(form, sizes.at(middle)) { high = middle } else { low = middle + 1 }
  }
  sheet(form, sizes.at(low))
}
