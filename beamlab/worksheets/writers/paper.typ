#set text(size: 11pt, font: ("Libertinus Serif", "New Computer Modern"), lang: "en")
#set par(spacing: 0.85em)
#show heading: set block(above: 1.5em, below: 0.8em)
// Fractions in a line would otherwise run into the lines above and below.
#show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")

#let sheet(title, subtitle, size, blanks, body) = {
  let foot = context text(8pt, luma(90), grid(
    columns: (1fr, auto), gutter: 2em, if subtitle == "" { title } else { subtitle },
    counter(page).display(),
  ))
  page(paper: size, margin: 20mm, footer: foot, {
    counter(page).update(1)
    block(text(17pt, strong(title)))
    if subtitle != "" { block(text(12pt, subtitle)) }
    for (index, label) in blanks.enumerate() {
      if index == 0 { v(0.8em) }
      let share = if index == 0 { 3fr } else { 1fr }
      [#label #box(width: share, stroke: (bottom: 0.5pt), height: 1em) ]
    }
    body
  })
}

#let picture(svg, width, description) = align(center, image(
  bytes(svg), format: "svg", width: width, alt: description,
))
#let captioned(body, caption) = block(width: 100%, breakable: false, {
  block(width: 100%, below: 0.4em, body)
  align(center, text(9.5pt, luma(70), caption))
})
#let step(title) = block(above: 1.3em, sticky: true, strong(title))
#let lead(body) = block(sticky: true, par(body))
#let note(words) = h(0.3em, weak: false) + "(" + words + ")"
#let equation(body) = pad(left: 1.5em, par(hanging-indent: 1.5em, body))
#let cells(widths, headed, breakable, ..all) = {
  let (entries, count) = (all.pos(), widths.len())
  if headed {
    entries = (table.header(..entries.slice(0, count).map(strong)), ..entries.slice(count))
  }
  block(width: 100%, breakable: breakable, align(center, table(
    columns: widths, align: left + horizon, inset: (x: 6pt, y: 4.5pt),
    stroke: (x, y) => (bottom: if headed and y == 0 { 0.6pt } else { 0.3pt + luma(190) }),
    ..entries,
  )))
}

#let answer-line = box(width: 22mm, height: 1em, stroke: (bottom: (dash: "dotted", thickness: 0.6pt)))
#let tasks(..all) = text(10pt, grid(
  columns: (auto, 1fr, auto, auto, auto), column-gutter: 0.5em, inset: (y: 0.3em),
  align: (top, top, bottom, bottom, bottom), ..all.pos().map(grid.cell.with(breakable: false)),
))
// The rest of the page, and the whole of the next if that is too little to work in.
#let room() = {
  block(height: 50mm, breakable: false, below: 0pt)
  v(-50mm)
  block(
    width: 100%, height: 1fr, above: 0pt, inset: 5pt, stroke: 0.4pt + luma(170),
    text(9pt, luma(90))[Working],
  )
}
