# Built from src/core/orders/ranks.ts. Edit the source and run "npm run build".
@tool
## The slots of a formation's shape.
extends RefCounted

const _Order = preload("res://addons/gat/core/orders/order.gd")
const _Pairing = preload("res://addons/gat/core/orders/pairing.gd")

## Adds a place for each: how far it is to the right of the middle, and behind the front. With `width` 0 the shape chooses.
static func lay_out(pairing: _Pairing, shape: int, count: int, width: int, spacing: float) -> void:
	var widest: int = mini(width if width > 0 else choose_width(shape, count), count)
	var left: int = count
	var rank: int = 0
	while left > 0:
		var full: int = mini(2 * rank + 1, widest) if shape == _Order.FORMATION_WEDGE else widest
		var filled: int = mini(full, left)
		# A short last rank stands behind the middle files.
		var first: float = float((full - filled) >> 1) - 0.5 * float(full - 1)
		for file in range(filled):
			pairing.add_place((first + float(file)) * spacing, float(rank) * spacing)
		left -= filled
		rank += 1

static func choose_width(shape: int, count: int) -> int:
	var side: float = sqrt(float(count))
	if shape == _Order.FORMATION_COLUMN:
		return maxi(2 if count > 5 else 1, roundi(side / ELONGATION))
	if shape == _Order.FORMATION_WEDGE:
		return count
	return ceili(float(count) / maxf(1.0, floorf(side / ELONGATION)))

## Left to itself, a line is about this much squared wider than it is deep, and a column that much deeper.
const ELONGATION: float = 2.5
