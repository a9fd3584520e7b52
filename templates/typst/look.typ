// The look of the note in Typst: that of latex/preamble.tex.j2. The program defines `colours` and `words` above.
#set document(title: words.title, author: words.author)
#set text(font: ("New Computer Modern", "DejaVu Sans"), size: 10pt, lang: "fr", top-edge: 0.72em, bottom-edge: -0.2em)
#set par(justify: true, leading: 0.28em, spacing: 0.68em)
#set block(spacing: 0.68em)
#show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
// The dot of units is wide in the font of the text, and in that one alone.
#show "·": it => context if lower((text.font,).flatten().first()) == "new computer modern" { box(inset: (x: -0.22em), it) } else { it }
#set super(typographic: false)
#set sub(typographic: false)

// The one sans-serif font that is at hand everywhere is a wide one.
#let sans(body, ..options) = text(font: ("DejaVu Sans", "New Computer Modern"), ..options, text(size: 0.85em, body))
#let ragged(body) = { set par(justify: false); body }
// A line can break at an empty box, which leaves no character in the PDF. A word of the length of a reference is in a
// box of its own, so it breaks only where it is wider than the whole line.
#let long-word(word) = {
  let letters = word.clusters()
  let body = text(hyphenate: false, letters.chunks(2).map(pair => pair.join()).join(box()))
  if letters.len() <= 48 { box(ragged(body)) } else { body }
}
#let code(body) = text(font: "DejaVu Sans Mono", size: 0.85em, body)
#let web(address, body) = link(address, text(fill: colours.main, body))
#let verdict(name, body) = sans(weight: "bold", fill: colours.at(name), body)
#let added(body) = underline(text(fill: colours.added, body))
#let removed(body) = strike(text(fill: colours.removed, body))
#let marked(name, body) = text(fill: colours.at(name), if name == "added" { math.underline(body) } else { math.cancel(body, angle: 90deg) })

#set page(
  paper: "a4",
  margin: (x: 20mm, top: 25mm, bottom: 24mm),
  header-ascent: 5mm,
  foreground: place(top + center, dy: 7mm, sans(size: 8pt, fill: colours.fail, words.stamp)),
  header: context if here().page() > 1 {
    ragged(sans(size: 8pt)[#words.left #h(1fr) #words.right])
    v(-0.4em)
    line(length: 100%, stroke: 0.4pt + colours.main)
  },
  footer: context if here().page() > 1 {
    sans(size: 7pt, fill: colours.not_checked, query(<footer>).first().value)
    h(1fr)
    sans(size: 8pt)[#words.page #here().page() / #counter(page).final().first()]
  },
)

#let cover(logo, company, title, subtitle, length, fields, warning, body) = ragged({
  if logo != none { block(logo) }
  block(sans(size: 12pt, company))
  v(2fr)
  line(length: 100%, stroke: 1.2pt + colours.main)
  let size = if length > 320 { 12pt } else if length > 110 { 17pt } else { 24pt }
  block(above: 10mm, below: 8mm, sans(size: size, weight: "bold", fill: colours.main, title))
  block(below: 10mm, sans(size: 14pt, subtitle))
  line(length: 100%, stroke: 1.2pt + colours.main)
  block(above: 10mm, below: 10mm, grid(
    columns: (28mm, 1fr),
    row-gutter: 0.8em,
    ..fields.map(((label, value)) => (sans(fill: colours.not_checked, label), sans(value))).flatten(),
  ))
  warning
  v(3fr)
  body
  pagebreak()
})

