# Built from src/bake/exchange/texture_grid.ts. Edit the source and run "npm run build".
@tool
## Where matrices lie in a texture: a frame to a row if that fits, and otherwise wrapped into full rows.
extends RefCounted

## 0 when no texture is large enough.
var matrices_per_row: int = 0
var width: int = 0
var height: int = 0

func _init(binds: int, frames: int, texels_per_matrix: int):
	# ERROR: Unsupported expression: SuperKeyword
	for side in SIDES:
		var most: int = floori(float(side) / texels_per_matrix)
		if binds * frames > most * side:
			continue
		matrices_per_row = binds if binds <= most and frames <= side else most
		width = matrices_per_row * texels_per_matrix
		height = ceili(float(binds * frames) / matrices_per_row)
		return

const LARGEST_SIDE: int = 8192

## Phones take the first, so it is tried first.
const SIDES: Array[int] = [4096, LARGEST_SIDE]
