// The page, the colours and the few text styles that every block shares.

#let brand = rgb("#0b6a8f")
#let ink = rgb("#1c2830")
#let muted = rgb("#55636e")
#let good = rgb("#0a6b50")
#let gap = rgb("#9a4a06")
#let hairline = 0.4pt + rgb("#cfd7dd")
#let wash = rgb("#f1f5f7")

#let margin = (x: 18mm, top: 18mm, bottom: 21mm)
#let body-width = 210mm - 2 * margin.x
#let body-height = 297mm - margin.top - margin.bottom
#let body-size = 9.5pt

// Noto Sans has no arrows and few mathematical signs. The last two faces, which are built into
// Typst, have them.
#let fonts = ("Noto Sans", "DejaVu Sans Mono", "New Computer Modern Math")
// Every line is shaped in the first font first, so this one comes before them only where needed.
#let devanagari = regex("[\u{0900}-\u{097F}\u{200C}\u{200D}]")
#if devanagari in sys.inputs.document {
  fonts.insert(0, (name: "Noto Sans Devanagari", covers: devanagari))
}

// A longer word may be broken anywhere, since it could be wider than its column.
#let longest-word = 22
#let long-word = regex("[^ \n]{" + str(longest-word + 1) + ",}")
// A figure is never split, since its first line would read as a smaller one.
#let figure-only = regex("^[−+]?[0-9][0-9.,\\u{202F}]{0,34}$")
#let control = regex("[\\p{Cc}&&[^\n]]")

#let tidy(string) = string.replace("\r\n", "\n").replace(control, " ")

// Every string from the document goes through here. Typst never reads a string as markup.
#let plain(string) = {
  let string = tidy(string)
  if long-word not in string or figure-only in string { return text(string) }
  let done = 0
  for word in string.matches(long-word) {
    text(string.slice(done, word.start))
    // A line may break at an empty box. A zero-width space would be copied with the text.
    word.text.clusters().map(text).join(box())
    done = word.end
  }
  text(string.slice(done))
}

// A block's title and caption, which stay on the same page as what follows them.
#let titled(title, caption: "") = {
  if title != "" { heading(level: 2, plain(title)) }
  if caption != "" {
    block(sticky: true, above: 0.7em, below: 0.9em, text(0.9em, muted, plain(caption)))
  }
}

// A long block starts on this page only if a few of its lines fit there.
#let with-room(body) = {
  let room = 38mm
  block(height: room, breakable: false, spacing: 0pt)
  v(-room)
  block(width: 100%, above: 0pt, body)
}

// Roughly the height of these paragraphs, with about `across` letters to a line.
#let guessed-height(paragraphs, across: 100) = {
  let whole = paragraphs.join("\n", default: "")
  4.6mm * (whole.codepoints().len() / across + whole.matches("\n").len() + 1)
}

// A short block moves to the next page whole; a long one would leave too large a hole.
// Measuring lays it out a second time, so that is done only where the guess leaves doubt.
#let kept-together(body, guess, up-to: body-height / 4) = {
  let whole = block(width: 100%, breakable: false, body)
  if guess <= up-to { return whole }
  if guess > 3 * up-to { return with-room(body) }
  context if measure(body, width: body-width).height > up-to { with-room(body) } else { whole }
}
