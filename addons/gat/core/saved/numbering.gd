# Built from src/core/saved/numbering.ts. Edit the source and run "npm run build".
@tool
## Numbers masks or sequences in the order of their first use, so that a saved state shows nothing of those that came and went.
extends RefCounted

## The core's number for each saved one.
var originals: PackedInt32Array = PackedInt32Array()
# By the core's number: the saved one plus 1, or 0.
var _numbers: PackedInt32Array = PackedInt32Array()

func clear() -> void:
	originals.clear()
	_numbers.clear()

func number(original: int) -> int:
	if original >= _numbers.size():
		_numbers.resize(original + 1)
	if _numbers[original] == 0:
		originals.append(original)
		_numbers[original] = originals.size()
	return _numbers[original] - 1
