// Draws the series of a chart. `at` turns a pair of data values into a position in the plot.

#import "theme.typ": *

#let dashes = (
  solid: none,
  dash: (5pt, 3pt),
  dot: (1.4pt, 2pt),
  dashdot: (6pt, 2pt, 1.4pt, 2pt),
)

#let pen(mark) = (
  paint: rgb(mark.colour),
  // The dashes come round again after four lines, and then the weight tells them apart.
  thickness: (1.4pt, 0.6pt, 2.4pt).at(calc.rem(calc.quo(mark.place, 4), 3)),
  join: "round",
  dash: dashes.at(mark.dash),
)

#let paint(mark) = if mark.hatched {
  tiling(size: (5pt, 5pt), {
    let colour = rgb(mark.colour)
    place(square(size: 5pt, fill: white))
    for shift in (-5pt, 0pt, 5pt) {
      place(line(start: (shift - 1pt, 6pt), end: (shift + 6pt, -1pt), stroke: 1pt + colour))
    }
  })
} else {
  // Pale, so that a line that crosses it still shows in black and white.
  rgb(mark.colour).lighten(55%)
}

#let edge(mark) = 0.5pt + rgb(mark.colour)

// Each series of dots has a shape of its own.
#let dot(mark, radius, colour) = {
  let shape = calc.rem(mark.place, 4)
  let ink = if shape in (0, 3) { (fill: colour) } else { (stroke: 0.8pt + colour) }
  if shape < 2 { circle(radius: radius, ..ink) } else { square(size: 2 * radius, ..ink) }
}

#let is-bar(mark) = mark.shape in ("bar", "hbar")
#let is-line(mark) = mark.shape == "line" and mark.points.len() > 1

// Two opposite corners of a bar: one on the zero line, then one at its end.
#let corners(mark, point, at) = if mark.shape == "bar" {
  (at(point.x + mark.offset, 0), at(point.x + mark.offset + mark.width, point.y))
} else {
  (at(0, point.y + mark.offset), at(point.x, point.y + mark.offset + mark.width))
}

#let draw-mark(mark, at) = if is-line(mark) {
  let (first, ..rest) = mark.points.map(point => at(point.x, point.y))
  place(curve(stroke: pen(mark), curve.move(first), ..rest.map(curve.line)))
} else if is-bar(mark) {
  for point in mark.points {
    let ((x0, y0), (x1, y1)) = corners(mark, point, at)
    place(polygon(fill: paint(mark), stroke: edge(mark), (x0, y0), (x1, y0), (x1, y1), (x0, y1)))
  }
} else {
  let (radius, faded) = if mark.crowded { (1.7pt, 50%) } else { (2.2pt, 0%) }
  let drawn = dot(mark, radius, rgb(mark.colour).transparentize(faded))
  for point in mark.points {
    let (x, y) = at(point.x, point.y)
    place(dx: x - radius, dy: y - radius, drawn)
  }
}

// The text of each horizontal bar: past its end if there is room, otherwise just inside it.
#let bar-texts(mark, at, width) = for point in mark.points.filter(point => point.text != "") {
  let ((base, y0), (end, y1)) = corners(mark, point, at)
  let (base, end) = (base, end).map(x => calc.max(0pt, calc.min(x, width)))
  let body = plain(point.text)
  let size = measure(body, width: width)
  let span = size.width + 8pt
  let (outside, inside) = if point.x < 0 { (end - span, end) } else { (end, end - span) }
  let (x, body) = if outside >= 0pt and outside + span <= width {
    (outside, body)
  } else if span <= calc.abs(end - base) and not mark.hatched {
    (inside, body)
  } else {
    (calc.max(0pt, calc.min(inside, width - span)), box(fill: white, outset: 1.5pt, body))
  }
  place(dx: x + 4pt, dy: (y0 + y1 - size.height) / 2, box(width: size.width + 1pt, body))
}

#let swatch(mark) = box(height: 0.72em, align(horizon, if is-line(mark) {
  line(length: 20pt, stroke: pen(mark))
} else if is-bar(mark) {
  rect(width: 11pt, height: 7pt, fill: paint(mark), stroke: edge(mark))
} else {
  dot(mark, 2.2pt, rgb(mark.colour))
}))

#let legend(marks) = {
  set par(leading: 0.8em)
  let entry(mark) = box(
    grid(columns: 2, column-gutter: 4pt, align: left, swatch(mark), plain(mark.name)),
  )
  marks.map(entry).join(h(1.6em, weak: true))
}
