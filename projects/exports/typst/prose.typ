// The blocks made of sentences: a verdict, notes and facts.

#import "theme.typ": *

// A tick, an exclamation mark or an empty ring, so that the tone survives a photocopier.
#let badge(tone, colour) = box(width: 1.5em, height: 1.5em, {
  let pen = (paint: white, thickness: 0.17em, cap: "round", join: "round")
  place(circle(radius: 0.75em, fill: colour))
  if tone == "good" {
    place(curve(
      stroke: pen,
      curve.move((0.42em, 0.78em)),
      curve.line((0.66em, 1.02em)),
      curve.line((1.08em, 0.52em)),
    ))
  } else if tone == "gap" {
    place(line(start: (0.75em, 0.38em), end: (0.75em, 0.82em), stroke: pen))
    place(dx: 0.65em, dy: 1.02em, circle(radius: 0.1em, fill: white))
  } else {
    place(center + horizon, circle(radius: 0.58em, fill: white))
  }
})

#let answered(item, size) = {
  let colour = (good: good, gap: gap, open: muted).at(item.tone)
  block(sticky: true, below: 0.7em, text(muted, weight: "bold", plain(item.question)))
  block(sticky: true, above: 0em, grid(
    columns: (auto, 1fr),
    column-gutter: 0.6em,
    align: horizon,
    badge(item.tone, colour), text(size, colour, weight: "bold", plain(item.answer)),
  ))
  for sentence in item.sentences { par(plain(sentence.text)) }
}

#let said(item) = (item.question, item.answer, ..item.sentences.map(note => note.text))

#let verdict(item) = kept-together(
  block(width: 100%, fill: wash, radius: 3pt, inset: 1em, {
    set par(spacing: 0.8em)
    answered(item, 1.3em)
  }),
  guessed-height(said(item)),
  up-to: body-height / 3,
)

#let answers(item) = if item.items.len() > 0 {
  set text(0.88em)
  set par(spacing: 0.8em)
  // The answer with more to say gets more of the width, so that they end nearer together.
  let share(each) = calc.sqrt(
    each.sentences.map(note => note.text.clusters().len()).sum(default: 0) + 250,
  )
  let guess = guessed-height(item.items.map(said).flatten(), across: 80)
  kept-together(grid(
    columns: item.items.map(each => share(each) * 1fr),
    column-gutter: 0.7em,
    inset: 1em,
    fill: wash,
    ..item.items.map(each => answered(each, 1.15em)),
  ), guess, up-to: body-height / 2)
}

#let notes(item) = if item.items.len() > 0 {
  kept-together({
    titled(item.title)
    list(spacing: 0.8em, marker: text(brand, sym.bullet), ..item.items.map(n => plain(n.text)))
  }, guessed-height((item.title, ..item.items.map(note => note.text))))
}

#let opinion(item) = {
  if item.title != "" { titled(item.title) }
  block(sticky: true, text(0.9em, muted, plain(item.lead)))
  for point in item.points {
    block(width: 100%, breakable: false, above: 0.9em, inset: (top: 0.9em), stroke: (top: hairline), {
      set par(spacing: 0.7em)
      par(text(weight: "bold", plain(point.odd)))
      par(plain(point.why.text))
      if point.dismissal != "" {
        block(width: 100%, fill: wash, radius: 3pt, inset: 0.7em, plain(point.dismissal))
      }
    })
  }
}

#let recommendation(item) = kept-together(block(
  width: 100%,
  inset: (left: 0.9em, y: 0.25em),
  stroke: (left: 2.5pt + brand),
  {
    set par(spacing: 0.7em)
    if item.title != "" { block(sticky: true, text(brand, weight: "bold", plain(item.title))) }
    if item.warning != "" {
      block(sticky: true, grid(
        columns: (auto, 1fr),
        column-gutter: 0.5em,
        align: horizon,
        text(0.75em, badge("gap", gap)), text(gap, weight: "bold", plain(item.warning)),
      ))
    }
    for paragraph in item.text.split(regex("\n+")) { par(plain(paragraph)) }
  },
), guessed-height((item.title, item.warning, item.text)))

// Short pairs stand in two columns to save height.
#let facts(item) = if item.pairs.len() > 0 {
  let short(string) = string.clusters().len() <= 42 and "\n" not in string
  let rows(pairs, label-width) = grid(
    columns: (label-width, 1fr),
    inset: (x, _) => (y: 0.42em, right: if x == 0 { 1em } else { 0em }),
    stroke: (top: hairline, bottom: hairline),
    ..for (name, value) in pairs {
      // Only a value that might be taller than a page is split between pages.
      let cell = grid.cell.with(breakable: value.len() > 400 or value.matches("\n").len() > 5)
      (cell(text(muted, plain(name))), cell(plain(value)))
    },
  )
  kept-together({
    titled(item.title)
    set text(0.95em)
    if item.pairs.len() > 3 and item.pairs.flatten().all(short) {
      let halves = item.pairs.chunks(calc.ceil(item.pairs.len() / 2))
      grid(columns: (1fr, 1fr), column-gutter: 2em, ..halves.map(half => rows(half, 43%)))
    } else {
      rows(item.pairs, 34%)
    }
  }, guessed-height((item.title, ..item.pairs.map(pair => pair.join(" "))), across: 70))
}

// Small and run in, since it is only for looking up.
#let words(item) = kept-together({
  set text(0.82em)
  for (i, (name, meaning)) in item.pairs.enumerate(start: 1 - item.pairs.len()) {
    let entry = [#strong(plain(name))#h(0.6em)#plain(meaning)]
    // The last few stay together, so that no report ends on a page of one line.
    block(spacing: 0.75em, breakable: false, sticky: i in range(-5, 0), entry)
  }
}, guessed-height(item.pairs.map(pair => pair.join(" "))))
