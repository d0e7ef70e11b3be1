// What every part of the report shares. A user's text arrives as JSON strings, and is never evaluated.
#let data = json(bytes(sys.inputs.data))
#let (ink, muted, rule, accent, wash) = ("#1b2530", "#5c6975", "#c9d0d7", "#1a5fb4", "#f5f7f9").map(rgb)
#let statuses = (
  pass: ("PASS", rgb("#1a7f45")),
  fail: ("FAIL", rgb("#c0291f")),
  incomplete: ("INCOMPLETE", rgb("#9a6200")),
)
#let margin = (left: 20mm, right: 15mm, top: 11mm, bottom: 14mm)
#let room = (us-letter: 215.9mm, a4: 210mm).at(data.paper) - margin.left - margin.right
#let (gap, section-size) = if data.full { (15pt, 11pt) } else { (9pt, 10pt) }
#let entry(key) = data.title.at(key, default: "")

#let styled(body) = {
  set text(font: ("Source Sans Pro", "DejaVu Sans"), size: 9.5pt, fill: ink, lang: "en", overhang: false)
  set page(paper: data.paper, margin: margin, footer-descent: 3mm)
  set strong(delta: 200)
  show heading.where(level: 1): set text(16pt, weight: "semibold")
  show heading.where(level: 2): set text(section-size, weight: "semibold", fill: accent)
  show heading.where(level: 2): set block(above: gap, below: if data.full { 6pt } else { 4pt })
  body
}

// A word that is wider than its room is cut into lines, with no character added, so that it can still be searched for.
#let cut(word, width) = {
  let (rest, lines) = (word.clusters(), ())
  let guess = calc.ceil(rest.len() * (width / measure(word).width)) + 1
  while rest != () {
    let count = calc.min(guess, rest.len())
    while count > 1 and measure(rest.slice(0, count).join()).width > width { count -= calc.ceil(count / 30) }
    lines.push(rest.slice(0, count).join())
    rest = rest.slice(count)
  }
  lines.join("\n")
}

// Measuring is slow, so it is kept for words that might not fit. No byte of text is wider than `size`.
#let fitted(words, width, size: 8.5pt) = if (
  words.len() * size < width or calc.max(..words.split(" ").map(str.len)) * size < width
) { words } else {
  context {
    let wide(word) = word.len() * text.size > width and measure(word).width > width
    let line(source) = source.split(" ").map(word => if wide(word) { cut(word, width) } else { word }).join(" ")
    words.split("\n").map(line).join("\n")
  }
}

// The heading keeps the uncut words as its bookmark.
#let titled(words, level: 2, width: room) = {
  show heading: it => block(sticky: true, fitted(words, width, size: 16pt))
  heading(level: level, words)
}

#let prose(words, width) = for line in words.split("\n") {
  let backwards = line.match(regex("^\\P{L}*[\\p{Arabic}\\p{Hebrew}]")) != none
  block(spacing: 0.65em, width: 100%, {
    set text(dir: if backwards { rtl } else { ltr })
    if line.trim() == "" { v(0.3em) } else { fitted(line, width) }
  })
}

#let notes(title, words) = if words != "" {
  titled(title)
  block(stroke: (left: 1.5pt + rule), inset: (left: 9pt, y: 2pt), prose(words, room - 9pt))
}

#let caption(words) = text(6.5pt, fill: muted, upper(words))

// The logo and the page number are left blank here. stamps.typ puts them in once the pages have been counted.
#let logo-size = (width: 28mm, height: 14mm)
#let sheet-width = 28mm
#let logo-width = if data.logo == none { 0mm } else { logo-size.width + 10pt }
#let field-widths = {
  let spare = room - logo-width - sheet-width - 41mm
  (0.56 * spare, 0.44 * spare, 21mm, 20mm, sheet-width)
}
// Around the picture of a title block, for its outer lines.
#let bleed = 1pt
#let field-inset = (x: 5pt, y: 4.5pt)
#let field(column, label, value, ..style) = {
  set text(8.5pt)
  set par(leading: 3.5pt)
  [#label \ #box(height: 5.6pt)#text(..style, fitted(value, field-widths.at(column) - 2 * field-inset.x))]
}

#let title-block(design, rows: 2) = {
  let short(key) = data.running.at(key, default: "")
  let fields = (
    field(0, caption("Project"), short("name"), weight: "semibold"),
    field(1, caption("Client"), short("client")),
    field(2, caption("Job number"), short("number")),
    field(3, caption("Date"), short("date")),
    field(4, caption("Sheet"), ""),
    field(0, caption("Design"), design),
    field(1, caption("Firm"), short("company")),
    field(2, caption("By"), short("engineer")),
    field(3, caption("Checked"), short("checker")),
    field(4, caption("Revision"), short("revision")),
  )
  let logo = data.logo != none and rows == 2
  table(
    columns: if logo { (logo-width, ..field-widths) } else { field-widths },
    stroke: 0.5pt + rule,
    inset: field-inset,
    ..if logo { (table.cell(rowspan: 2, box(..logo-size)),) },
    ..fields.slice(0, 5 * rows),
  )
}

#let footer(remark) = text(7.5pt, fill: muted)[Bracework #data.version #h(1fr) #remark]

// Pages under the title block, which is measured so that the text starts below it however it wraps.
#let sheets(title, remark, body, height: auto) = context page(
  margin: margin + (top: margin.top + if height == auto { measure(title, width: room).height } else { height } + 4mm),
  background: place(top + left, dx: margin.left, dy: margin.top, block(width: room, title)),
  footer: footer(remark),
  body,
)

#let signatures = block(above: 28pt, breakable: false, grid(
  columns: (2fr, 1fr, 2fr, 1fr),
  column-gutter: 12pt,
  inset: (top: 4pt),
  stroke: (top: 0.5pt + muted),
  ..("Calculated by", "Date", "Checked by", "Date").map(label => text(7.5pt, fill: muted, label)),
))
