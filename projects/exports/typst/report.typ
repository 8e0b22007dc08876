// The report: page set-up, a first page that stands alone, then the sections.

#import "theme.typ": *
#import "chart.typ": chart
#import "figures.typ": figures, workings
#import "prose.typ": answers, facts, notes, opinion, verdict
#import "table.typ": data-table

#let report = json(bytes(sys.inputs.document))

#set document(title: tidy(report.title))
#set text(
  font: fonts,
  size: body-size,
  fill: ink,
  lang: report.language,
  region: report.region,
  hyphenate: false,
)
#set par(leading: 0.65em, spacing: 1em)
#set page(
  paper: "a4",
  margin: margin,
  footer-descent: 7mm,
  footer: context {
    set text(7.5pt, muted)
    grid(
      columns: (1fr, auto),
      column-gutter: 3em,
      plain(report.footer), counter(page).display("1 / 1", both: true),
    )
  },
)

#show heading.where(level: 1): it => block(
  width: 100%,
  sticky: true,
  above: 26pt,
  below: 12pt,
  inset: (bottom: 6pt),
  stroke: (bottom: 0.8pt + brand),
  text(14pt, brand, it.body),
)
#show heading.where(level: 2): set text(1.05em / 1.2)
#show heading.where(level: 2): set block(below: 0.8em)

#let draw(item, front: false, plot-height: 58mm) = {
  if item.kind == "verdict" {
    verdict(item)
  } else if item.kind == "answers" {
    answers(item)
  } else if item.kind == "notes" {
    notes(item)
  } else if item.kind == "opinion" {
    opinion(item)
  } else if item.kind == "facts" {
    facts(item, compact: front)
  } else if item.kind == "figures" {
    figures(item)
  } else if item.kind == "workings" {
    workings(item)
  } else if item.kind == "table" {
    data-table(item)
  } else if item.kind == "chart" {
    chart(item, plot-height)
  } else {
    panic("no template for this kind of block", item.kind)
  }
}

#let masthead = block(width: 100%, inset: (bottom: 1.1em), stroke: (bottom: 1.2pt + brand), {
  let size = if report.title.clusters().len() > 70 { 1.6em } else { 2.3em }
  set par(leading: 0.5em)
  block(below: 1.1em, text(brand, weight: "bold", plain(report.kicker)))
  block(below: 1.1em, text(size, weight: "bold", plain(report.title)))
  if report.subtitle != "" { block(above: 0em, text(1.05em, muted, plain(report.subtitle))) }
})

#let front(size, plot-height) = {
  set text(size)
  set heading(bookmarked: false)
  masthead
  for item in report.front.filter(item => plot-height != none or item.kind != "chart") {
    block(width: 100%, above: 1.7em, draw(item, front: true, plot-height: plot-height))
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
  let fits(setting) = measure(front(..setting), width: body-width).height <= body-height
  let setting = settings.find(fits)
  let (size, plot-height) = if setting == none { settings.last() } else { setting }
  front(size, plot-height)
  pagebreak(weak: true)

  if report.contents != "" {
    heading(level: 1, outlined: false, plain(report.contents))
    set outline.entry(fill: text(muted, repeat(gap: 0.3em)[.]))
    outline(title: none, depth: 1)
  }
  for item in report.front.filter(item => plot-height == none and item.kind == "chart") {
    block(width: 100%, above: 2.1em, draw(item))
  }
}

#for section in report.sections {
  heading(level: 1, plain(section.title))
  for (i, item) in section.blocks.enumerate() {
    block(width: 100%, above: if i == 0 { 0pt } else { 2.1em }, draw(item))
  }
}
