# Built from src/core/graph/singles.ts. Edit the source and run "npm run build".
@tool
## Arithmetic with the 32-bit rounding of the engine's Vector2, so that a tie falls as it does in an AnimationTree.
extends RefCounted

var _values: PackedFloat32Array = PackedFloat32Array()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	_values.resize(4)

func narrow(value: float) -> float:
	_values[0] = value
	return _values[0]

func dot(first_x: float, first_y: float, second_x: float, second_y: float) -> float:
	var values: PackedFloat32Array = _values
	values[0] = first_x
	values[1] = first_y
	values[2] = second_x
	values[3] = second_y
	values[0] = values[0] * values[2]
	values[1] = values[1] * values[3]
	values[0] = values[0] + values[1]
	return values[0]

func length_of(x: float, y: float) -> float:
	_values[0] = sqrt(self.dot(x, y, x, y))
	return _values[0]
