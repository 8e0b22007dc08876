// A chart: its axes, and the layers of its plot. It is drawn here rather than embedded as SVG,
// in which Devanagari is not shaped.

#import "theme.typ": *
#import "labels.typ": marker-layer
#import "marks.typ": bar-texts, corners, draw-mark, is-bar, legend

#let label-gap = 5pt

// How far along an axis a value lies.
#let share(axis, value) = if axis.high == axis.low { 0.5 } else {
  (value - axis.low) / (axis.high - axis.low)
}

#let in-view(axis, value) = share(axis, value) > -1e-6 and share(axis, value) < 1 + 1e-6

#let ticks(axis) = (
  axis
    .ticks
    .zip(axis.labels)
    .filter(((value, _)) => in-view(axis, value))
    .map(((value, name)) => (value: value, share: share(axis, value), body: plain(name)))
    .map(tick => (..tick, width: measure(tick.body).width))
)

// Every nth tick, for the least n at which the labels do not touch, and zero among them.
#let thinned(ticks, width) = {
  let apart((a, b)) = calc.abs(b.share - a.share) * width > (a.width + b.width) / 2 + 6pt
  let zero = ticks.position(tick => tick.value == 0)
  let anchor = if zero == none { 0 } else { zero }
  range(1, ticks.len() + 2)
    .map(n => range(calc.rem(anchor, n), ticks.len(), step: n).map(i => ticks.at(i)))
    .find(kept => kept.windows(2).all(apart))
}

// The lines that marker labels should keep clear of.
#let paths(item, at) = {
  let paths = (((item.x.low, 0), (item.x.high, 0)).map(pair => at(..pair)),)
  for mark in item.marks {
    if is-bar(mark) {
      paths += mark.points.map(point => corners(mark, point, at))
    } else {
      paths.push(mark.points.map(point => at(point.x, point.y)))
    }
  }
  paths.map(path => path.map(position => position.map(length.pt)))
}

#let plot(item, sideways, x-ticks, y-ticks, width, height) = box(width: width, height: height, {
  let at(x, y) = (share(item.x, x) * width, (1 - share(item.y, y)) * height)
  let across(y, stroke) = place(dy: y, line(length: width, stroke: stroke))
  let down(x, stroke) = place(dx: x, line(length: height, angle: 90deg, stroke: stroke))

  if sideways {
    for tick in x-ticks { down(tick.share * width, hairline) }
  } else {
    for tick in y-ticks { across((1 - tick.share) * height, hairline) }
    across(height, 0.4pt + muted)
    for tick in x-ticks {
      place(dx: tick.share * width, dy: height, line(end: (0pt, 2.5pt), stroke: 0.4pt + muted))
    }
  }
  place(box(width: width, height: height, clip: true, {
    // Bars first, so that they hide no line.
    for mark in item.marks.sorted(key: mark => int(not is-bar(mark))) { draw-mark(mark, at) }
  }))
  if sideways and in-view(item.x, 0) { down(at(0, 0).first(), 0.7pt + ink) }
  if not sideways and in-view(item.y, 0) { across(at(0, 0).last(), 0.7pt + ink) }
  for mark in item.marks.filter(mark => mark.shape == "hbar") { bar-texts(mark, at, width) }
  marker-layer(
    item.markers.map(marker => (dot: at(marker.x, marker.y).map(length.pt), label: marker.label)),
    paths(item, at),
    (w: width.pt(), h: height.pt()),
  )
})

#let framed-plot(item, plot-height) = context {
  let sideways = item.marks.any(mark => mark.shape == "hbar")
  let (x-ticks, y-ticks) = (ticks(item.x), ticks(item.y))
  let overhang(tick) = if tick == none { 0pt } else { tick.width / 2 }
  let widest = calc.max(0pt, ..y-ticks.map(tick => tick.width + 0.1pt))
  // Very long names get more room, or a dozen of them would not fit the page.
  let names = calc.min(widest, if widest > body-width { 0.6 } else { 0.38 } * body-width)
  let start = calc.max(names + label-gap, overhang(x-ticks.at(0, default: none)))
  let width = body-width - start - overhang(x-ticks.at(-1, default: none))
  let colour = if sideways { ink } else { muted }
  let name(tick) = box(width: names, align(right, text(colour, tick.body)))

  // Horizontal bars take the height that their names need.
  let height = if sideways {
    let lanes = calc.max(..item.marks.map(mark => 0.7 / mark.width))
    let row = calc.max(lanes * 14pt, ..y-ticks.map(tick => measure(name(tick)).height + 6pt))
    calc.min(row * calc.max(1, calc.abs(item.y.high - item.y.low)), 0.8 * body-height)
  } else {
    plot-height
  }
  let x-ticks = thinned(x-ticks, width)

  if item.y.title != "" { block(below: 9pt, inset: (top: 3pt), text(muted, plain(item.y.title))) }
  block(width: 100%, height: height + label-gap + 0.8em, above: 0pt, below: 6pt, {
    for tick in y-ticks {
      place(dy: (1 - tick.share) * height - measure(name(tick)).height / 2, name(tick))
    }
    for tick in x-ticks {
      let x = start + tick.share * width - tick.width / 2
      place(dx: x, dy: height + label-gap, text(muted, tick.body))
    }
    place(dx: start, plot(item, sideways, x-ticks, y-ticks, width, height))
  })
  if item.x.title != "" { pad(left: start, align(center, text(muted, plain(item.x.title)))) }
  if item.marks.len() > 1 {
    block(width: 100%, above: 9pt, pad(left: start, align(center, legend(item.marks))))
  }
}

#let chart(item, plot-height) = block(width: 100%, breakable: false, {
  titled(item.title, caption: item.caption)
  set text(0.84em)
  set par(leading: 0.45em)
  framed-plot(item, plot-height)
})
