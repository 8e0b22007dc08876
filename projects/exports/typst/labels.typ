// Finds each marker of a chart a place for its label: inside the plot, off the other labels and
// dots, and where it can be, off the lines. Positions are plain numbers of points.

#import "theme.typ": *

#let directions = ((1, -1), (-1, -1), (1, 1), (-1, 1), (0, -1), (0, 1), (1, 0), (-1, 0))
#let distances = (5, 14, 26, 40, 56)

#let overlap(a, b) = (
  calc.max(0, calc.min(a.x + a.w, b.x + b.w) - calc.max(a.x, b.x))
    * calc.max(0, calc.min(a.y + a.h, b.y + b.h) - calc.max(a.y, b.y))
)

// A loop, since Typst would remember every call of a function given to `filter`.
#let covered(area, points) = {
  let (left, top, right, bottom) = (area.x, area.y, area.x + area.w, area.y + area.h)
  let count = 0
  for (x, y) in points {
    if x > left and x < right and y > top and y < bottom { count += 1 }
  }
  count
}

#let nearest(area, (x, y)) = (
  calc.clamp(x, area.x, area.x + area.w),
  calc.clamp(y, area.y, area.y + area.h),
)

// Evenly spaced points along a path, which stand in for it when looking for a clear place.
#let along(path) = for ((x0, y0), (x1, y1)) in path.windows(2) {
  let steps = calc.clamp(calc.ceil(calc.norm(x1 - x0, y1 - y0) / 7), 1, 70)
  range(steps).map(i => (x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps))
} + ()

#let best-place(dot, w, h, plot, taken, leaders, inked) = {
  let best = (cost: float.inf)
  for distance in distances {
    if best.cost <= distance { break }
    for (dx, dy) in directions {
      let area = (
        x: calc.max(1, calc.min(dot.at(0) + dx * distance + (dx - 1) * w / 2, plot.w - w - 1)),
        y: calc.max(1, calc.min(dot.at(1) + dy * distance + (dy - 1) * h / 2, plot.h - h - 1)),
        w: w,
        h: h,
      )
      let leader = along((dot, nearest(area, dot))).slice(1)
      let cost = distance + 40 * covered(area, leaders)
      for other in taken { cost += 20 * overlap(area, other) + 40 * covered(other, leader) }
      if cost < best.cost { cost += 5 * covered(area, inked) }
      if cost < best.cost { best = (cost: cost, area: area) }
    }
  }
  best.area
}

// `markers` have a `dot` and a `label`; `paths` are the lines already drawn.
#let marker-layer(markers, paths, plot) = if markers.len() > 0 {
  let inked = paths.map(along).sum(default: ())
  // Many curves would make the search slow, and a sample shows as well where they run.
  let inked = inked.chunks(calc.max(1, calc.ceil(inked.len() / 300))).map(array.first)
  let taken = markers.map(((dot,)) => (x: dot.at(0) - 4, y: dot.at(1) - 4, w: 8, h: 8))
  let leaders = ()
  for (dot, label) in markers.filter(marker => marker.label != "") {
    let tag = box.with(inset: 2pt, fill: white.transparentize(10%), plain(label))
    let width = calc.min(measure(tag()).width + 0.1pt, 0.45 * plot.w * 1pt)
    let height = measure(tag(width: width)).height
    let area = best-place(dot, width.pt(), height.pt(), plot, taken, leaders, inked)
    let end = nearest(area, dot)
    taken.push(area)
    leaders += along((dot, end))
    place(line(start: dot.map(n => n * 1pt), end: end.map(n => n * 1pt), stroke: 0.4pt + muted))
    place(dx: area.x * 1pt, dy: area.y * 1pt, tag(width: width))
  }
  for (dot,) in markers {
    let (x, y) = dot.map(n => (n - 3) * 1pt)
    place(dx: x, dy: y, circle(radius: 3pt, fill: ink, stroke: 0.8pt + white))
  }
}
