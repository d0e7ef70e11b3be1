// The steps of a calculation. Only `sides` and `condition`, which the program writes, are evaluated as mathematics.
#import "tables.typ": *

#let maths(source) = box(eval("display(" + source + ")", mode: "math"))

// The runs between which an expression may break: after an operator or a comma that is in no fraction, root or power.
// An equals sign that starts it stays with what follows.
#let terms(source) = {
  let (found, depth, from) = (("",), 0, 0)
  for token in source.matches(regex("\"[^\"]*\"|(frac|sqrt|\\^)?\\(|\\)| (\\+|−|times|slash|=|<=?|>=?) |, ")) {
    let (sign, held) = (token.text, depth > 0)
    if sign.ends-with("(") and (held or sign != "(") { depth += 1 } else if held and sign == ")" { depth -= 1 }
    found.at(-1) += source.slice(from, token.start) + if not held and sign in ("(", ")", ", ") { "\\" } + sign
    if not held and sign.ends-with(" ") and found != ("\"\" = ",) {
      found.at(-1) += "\"\""
      found.push("")
    }
    from = token.end
  }
  found.at(-1) += source.slice(from)
  found
}

// A fraction or a root that is wider than the column cannot break, so it is made smaller.
#let broken(source, width) = context {
  if measure(maths(source)).width <= width { return maths(source) }
  for term in terms(source).map(maths) {
    let excess = measure(term).width / width
    if excess > 1 { box(scale(99% / excess, reflow: true, term)) } else { term }
  }
}

// Measuring is slow, and no character of the source takes more than 5 pt on average.
#let within(source, width) = if source.len() * 5pt < width { maths(source) } else { broken(source, width) }

#let equation(parts, width) = {
  set par(leading: 6pt)
  set text(top-edge: "bounds", bottom-edge: "bounds")
  within(parts.at(0) + " = " + parts.at(1, default: parts.at(0)), width)
  for part in parts.slice(calc.min(2, parts.len())) { within("\"\" = " + part, width) }
}

// Values that share a source, such as a section's properties, are listed under it once.
#let given-values(given) = {
  let shared(clause) = given.filter(step => step.clause == clause).len() > 2
  let clauses = given.map(step => step.clause).dedup().filter(shared)
  let groups = clauses.map(clause => (clause, given.filter(step => step.clause == clause)))
  groups.push((none, given.filter(step => step.clause not in clauses)))
  let (value, label) = (0.21 * (room - 27pt), 0.29 * (room - 27pt))
  block(below: 5pt, breakable: given.len() > 40, sticky: true, fill: wash, inset: 6pt, radius: 2pt, grid(
    columns: (value, label, value, label),
    gutter: 5pt,
    ..for (clause, steps) in groups.rev() {
      if clause != none {
        (grid.cell(colspan: 4, inset: (top: 2pt), text(7.5pt, fill: muted, strong(fitted(clause, room - 12pt)))),)
      }
      for step in steps {
        let origin = if clause == none { text(fill: muted)[ #fitted("(" + step.clause + ")", label)] }
        (within(step.sides.join(" = "), value), text(8pt)[#fitted(step.title, label)#origin])
      }
      if calc.odd(steps.len()) { (none, none) }
    },
  ))
}

#let part(source) = {
  titled(source.title)
  set text(8.5pt)
  if source.given != () { given-values(source.given) }
  let widths = (0.22 * room, 0.62 * room, 0.16 * room)
  let (label, middle, clause) = widths.map(width => width - 6pt)
  set table.cell(breakable: source.steps.any(step => step.title.len() + step.clause.len() > 600))
  ruled(
    widths,
    align: (left + horizon, left + horizon, right + horizon),
    inset: (x: 3pt, y: 4.5pt),
    ..for step in source.steps {
      let since = if step.condition != () {
        let forms = step.condition.map(each => within(each, middle))
        block(above: 6pt, text(8pt, fill: muted)[since #forms.join([, that is ])])
      }
      (fitted(step.title, label), equation(step.sides, middle) + since, text(7.5pt, fill: muted, fitted(step.clause, clause)))
    },
  )
}
