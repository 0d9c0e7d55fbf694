# Built from src/bake/vat/vat_rows.ts. Edit the source and run "npm run build".
@tool
## Which row of a texture holds each frame of each block of vertices.
extends RefCounted

## Each block's row for the first frame.
var starts: PackedInt32Array
## 1 where frames run down the file, and -1 where they run up.
var step: int

func _init(first_rows: PackedInt32Array, direction: int):
	# ERROR: Unsupported expression: SuperKeyword
	starts = first_rows
	step = direction

## Frame after frame, a row for each block.
func list_rows(frames: PackedInt32Array) -> PackedInt32Array:
	var rows: PackedInt32Array = PackedInt32Array()
	for frame in frames:
		for start in starts:
			rows.append(start + step * frame)
	return rows

## The first and the last row that it uses.
func find_span(frame_count: int) -> Vector2i:
	var rows: PackedInt32Array = self.list_rows(PackedInt32Array([0, frame_count - 1]))
	rows.sort()
	return Vector2i(rows[0], rows[rows.size() - 1])

## Turns it upside down.
func mirror(height: int) -> void:
	step = -step
	self.shift(height - 1, -1)

func shift(rows: int, factor: int) -> void:
	starts = starts.duplicate()
	for block in range(starts.size()):
		starts[block] = rows + factor * starts[block]
