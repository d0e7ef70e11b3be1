// What is laid over each page's title block: its number, and the logo, which is thus in the file only once.
#import "common.typ": *
#show: styled
#set page(margin: 0pt)

#let stamp(number) = {
  if data.logo != none {
    place(dx: margin.left + 5pt, dy: margin.top + 4.5pt, image(data.logo, ..logo-size, fit: "contain"))
  }
  let sheet = text(8.5pt, "Page " + str(number) + " of " + str(data.pages))
  place(dx: margin.left + room - sheet-width + 5pt, dy: margin.top + 12.6pt, sheet)
}

#for number in range(data.first, data.last + 1) { page(if number > data.cover { stamp(number) }) }
