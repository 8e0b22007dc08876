// What every PDF shares: the page, its footer, and the masthead with the letterhead.

#import "theme.typ": *

#let report = json(bytes(sys.inputs.document))

#let paged(body) = {
  set document(title: tidy(report.title))
  set text(
    font: fonts,
    size: body-size,
    fill: ink,
    lang: report.language,
    region: report.region,
    hyphenate: false,
  )
  set par(leading: 0.65em, spacing: 1em)
  set page(paper: "a4", margin: margin, footer-descent: 6mm, footer: context {
    set text(7.5pt, muted)
    grid(
      columns: (1fr, auto),
      column-gutter: 3em,
      plain((report.footer, report.notice).join("\n").trim()),
      numbering("1 / 1", here().page(), ..counter(page).final()),
    )
  })
  body
}

#let logo = if report.logo.len() > 0 {
  let picture = image.with(bytes(report.logo), format: "png")
  context {
    let tall = picture(height: 14mm)
    if measure(tall).width > 42mm { picture(width: 42mm) } else { tall }
  }
}

// The organisation on the left, and the author and date on the right.
#let letterhead(opening) = {
  set text(9.5pt)
  let long-byline = report.byline.any(line => line.clusters().len() > 40)
  let cells = (opening, align(right, text(muted, plain(report.byline.join("\n", default: "")))))
  let widths = (1fr, if long-byline { 1fr } else { auto })
  if logo != none { (cells, widths) = ((logo, ..cells), (auto, ..widths)) }
  block(below: 11pt, grid(columns: widths, column-gutter: 4mm, align: horizon, ..cells))
}

#let masthead(size) = block(width: 100%, inset: (bottom: 0.9em), stroke: (bottom: 1.2pt + brand), {
  set par(leading: 0.5em)
  letterhead({
    if report.organisation != "" {
      let size = if report.organisation.clusters().len() > 70 { 1em } else { 1.2em }
      text(size, weight: "bold", plain(report.organisation))
      linebreak()
    }
    text(brand, weight: "bold", plain(report.kicker))
  })
  let size = if report.title.clusters().len() > 70 { 0.62 * size } else { size }
  block(below: 0.85em, text(size, weight: "bold", plain(report.title)))
  if report.subtitle != "" { block(above: 0em, text(muted, plain(report.subtitle))) }
  if report.scenario != "" {
    let tag = text(weight: "bold", plain(report.scenario))
    block(above: 0.7em, inset: 0.45em, radius: 3pt, stroke: 0.8pt + ink, tag)
  }
})
