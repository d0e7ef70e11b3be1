// The printed calculation. Only `sides` and `condition`, which the program writes, are evaluated as mathematics.
#let data = json(bytes(sys.inputs.data))
#let (ink, muted, rule, accent) = (rgb("#1b2530"), rgb("#5c6975"), rgb("#c9d0d7"), rgb("#1a5fb4"))
#let statuses = (
  pass: ("PASS", rgb("#1a7f45")),
  fail: ("FAIL", rgb("#c0291f")),
  incomplete: ("INCOMPLETE", rgb("#9a6200")),
)
#let entry(key) = data.title.at(key, default: "")

#let title-block = context {
  let started = query(heading.where(level: 1)).filter(each => each.location().page() <= here().page())
  let field(label, value) = [#text(6.5pt, fill: muted, upper(label)) \ #text(8.5pt, value)#sym.zws]
  set par(leading: 3.5pt)
  table(
    columns: (2.5fr, 1.7fr, 1fr, 1fr, 1fr),
    stroke: 0.5pt + rule,
    inset: (x: 5pt, y: 4.5pt),
    field("Project", strong(entry("name"))),
    field("Client", entry("client")),
    field("Job number", entry("number")),
    field("Date", entry("date")),
    field("Sheet", [Page #counter(page).display() of #counter(page).final().first()]),
    field("Design", if started.len() > 0 { started.last().body }),
    field("Company", entry("company")),
    field("By", entry("engineer")),
    field("Checked", entry("checker")),
    field("Revision", entry("revision")),
  )
}

// Long entries wrap, so the top margin grows with them.
#let title-lines = {
  let lines(pairs) = calc.max(1, ..pairs.map(((value, room)) => calc.ceil(value.clusters().len() / room)))
  let first = lines(((entry("name"), 36), (entry("client"), 25), (entry("number"), 13), (entry("date"), 13)))
  let second = ((entry("company"), 25), (entry("engineer"), 13), (entry("checker"), 13), (entry("revision"), 13))
  calc.min(first + lines(second + data.designs.map(design => (design.name, 38))), 16)
}

#set document(title: entry("name"), author: entry("engineer"))
#set text(font: ("Source Sans Pro", "DejaVu Sans"), size: 9.5pt, fill: ink, lang: "en")
#set page(
  paper: data.paper,
  margin: (left: 20mm, right: 15mm, bottom: 17mm, top: 26mm + title-lines * 3.3mm),
  header-ascent: 4mm,
  header: title-block,
  footer: text(7.5pt, fill: muted)[
    Bracework #data.version #h(1fr) A clause or equation with no other source is from AISC 360-22.
  ],
)
#show heading.where(level: 1): set text(16pt, weight: "semibold")
#show heading.where(level: 2): it => block(above: 15pt, below: 6pt, sticky: true, text(11pt, weight: "semibold", fill: accent, it.body))
#set strong(delta: 200)

#let ruled(columns, ..cells) = table(
  columns: columns,
  stroke: (_, y) => (bottom: 0.4pt + rule),
  inset: (x: 4pt, y: 3.6pt),
  ..cells,
)

#let data-table(source, titled: true) = block(breakable: source.rows.len() > 14, above: 15pt, {
  heading(level: 2, source.title)
  set text(8.5pt)
  let count = source.headings.len()
  let longest(column) = calc.max(0, ..source.rows.map(row => row.at(column).len()))
  let wide = range(count).filter(column => longest(column) > 48)
  let width(column) = if column in wide { calc.sqrt(longest(column)) * 1fr } else if wide == () and column == count - 1 { 1fr } else { auto }
  ruled(
    range(count).map(width),
    inset: (left: 4pt, right: 9pt, y: 3.6pt),
    ..if titled { (table.header(..source.headings.map(each => text(fill: muted, each))),) },
    ..for (index, row) in source.rows.enumerate() {
      row.map(cell => if index in source.flagged { text(fill: statuses.fail.at(1), strong(cell)) } else { cell })
    },
  )
  if source.caption != "" { block(above: 5pt, text(8pt, fill: muted, source.caption)) }
})

#let maths(source) = eval("display(" + source + ")", mode: "math")

