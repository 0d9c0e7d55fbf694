# Built from src/core/space/sizes.ts. Edit the source and run "npm run build".
@tool
## How much larger than its transform says each instance is. shaders/parts/instances.inc does the same.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _Lots = preload("res://addons/gat/core/dress/lots.gd")

var least: float = 1.0
var most: float = 1.0
var seed_bits: int = 0

func find(id: int) -> float:
	if least == most:
		return least
	return least + (most - least) * _Lots.draw(id, _DressLayout.SALT_SIZE, seed_bits)
