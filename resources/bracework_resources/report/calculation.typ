// The calculations of a few designs, each from a new page. content.py chooses the blocks and their order.
#import "steps.typ": *
#show: styled

#let verdict(design) = {
  let (word, colour) = statuses.at(design.status)
  let lead = (pass: 36pt, fail: 32pt, incomplete: 90pt).at(design.status)
  let width = room - 28pt - lead
  block(width: 100%, above: 9pt, below: 0pt, fill: colour.lighten(92%), stroke: (left: 3pt + colour), inset: 8pt, grid(
    columns: (lead, width),
    column-gutter: 12pt,
    align: horizon,
    text(15pt, weight: "bold", fill: colour, word),
    {
      set par(leading: 5pt)
      text(12pt, weight: "semibold", fitted(design.headline, width, size: 12pt))
      if design.detail != "" [\ #fitted(design.detail, width)]
      if design.combination != "" [\ Governing combination: #strong(fitted(design.combination, width))]
    },
  ))
}

// What goes on the drawings.
#let braces(lines) = if lines != () {
  let widths = (0.27, 0.2, 0.53).map(share => share * (room - 16pt))
  let figure(words, width) = text(11pt, weight: "semibold", fitted(words, width - 8pt, size: 11pt))
  set text(8pt)
  set par(leading: 4pt)
  block(width: 100%, above: 4pt, fill: wash, stroke: (left: 3pt + rule), inset: (x: 8pt, y: 7pt), grid(
    columns: widths,
    row-gutter: 5pt,
    ..("Brace", "Required stiffness", "Design force for the brace and its connections").map(caption),
    ..for line in lines {
      let under = if line.combination != "" { "Under " + line.combination + ". " }
      let remark = (if line.place != "" { line.place + ". " } + under + line.origin).trim()
      (
        figure(line.section, widths.at(0)),
        figure(line.stiffness, widths.at(1)),
        figure(line.force, widths.at(2)) + [ #line.action],
      )
      if remark != "" { (grid.cell(colspan: 3, text(fill: muted, fitted(remark, room - 16pt))),) }
    },
  ))
}

#let opening(design) = {
  let kind = text(fill: muted)[#design.kind: stability bracing#if data.brief [, brief report]]
  grid(columns: (room - 58mm, 58mm), align: (bottom, right + bottom), titled(design.name, level: 1, width: room - 60mm), kind)
  verdict(design)
  braces(design.braces)
  data-table(design.checks)
  if design.confirmation != "" { block(above: 7pt, text(8.5pt, fitted(design.confirmation, room))) }
  if data.alone {
    if data.shortened != () { titled("Title block in full") + grid-of(data.shortened, labelled: true) }
    notes("Project notes", entry("notes"))
  }
  notes("Engineer's notes", design.remarks)
}

// A grid lays its cells out twice, but only a grid can run on to another page, as many `rows` may have to.
#let beside(rows, widths, gutter, ..parts) = if rows.len() > 32 or rows.flatten().map(str.len).sum() > 1200 {
  grid(columns: widths, column-gutter: gutter, ..parts)
} else {
  let each = widths.zip(parts.pos()).map(((width, part)) => block(width: width, part))
  block(breakable: false, stack(dir: ltr, spacing: gutter, ..each))
}

// Two lists side by side, unless one of them might run over the page.
#let in-halves(rows, width) = if rows.len() > 60 { grid-of(rows, labelled: true, width: width) } else {
  let half = (width - 8pt) / 2
  let lists = rows.chunks(calc.ceil(rows.len() / 2)).map(each => grid-of(each, labelled: true, width: half, size: 8pt))
  beside(rows, (half, half), 8pt, ..lists)
}

#let inputs(source) = {
  let (file, page, shape, ..) = source.sketch
  let shell = source.sketch.at("shell", default: none)
  // The shell model's picture takes this share of the width beside the sketch, and so adds no height.
  let drawn(share) = if shell == none { image(data.files.at(file), page: page, width: 100%) } else {
    grid(columns: (100% - share, share), align: horizon, image(data.files.at(file), page: page, width: 100%), image(data.files.at(shell), width: 100%))
  }
  if shape in ("wide", "low") {
    block(above: gap, width: 100%, align(center, block(width: if data.full or shell != none { 100% } else { 72% }, drawn(38%))))
    titled("Inputs") + in-halves(source.rows, room)
  } else {
    let side = if shell != none { 0.37 * room } else if shape == "slender" { 0.24 * room } else { 0.33 * room }
    let width = room - side - 6pt
    let listed = if shape == "slender" { in-halves(source.rows, width) } else { grid-of(source.rows, labelled: true, width: width) }
    block(above: gap, beside(source.rows, (width, side), 6pt, titled("Inputs") + listed, drawn(46%)))
  }
}

// The notes of one kind run on as a paragraph. A warning stands alone.
#let assumptions(source) = {
  let (title, rows, flagged, ..) = source.notes
  let listed(width) = if rows != () {
    titled(title)
    set text(8pt)
    set par(leading: 3.8pt, spacing: 5.5pt)
    let line(kind, words) = par(strong(kind + ": ") + fitted(words, width))
    for index in flagged { text(fill: statuses.fail.at(1), line(..rows.at(index))) }
    let others = rows.slice(flagged.len())
    for kind in others.map(array.first).dedup() {
      line(kind, others.filter(row => row.first() == kind).map(array.last).join(" •\u{a0}"))
    }
  }
  if data.full {
    if source.beside != none { data-table(source.beside) }
    data-table(source.notes)
  } else if source.beside == none { listed(room) } else {
    let half = (room - 10pt) / 2
    block(above: gap, grid(columns: (half, half), column-gutter: 10pt, data-table(source.beside, width: half, size: 8pt), listed(half)))
  }
}

#let printers = (
  opening: opening,
  inputs: inputs,
  notes: assumptions,
  table: data-table,
  part: part,
  plots: source => {
    titled("Plots")
    grid(columns: (1fr, 1fr), gutter: 8pt, ..source.pictures.map(each => image(data.files.at(each.file), width: 100%)))
  },
  signatures: _ => if data.alone or data.full { signatures },
  comparisons: _ => {
    pagebreak(weak: true)
    block(sticky: true, text(12pt, strong[Other methods, for comparison]) + [ \ These do not affect the verdict.])
  },
)

// A title block takes a third of the time of a brief page. So a package has it ready made, with no design's name in it.
#context {
  let (whole, first-row) = (2, 1).map(rows => measure(title-block("", rows: rows)).height)
  let ready-made(name) = {
    place(dx: -bleed, dy: -bleed, image(data.title_block, width: room + 2 * bleed, height: whole + 2 * bleed, fit: "stretch"))
    place(dx: logo-width + field-inset.x, dy: first-row + field-inset.y, field(0, hide(caption("Design")), name))
  }
  for design in data.designs {
    let name = design.running
    let plain = data.title_block != none and name.match(regex("^[ -ɏ]+$")) != none
    let fits = plain and measure(text(8.5pt, name)).width < field-widths.first() - 2 * field-inset.x
    let remark = [A clause or equation with no other source is from #design.standard.]
    let body = for source in design.blocks { printers.at(source.is)(source) }
    if fits { sheets(ready-made(name), remark, body, height: whole) } else { sheets(title-block(name), remark, body) }
  }
}
