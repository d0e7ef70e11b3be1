// What comes before the designs of a package: the cover, the summary, the common notes and the contents.
#import "tables.typ": *
#show: styled

// `page` counts from the first design's. pdf_merger.py turns these addresses into links within the file.
#let number(page) = counter(std.page).final().first() + page
#let to(page, body) = context link("page:" + str(number(page)), body)
#let folio(page) = to(page, context str(number(page)))

#let badge(status) = {
  let (word, colour) = statuses.at(status)
  let style = (pass: (:), fail: (fill: colour), incomplete: (stroke: 0.9pt + colour)).at(status)
  let lettering = if status == "fail" { white } else { colour }
  box(..style, inset: (x: 3pt), outset: (y: 2.4pt), radius: 1.5pt, text(7.5pt, lettering, weight: "bold", word))
}

#let tally(status, label) = {
  let count = data.summary.filter(row => row.status == status).len()
  let colour = if count == 0 { muted } else { statuses.at(status).at(1) }
  block(width: 100%, fill: colour.lighten(93%), stroke: (left: 3pt + colour), inset: 11pt)[
    #text(24pt, weight: "semibold", fill: colour, str(count)) #h(5pt) #text(11pt, label)
  ]
}

#let counted(count) = [#count design#if count != 1 [s]]

#let omissions = {
  if data.unselected > 0 {
    block[This is a selection. The project has #counted(data.unselected) more, not printed here.]
  }
  if data.left_out != () {
    let colour = statuses.fail.at(1)
    block(width: 100%, sticky: true, below: 6pt, fill: colour.lighten(93%), stroke: (left: 3pt + colour), inset: 9pt)[
      #text(11pt, weight: "semibold", fill: colour)[#counted(data.left_out.len()) left out for bad input, and not checked]
    ]
    grid-of(data.left_out)
  }
}

#let cover = {
  let firm = if data.logo == none { room } else { room - 64mm }
  grid(
    columns: (firm, 1fr),
    align: (left + horizon, right + horizon),
    text(15pt, weight: "semibold", fitted(entry("company"), firm, size: 15pt)),
    if data.logo != none {
      let (width, height) = data.logo_size
      image(data.logo, width: calc.min(58mm, 24mm * width / height))
    },
  )
  line(length: 100%, stroke: 1.5pt + accent)
  v(if entry("notes").len() > 900 or data.left_out.len() > 6 { 8mm } else { 26mm })
  text(10pt, fill: accent, weight: "semibold", tracking: 1pt)[STABILITY BRACING CALCULATIONS]
  let name = data.title.at("name", default: "Calculation package")
  block(above: 14pt, below: 12mm, {
    set par(leading: 0.45em)
    text(if name.clusters().len() > 70 { 18pt } else { 30pt }, weight: "semibold", fitted(name, room, size: 30pt))
  })
  let width = room / 3
  let field(label, key) = [#caption(label) \ #text(11.5pt, fitted(data.title.at(key, default: "–"), width - 10pt, size: 11.5pt))]
  grid(
    columns: (width,) * 3,
    inset: (y: 9pt, right: 10pt),
    stroke: (y: 0.5pt + rule),
    field("Client", "client"), field("Job number", "number"), field("Date", "date"),
    field("By", "engineer"), field("Checked", "checker"), field("Revision", "revision"),
  )
  block(above: 12mm, below: 8pt, sticky: true, text(11pt, weight: "semibold", fill: accent)[
    #counted(data.summary.len())#if data.brief [, brief report] else if data.full [, full report]
  ])
  block(breakable: false, grid(
    columns: (1fr,) * 3,
    column-gutter: 10pt,
    tally("pass", "pass"), tally("fail", "fail"), tally("incomplete", "incomplete"),
  ))
  if data.summary.any(row => row.status == "incomplete") {
    text(8.5pt, fill: muted)[An incomplete design has a check that could not be made. It has not passed.]
  }
  omissions
  v(4mm)
  notes("Project notes", entry("notes"))
  v(1fr)
  signatures
}

