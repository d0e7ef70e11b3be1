// Tables that fit the page whatever is in them.
#import "common.typ": *

#let padding = (left: 3pt, right: if data.full { 7pt } else { 4pt }, y: if data.full { 3.4pt } else { 2.7pt })
#let gaps = padding.left + padding.right
#let ruled(columns, ..cells) = grid(columns: columns, stroke: (bottom: 0.4pt + rule), inset: padding, ..cells)

// Narrow columns get what they ask for. The others share the rest, and wrap.
#let shared-out(asked, width) = {
  let (widths, open) = (asked, range(asked.len()))
  let left = width
  while open != () {
    let weight = open.map(column => calc.sqrt(asked.at(column).pt())).sum()
    let share(column) = left * calc.sqrt(asked.at(column).pt()) / weight
    let settled = open.filter(column => asked.at(column) <= calc.max(share(column), calc.min(80pt, left / open.len())))
    if settled == () {
      for column in open { widths.at(column) = share(column) }
      return widths
    }
    left -= settled.map(column => asked.at(column)).sum()
    open = open.filter(column => column not in settled)
  }
  widths.at(-1) += left
  widths
}

// Columns that cannot stand side by side continue in further tables, each of which repeats the first.
#let bands(asked, width) = {
  let least = asked.map(each => calc.min(each, 62pt))
  let found = ((0,),)
  for column in range(1, asked.len()) {
    if (..found.last(), column).map(each => least.at(each)).sum() > width { found.push((0,)) }
    found.at(-1).push(column)
  }
  found
}

#let widest(texts, weight) = {
  let longest = texts.dedup().sorted(key: str.len).rev()
  let lines = longest.slice(0, calc.min(4, longest.len())).join("\n", default: "")
  calc.min(calc.max(1pt, measure(text(weight: weight, lines)).width) + gaps + 1pt, room)
}

#let grid-of(rows, headings: none, flagged: (), labelled: false, width: room, size: 8.5pt) = {
  set text(size)
  set par(leading: 3.6pt)
  // A row moves whole to the next page, unless it might not fit on one.
  set grid.cell(breakable: rows.any(row => row.any(cell => cell.len() > 300)))
  context {
    let columns = range(if headings == none { rows.first().len() } else { headings.len() })
    let weight = if flagged == () { "regular" } else { "semibold" }
    let cells = columns.map(column => widest(rows.map(row => row.at(column)), weight))
    let with(pieces) = if headings == none { cells } else {
      cells.zip(headings).map(((cell, heading)) => calc.max(cell, widest(pieces(heading), "regular")))
    }
    let (whole, wrapped) = (with(heading => (heading,)), with(str.split))
    for band in bands(wrapped, width) {
      let of(values) = band.map(column => values.at(column))
      let widths = shared-out(of(if of(whole).sum() <= width { whole } else { wrapped }), width)
      let tight = range(band.len()).filter(column => widths.at(column) < whole.at(band.at(column)) or widths.at(column) >= room)
      let set-in(row) = {
        let cells = if band.len() == row.len() { row } else { of(row) }
        for column in tight { cells.at(column) = fitted(cells.at(column), widths.at(column) - gaps) }
        cells
      }
      ruled(
        widths,
        ..if headings != none { (grid.header(..set-in(headings).map(text.with(fill: muted))),) },
        ..for (index, row) in rows.enumerate() {
          let cells = set-in(row)
          if labelled { cells.at(0) = text(fill: muted, cells.at(0)) }
          if index in flagged { cells.map(text.with(fill: statuses.fail.at(1), weight: "semibold")) } else { cells }
        },
      )
    }
  }
}

#let data-table(source, width: room, size: 8.5pt) = if source.rows != () {
  let small = source.rows.len() <= 14 and source.rows.flatten().map(str.len).sum() < 1400 and source.rows.first().len() < 12
  block(breakable: not small, above: gap, {
    if source.continued {
      block(sticky: true, below: 6pt, text(section-size, weight: "semibold", fill: accent, source.title + ", continued"))
    } else { titled(source.title) }
    grid-of(source.rows, headings: source.headings, flagged: source.flagged, width: width, size: size)
    set par(leading: 3.6pt)
    if source.caption != "" { block(above: 4pt, text(size - 0.5pt, fill: muted, fitted(source.caption, width))) }
  })
}
