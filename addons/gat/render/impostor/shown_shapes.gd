# Built from src/render/impostor/shown_shapes.ts. Edit the source and run "npm run build".
@tool
## The values of blend shapes in impostors, which all instances share: the middle of a range, or else the pose's or the scene's.
extends RefCounted

const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")

## By shape: the joint that has its value, or -1 for one that has the value here.
var joints: PackedInt32Array = PackedInt32Array()
var amounts: PackedFloat32Array = PackedFloat32Array()
var _outfit: _Outfit
var _state: _CrowdState

func _init(outfit: _Outfit, state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_outfit = outfit
	_state = state
	var shapes: _BlendShapes = outfit.shapes
	if shapes == null:
		return
	for shape in range(shapes.names.size()):
		var has_range: bool = state.shape_ranges.ends.has(shapes.names[shape])
		var ends: Vector2 = state.shape_ranges.ends.get(shapes.names[shape], Vector2.ZERO)
		var bind: int = outfit.shape_binds[shape]
		joints.append(-1 if has_range or bind < 0 else outfit.bind_joints[bind])
		amounts.append(0.5 * (ends.x + ends.y) if has_range else shapes.rest_values[shape])

## In metres. Shapes seldom move one vertex the same way, so they add up as the root of their squares.
func find_error() -> float:
	var shapes: _BlendShapes = _outfit.shapes
	if shapes == null:
		return 0.0
	var spans: PackedFloat32Array = _state.core.read_shape_spans()
	var squares: float = 0.0
	for shape in range(amounts.size()):
		var ends: Vector2 = _state.shape_ranges.ends.get(shapes.names[shape], Vector2.ZERO)
		var stray: float = 0.5 * (ends.y - ends.x)
		var at: int = 2 * _state.shapes.names.find(shapes.names[shape])
		# Clips mostly keep a shape from 0 to 1.
		var least: float = amounts[shape] if joints[shape] < 0 else 0.0
		var most: float = amounts[shape] if joints[shape] < 0 else 1.0
		if at >= 0:
			stray = maxf(stray, maxf(most - spans[at], spans[at + 1] - least))
		squares += pow(stray * shapes.reaches[shape], 2.0)
	return sqrt(squares)