// A design has a row for each kind of brace in it.
#let summary = {
  set text(8pt)
  set par(leading: 3.5pt)
  let spare = room - 27pt - 58pt - 24pt
  let widths = (..(0.14, 0.125, 0.195, 0.135, 0.195, 0.21).map(share => share * spare), 27pt, 58pt, 24pt)
  let headings = ("Design", "Member", "Brace", "Required stiffness", "Connection force", "Governing check", "Ratio", "Result", "Page")
  let fit(words, column) = fitted(words, widths.at(column) - 6pt, size: 7pt)
  let under(words, column) = if words != "" { linebreak() + text(7pt, fill: muted, weight: "regular", fit(words, column)) }
  set grid.cell(breakable: data.summary.any(row => row.name.len() + row.governing.len() > 400))
  ruled(
    widths,
    inset: (x: 3pt, y: 4pt),
    align: (column, _) => if column in (6, 8) { right } else if column == 7 { center } else { left },
    grid.header(..headings.map(each => grid.cell(fill: wash, text(fill: muted, each)))),
    ..for row in data.summary {
      let warnings = if row.warnings > 0 { text(7pt)[\ #row.warnings warning#if row.warnings > 1 [s]] }
      for (index, brace) in row.braces.enumerate() {
        let own = (
          fit(brace.section, 2) + under(brace.place, 2),
          fit(brace.stiffness, 3),
          fit(brace.force, 4) + under(brace.action, 4),
        )
        let cells = if index > 0 { (text(fill: muted, fit(row.name, 0)), none, ..own, none, none, badge(row.status), none) } else {
          let result = (fit(row.governing, 5), row.ratio, badge(row.status) + warnings, folio(row.page))
          (to(row.page, fit(row.name, 0)), fit(row.member, 1), ..own, ..result)
        }
        if row.status == "pass" { cells } else {
          cells.map(cell => grid.cell(fill: statuses.at(row.status).at(1).lighten(93%), text(weight: "semibold", [#cell])))
        }
      }
    },
  )
  block(above: 6pt, text(8pt, fill: muted)[
    The connection force is the design force for one brace member and its connections. The stiffness is required of the
    brace, its connections and its anchorage together. The ratio is demand over capacity: 1.0 or less passes.
    #if data.summary.any(row => row.kind == "Story") [A story's stiffness is required of all its bays together.]
    #if data.summary.any(row => row.status != "pass") [
      *A brace whose design has not passed is not ready for the drawings.* An incomplete design's ratio is the largest
      of the checks that were made.
    ]
  ])
}

#let dots = box(width: 1fr, inset: (x: 3pt), line(length: 100%, stroke: (paint: muted, thickness: 0.6pt, dash: "dotted")))
#let listed(title, page, width, after: none) = to(page, grid(
  columns: (width - 22pt, 22pt),
  align: (left, right + bottom),
  fitted(title, width - 22pt) + after + dots,
  context str(number(page)),
))

#let contents = for row in data.summary {
  let above = if row.sections == () { 6.5pt } else { 11pt }
  block(above: above, below: 0pt, breakable: row.name.len() > 400 or row.sections.len() > 40, {
    let kind = text(fill: muted, weight: "regular")[ #h(3pt) #row.kind]
    text(weight: "semibold", listed(row.name, row.page, room, after: kind))
    if row.sections != () {
      let width = (room - 38pt) / 3
      let column(sections) = stack(spacing: 4.5pt, ..sections.map(((title, page)) => listed(title, page, width)))
      set text(8pt, fill: muted)
      set par(leading: 3pt)
      let columns = row.sections.chunks(calc.ceil(row.sections.len() / 3)).map(column)
      block(above: 6pt, inset: (left: 10pt), grid(columns: (width,) * 3, column-gutter: 14pt, ..columns))
    }
  })
}

#page(
  margin: margin + (top: 20mm, bottom: 22mm),
  footer: footer(context [Page #here().page() of #number(data.pages)]),
  cover,
)
#sheets(title-block("The package"), none, {
  titled("Summary", level: 1)
  summary
  data-table(data.notes)
  titled("References")
  text(8.5pt, fitted(data.standards.join("; ", default: "") + ". Each step names its clause, or its other source.", room))
  if data.sources != none { data-table(data.sources) }
  if data.contents {
    v(8pt)
    titled("Contents", level: 1)
    contents
  }
})
