// The title block alone, as a picture for calculation.typ.
#import "common.typ": *
#show: styled
#set page(width: room + 2 * bleed, height: auto, margin: bleed)
#title-block("")