// Headings, figures and tables leave an entry for the lists at the start.
#let entry(kind, number, body) = [#metadata((kind: kind, number: number, body: body))<entry>]
#show heading: it => it.body
#let section(level, number, body) = block(
  sticky: true,
  above: (24pt, 15pt, 11pt, 9pt).at(level - 1),
  below: (9pt, 6pt, 5pt, 4pt).at(level - 1),
  ragged({
    if number != "" and level < 3 { entry(level, number, body) }
    let title = if number == "" { body } else [#number#sym.space.quad#body]
    let fill = if level < 4 { colours.main } else { black }
    let look = sans.with(size: (14.4pt, 12pt, 10pt, 10pt).at(level - 1), weight: "bold", fill: fill)
    if level < 4 { show heading: it => look(it.body); heading(level: level, title) } else { look(title) }
  }),
)
#let listing(title, kinds, size) = context {
  let entries = query(<entry>).filter(found => found.value.kind in kinds)
  if entries.len() > 0 { section(1, "", title) }
  for found in entries {
    let (kind, number, body) = found.value
    set text(size: size, weight: if kind == 1 { "bold" } else { "regular" })
    block(above: if kind == 1 { 9pt } else { 3pt }, below: 3pt, link(found.location(), ragged(grid(
      columns: (if kind == 2 { 2em } else { 0em }, if kind == 2 { 3em } else { 2em }, 1fr, 2em),
      [], number, [#body #box(width: 1fr, repeat(gap: 0.5em)[.])], align(right + bottom)[#found.location().page()],
    ))))
  }
}
#let contents() = {
  listing(words.contents, (1, 2), 10pt)
  listing(words.figures, ("figure",), 9pt)
  listing(words.tables, ("table",), 9pt)
}

#let paragraph(leads, body) = block(sticky: leads, par(body))
#let item(depth, mark, body) = block(spacing: 4.5pt, inset: (left: 6mm * depth), {
  place(dx: -21.5mm, box(width: 20mm, align(right, mark)))
  par(body)
})
#let caption(kind, number, body) = if number != "" {
  entry(kind, number, body)
  align(center, ragged(text(size: 9pt)[#sans(weight: "bold", fill: colours.main)[#words.at(kind)~#number]~– #body]))
}
#let drawing(picture, number, body) = block(breakable: false, width: 100%, {
  align(center, picture)
  block(above: 3pt, width: 100%, caption("figure", number, body))
})
#let tabular(number, body, size, long, signed, shapes, header, ..cells) = block(breakable: long, width: 100%, spacing: 9pt, {
  if number != "" { block(sticky: true, below: 4pt, width: 100%, caption("table", number, body)) }
  set text(size: size)
  set par(justify: false)
  set table.cell(breakable: false)
  let titles = header.map(((name, unit)) => [#sans(weight: "bold", name)#if unit != [] [ \ #sans(unit)]])
  let below(y) = if y == 0 { 4pt } else if signed { 6mm } else { 2pt }
  block(stroke: (y: 0.8pt), inset: (bottom: 2pt), table(
    columns: shapes.map(shape => shape.at(0)),
    align: shapes.map(shape => shape.at(1)),
    inset: (x, y) => (left: 1.4mm + shapes.at(x).at(2), right: 1.4mm, top: if y < 2 { 4pt } else { 2pt }, bottom: below(y)),
    stroke: none,
    table.header(..titles, table.hline(stroke: 0.5pt)),
    ..cells,
  ))
})

// A worked formula takes one line if it fits, then two or three, and shrinks as a last resort.
#let worked(leads, mark, ..parts) = block(sticky: leads, breakable: false, inset: (left: 6mm), context {
  let (parts, room) = (parts.pos(), 163mm)
  let whole(body) = box($display(#body)$)
  let fits(body) = measure(whole(body)).width <= room
  let lines = (parts.join($=$),)
  if parts.len() > 1 and not fits(lines.first()) {
    let (name, symbols, numbers, result) = parts
    let rest = $#hide(name)=#numbers=#result$
    lines = ($#name=#symbols$,) + if fits(rest) { (rest,) } else { ($#hide(name)=#numbers$, $#hide(name)=#result$) }
  }
  set text(fill: colours.at(mark)) if mark != ""
  for body in lines {
    let width = measure(whole(body)).width
    let shrunk() = box(width: width, scale(room / width * 100%, origin: left, reflow: true, whole(body)))
    block(spacing: 5pt, if width <= room { whole(body) } else { shrunk() })
  }
})
#let check(title, source) = block(sticky: true, above: 10pt, below: 5pt, ragged[
  #sans(weight: "bold", title) #h(1fr) #box(text(size: 9pt, fill: colours.not_checked, source))
])
#let frame(name, body, aside) = block(
  breakable: false,
  width: 100%,
  inset: (left: 2.6mm, rest: 1.6mm),
  fill: colours.at(name).lighten(93%),
  stroke: (left: 1mm + colours.at(name)),
  outset: (left: -0.5mm),
  ragged(if aside == [] { body } else { grid(columns: (1fr, auto), column-gutter: 1em, body, align(bottom, aside)) }),
)
