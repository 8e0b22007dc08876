// Headline figures, as tiles or written out with their working.

#import "theme.typ": *

#let figures(item) = if item.items.len() > 0 {
  context {
    let count = item.items.len()
    let across = if count in (5, 6, 9) { 3 } else { calc.min(count, 4) }
    let (gutter, padding) = (0.6em.to-absolute(), 0.8em.to-absolute())
    let room = (body-width - (across - 1) * gutter) / across - 2 * padding

    // One size for all the values, at which the widest stays on its line.
    let value(figure, size) = text(size, weight: "bold", plain(figure.value))
    let widest = calc.max(1pt, ..item.items.map(figure => measure(value(figure, 1em)).width))
    let size = calc.clamp(0.99 * (room / widest), 0.9, 1.65) * 1em

    // Each part has a grid row of its own, so values line up even where a label wraps.
    let parts = (
      (figure => text(0.85em, muted, weight: "bold", plain(figure.label)), padding, 0em),
      (figure => value(figure, size), 0.7em, 0em),
      (figure => text(0.85em, plain(figure.unit)), 0.55em, 0em),
      (figure => text(0.8em, muted, plain(figure.meaning)), 0.7em, padding),
    )
    set par(leading: 0.55em)
    for tiles in item.items.chunks(across) {
      block(breakable: false, spacing: gutter, grid(
        columns: (1fr,) * across,
        column-gutter: gutter,
        ..for (y, (part, above, below)) in parts.enumerate() {
          let stroke = (
            x: hairline,
            top: if y == 0 { hairline },
            bottom: if y == parts.len() - 1 { hairline },
          )
          let inset = (x: padding, top: above, bottom: below)
          let cell = grid.cell.with(y: y, inset: inset, stroke: stroke)
          tiles.enumerate().map(((x, tile)) => cell(x: x, part(tile)))
        },
      ))
    }
  }
}

#let working(figure) = {
  block(sticky: true, below: 0.7em, grid(
    columns: (auto, auto),
    column-gutter: 1fr,
    align: (left, right),
    pad(right: 1em, strong(plain(figure.label))), [#strong(plain(figure.value)) #plain(figure.unit)],
  ))
  set text(0.92em)
  if figure.meaning != "" { block(above: 0em, plain(figure.meaning)) }
  for step in figure.steps {
    block(spacing: 0.7em, inset: (left: 0.9em, y: 0.2em), stroke: (left: 1.5pt + hairline.paint), {
      text(muted, plain(step.rule))
      if step.rule != "" and step.numbers != "" { linebreak() }
      plain(step.numbers)
    })
  }
}

#let is-long(figure) = figure.steps.len() > 4 or figure.steps.any(step => step.numbers.len() > 400)

// Short ones stand two abreast, which halves their height.
#let workings(item) = {
  set text(0.94em)
  set par(leading: 0.55em)
  let rows = ()
  for figure in item.items {
    let beside = rows.len() > 0 and rows.last().len() == 1 and not is-long(rows.last().first())
    if beside and not is-long(figure) { rows.last().push(figure) } else { rows.push((figure,)) }
  }
  for row in rows {
    let body = grid(
      columns: (1fr,) * row.len(),
      column-gutter: 2em,
      inset: (top: 0.8em),
      stroke: (top: hairline),
      ..row.map(working),
    )
    let long = row.any(is-long)
    block(width: 100%, breakable: long, spacing: 0.9em, if long { with-room(body) } else { body })
  }
}
