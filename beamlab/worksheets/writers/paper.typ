#set text(size: 11pt, font: ("Libertinus Serif", "New Computer Modern"), lang: "en")
#set par(spacing: 0.85em)
#show heading: set block(above: 1.5em, below: 0.8em)
// Fractions in a line would otherwise run into the lines above and below.
#show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")

#let sheet(title, subtitle, size, body) = {
  let foot = context text(8pt, luma(90), grid(
    columns: (1fr, auto), gutter: 2em, if subtitle == "" { title } else { subtitle },
    counter(page).display(),
  ))
  page(paper: size, margin: 20mm, footer: foot, {
    counter(page).update(1)
    block(text(17pt, strong(title)))
    if subtitle != "" { block(text(12pt, subtitle)) }
    body
  })
}

#let picture(svg, width, description) = align(center, image(
  bytes(svg), format: "svg", width: width, alt: description,
))
#let captioned(body, caption) = block(width: 100%, breakable: false, {
  body
  align(center, text(9pt, luma(70), caption))
})
#let step(title) = block(above: 1.3em, sticky: true, strong(title))
#let lead(body) = block(sticky: true, par(body))
#let note(words) = h(0.3em, weak: false) + box("(" + words + ")")
#let equation(body) = pad(left: 1.5em, par(hanging-indent: 1.5em, body))
#let narrowed(body) = context {
  let room = page.width - 40mm - 4.5 * text.size
  let share = calc.min(1, room / measure(body).width)
  // A line may break after a relation, even an empty one.
  let gap = math.class("relation", box())
  if share < 1 { gap + box(text(size: share * 1em, body)) + gap } else { body }
}
#let cells(columns, ..all) = align(center, table(
  columns: columns, align: left + horizon, inset: (x: 6pt, y: 4.5pt),
  stroke: (x, y) => (bottom: if y == 0 { 0.6pt } else { 0.3pt + luma(190) }),
  table.header(..all.pos().slice(0, columns).map(strong)), ..all.pos().slice(columns),
))