// An equation breaks before an equals sign. A side that is still too wide is scaled, and never cropped.
#let sides(parts) = layout(room => {
  set par(leading: 6pt)
  set text(top-edge: "bounds", bottom-edge: "bounds")
  let pieces = (parts.at(0) + " = " + parts.at(1, default: parts.at(0)), ..parts.slice(calc.min(2, parts.len())).map(part => "\"\" = " + part))
  for piece in pieces {
    let written = box(maths(piece))
    let excess = measure(written).width / room.width
    if excess > 1 { box(scale(99% / excess, reflow: true, written)) } else { written }
    sym.zws
  }
})

#let part(source) = {
  heading(level: 2, source.title)
  set text(8.5pt)
  if source.given != () {
    // Values that share a source, such as a section's properties, are listed under it once.
    let shared(clause) = source.given.filter(step => step.clause == clause).len() > 2
    let clauses = source.given.map(step => step.clause).dedup().filter(shared)
    let groups = clauses.map(clause => (clause, source.given.filter(step => step.clause == clause)))
    groups.push((none, source.given.filter(step => not shared(step.clause))))
    block(below: 5pt, breakable: false, sticky: true, fill: rgb("#f5f7f9"), inset: 6pt, radius: 2pt, grid(
      columns: (auto, 1fr, auto, 1fr),
      gutter: 5pt,
      ..for (clause, steps) in groups.rev() {
        if clause != none { (grid.cell(colspan: 4, inset: (top: 2pt), text(7.5pt, fill: muted, strong(clause))),) }
        for step in steps {
          let origin = if clause == none { text(fill: muted)[ (#step.clause)] }
          (box(maths(step.sides.join(" = "))), text(8pt)[#step.title#origin])
        }
        if calc.odd(steps.len()) { (none, none) }
      },
    ))
  }
  set table.cell(breakable: false)
  ruled(
    (22%, 1fr, 16%),
    align: (left + horizon, left + horizon, right + horizon),
    inset: (x: 3pt, y: 4.5pt),
    ..for step in source.steps {
      let since = if step.condition != () {
        block(above: 6pt, text(8pt, fill: muted)[since #step.condition.map(each => eval(each, mode: "math")).join([, that is ])])
      }
      (step.title, sides(step.sides) + since, text(7.5pt, fill: muted, step.clause))
    },
  )
}

#for design in data.designs {
  pagebreak(weak: true)
  let (word, colour) = statuses.at(design.status)
  grid(columns: (1fr, auto), align: bottom, heading(level: 1, design.name), text(fill: muted)[#design.kind: stability bracing])
  block(width: 100%, fill: colour.lighten(92%), stroke: (left: 3pt + colour), inset: 10pt, grid(
    columns: (auto, 1fr),
    column-gutter: 14pt,
    align: horizon,
    text(15pt, weight: "bold", fill: colour, word),
    [#text(12pt, strong(design.headline)) \ #design.detail],
  ))
  data-table(design.checks)
  if design.wide { block(above: 15pt, image(design.sketch, width: 100%)) }
  block(above: 15pt, grid(
    columns: if design.wide { (1fr,) } else { (1fr, 35%) },
    column-gutter: 12pt,
    {
      heading(level: 2)[Inputs]
      set text(8.5pt)
      ruled((auto, 1fr), ..design.inputs.map(((label, value)) => (text(fill: muted, label), value)).flatten())
    },
    ..if not design.wide { (image(design.sketch, width: 100%),) },
  ))
  data-table(design.notes, titled: false)
  design.parts.map(part).join()
  design.tables.map(data-table).join()
  if design.figures != () {
    heading(level: 2)[Plots]
    grid(columns: (1fr, 1fr), gutter: 8pt, ..design.figures.map(name => image(name, width: 100%)))
  }
  block(above: 30pt, breakable: false, grid(
    columns: (2fr, 1fr, 2fr, 1fr),
    column-gutter: 12pt,
    inset: (top: 4pt),
    stroke: (top: 0.5pt + muted),
    ..("Calculated by", "Date", "Checked by", "Date").map(label => text(7.5pt, fill: muted, label)),
  ))
  if design.comparisons != () {
    pagebreak(weak: true)
    block(sticky: true, text(12pt, strong[Other methods, for comparison]) + [ \ These do not bear on the verdict.])
    design.comparisons.map(part).join()
  }
}
