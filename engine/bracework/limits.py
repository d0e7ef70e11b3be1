"""How much Bracework will take. Each is well above real use, and more is refused at once."""

MOST_BYTES = 20_000_000
MOST_DEPTH = 20
MOST_DESIGNS = 5_000
MOST_ROWS = 20_000
