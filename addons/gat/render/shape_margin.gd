# Built from src/render/shape_margin.ts. Edit the source and run "npm run build".
@tool
## Baked bounds hold blend shapes from 0 to 1. This is how much farther other values can take the skin.
extends RefCounted

const _Shapes = preload("res://addons/gat/core/space/shapes.gd")
const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")

var _shapes: _BlendShapes
# By shape: the farthest outside that range that the scene or a clip has it.
var _excesses: PackedFloat32Array = PackedFloat32Array()
var _version: int = -1
var _ranges_version: int = -1
var _metres: float = 0.0

func _init(outfit: _Outfit):
	# ERROR: Unsupported expression: SuperKeyword
	_shapes = outfit.shapes
	var clips: Array[GatClip] = outfit.rig._list_playable()
	clips.append(outfit.rig._still_clip)
	for shape in range(_shapes.names.size()):
		var excess: float = _Shapes.find_excess(_shapes.rest_values[shape])
		if outfit.shape_binds[shape] >= 0:
			var joint: int = outfit.bind_joints[outfit.shape_binds[shape]]
			excess = _Shapes.find_excess(outfit.rig._rest_poses[joint * _Layout.POSE_WORDS + _Layout.POSE_POSITION])
			for clip in clips:
				excess = maxf(excess, self._measure_track(clip, joint))
		_excesses.append(excess)

## The metres by which it has grown since the last call.
func take_growth(state: _CrowdState) -> float:
	if state.core.get_shape_excess_version() == _version and state.shape_ranges.version == _ranges_version:
		return 0.0
	_ranges_version = state.shape_ranges.version
	_version = state.core.get_shape_excess_version()
	var own: PackedFloat32Array = state.core.read_shape_excesses()
	var metres: float = 0.0
	for shape in range(_excesses.size()):
		var index: int = state.shapes.names.find(_shapes.names[shape])
		var ends: Vector2 = state.shape_ranges.ends.get(_shapes.names[shape], Vector2.ZERO)
		var ranged: float = maxf(_Shapes.find_excess(ends.x), _Shapes.find_excess(ends.y))
		metres += _shapes.reaches[shape] * maxf(maxf(_excesses[shape], ranged), 0.0 if index < 0 else own[index])
	var growth: float = maxf(metres - _metres, 0.0)
	_metres += growth
	return growth

## A joint's first record is its position's: three of minimum, three of step, and the field that has x's width.
func _measure_track(clip: GatClip, joint: int) -> float:
	var entry: int = clip._entry_of(joint)
	if (entry & _Layout.TRACK_STORED) == 0:
		return 0.0
	var at: int = (entry >> _Layout.ENTRY_ADDRESS_SHIFT) * 4
	var low: float = clip._data.decode_float(at)
	if (entry & _Layout.TRACK_ANIMATED) == 0:
		return _Shapes.find_excess(low)
	var codes: int = (1 << (clip._data.decode_u32(at + 24) & _Layout.FIELD_MASK)) - 1
	return maxf(_Shapes.find_excess(low), _Shapes.find_excess(low + clip._data.decode_float(at + 12) * codes))
