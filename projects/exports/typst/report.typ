// The report: a first page that stands alone, then the sections.

#import "theme.typ": *
#import "chart.typ": chart
#import "figures.typ": figures, workings
#import "page.typ": masthead, paged, report
#import "prose.typ": answers, facts, notes, opinion, recommendation, verdict, words
#import "table.typ": data-table

#show: paged

#show heading.where(level: 1): it => block(
  width: 100%,
  sticky: true,
  above: 20pt,
  below: 10pt,
  inset: (bottom: 6pt),
  stroke: (bottom: 0.8pt + brand),
  text(14pt, brand, it.body),
)
#show heading.where(level: 2): set text(1.05em / 1.2)
#show heading.where(level: 2): set block(below: 0.8em)

#let with-page(body, target) = link(target, {
  body
  box(width: 1fr, inset: (x: 0.3em), text(muted, repeat(gap: 0.3em)[.]))
  context locate(target).page()
})

#let annex(number) = label("annex-" + str(number))

#let pointer(item) = {
  titled(item.title)
  block(with-page(plain(item.text), annex(item.annex)))
}

#let draw(item, plot-height: 42mm) = {
  if item.kind == "verdict" {
    verdict(item)
  } else if item.kind == "answers" {
    answers(item)
  } else if item.kind == "notes" {
    notes(item)
  } else if item.kind == "opinion" {
    opinion(item)
  } else if item.kind == "recommendation" {
    recommendation(item)
  } else if item.kind == "facts" {
    facts(item)
  } else if item.kind == "words" {
    words(item)
  } else if item.kind == "figures" {
    figures(item)
  } else if item.kind == "workings" {
    workings(item)
  } else if item.kind == "table" {
    data-table(item)
  } else if item.kind == "pointer" {
    pointer(item)
  } else if item.kind == "chart" {
    chart(item, plot-height)
  } else {
    panic("no template for this kind of block", item.kind)
  }
}

#let contents-line(section) = block(spacing: 0.8em, with-page(section.body, section.location()))

#let front(size, plot-height) = {
  set text(size)
  set heading(bookmarked: false)
  masthead(2.1em)
  for item in report.front.filter(item => plot-height != none or item.kind != "chart") {
    block(width: 100%, above: 1.3em, draw(item, plot-height: plot-height))
  }
}

// Take the roomiest setting that fits one page. A chart moves overleaf before the type gets small,
// and past the last setting, running on beats being unreadable.
#context {
  let settings = (
    (10pt, 66mm),
    (10pt, 56mm),
    (9.5pt, 52mm),
    (9.5pt, 42mm),
    (9pt, 42mm),
    (10pt, none),
    (9pt, none),
    (8pt, none),
    (7.5pt, none),
  )
  let height(..setting) = measure(front(..setting), width: body-width).height
  // Measuring is slow. Text shrinks by no more than its area does, which rules most settings out.
  let charts = report.front.filter(item => item.kind == "chart").len()
  let least(size, plot-height) = (
    height(10pt, none) * calc.pow(size / 10pt, 2)
      + if plot-height == none { 0mm } else { charts * plot-height }
  )
  let fits(setting) = least(..setting) <= body-height and height(..setting) <= body-height
  let setting = settings.find(fits)
  let (size, plot-height) = if setting == none { settings.last() } else { setting }
  front(size, plot-height)
  pagebreak(weak: true)

  if report.contents != "" {
    heading(level: 1, outlined: false, plain(report.contents))
    context {
      let entries = query(heading.where(level: 1, outlined: true))
      let entries = entries.map(each => contents-line(each))
      let halves = entries.chunks(calc.max(1, calc.ceil(entries.len() / 2)))
      grid(columns: (1fr, 1fr), column-gutter: 2.5em, ..halves.map(array.join))
    }
  }
  for item in report.front.filter(item => plot-height == none and item.kind == "chart") {
    block(width: 100%, above: 1.6em, draw(item))
  }
}

#for section in report.sections {
  // Typst lays out what comes before and after a page break at the same time, on two cores.
  if section.annex == 1 { pagebreak(weak: true) }
  [#heading(level: 1, plain(section.title))#annex(section.annex)]
  for (i, item) in section.blocks.enumerate() {
    block(width: 100%, above: if i == 0 { 0pt } else { 1.6em }, draw(item))
  }
}
