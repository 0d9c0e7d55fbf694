# Built from src/core/cull/cell_cull.ts. Edit the source and run "npm run build".
@tool
## Finds the patches that a frame needs. It goes down the tree only while a node looks large, so far ones are few.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _CellTree = preload("res://addons/gat/core/cull/cell_tree.gd")
const _FarCells = preload("res://addons/gat/core/cull/far_cells.gd")
const _Patches = preload("res://addons/gat/core/cull/patches.gd")
const _Sight = preload("res://addons/gat/core/cull/sight.gd")

var patches: _Patches = _Patches.new()
var _tree: _CellTree
var _sight: _Sight
var _far: _FarCells
# How far the skin can be from an unscaled instance's origin.
var _reach: float = 0.0
var _largest_size: float = 1.0
var _splits: bool = true
var _views_end: int = 0
# By node: the error that its levels were chosen by, which gives hysteresis.
var _held: PackedFloat64Array = PackedFloat64Array()
# What the views make of the node that is being visited.
var _is_drawn: bool = false
var _color_error: float = 0.0
var _least_error: float = 0.0
var _most_error: float = 0.0
var _apparent_distance: float = 0.0
var _nearest: float = 0.0

func _init(tree: _CellTree, sight: _Sight, far: _FarCells):
	# ERROR: Unsupported expression: SuperKeyword
	_tree = tree
	_sight = sight
	_far = far

## Without `splits`, the whole crowd is one patch.
func run(frame: PackedFloat32Array, transform: Transform3D, reach: float, largest_size: float, splits: bool) -> void:
	_sight.set_space(transform)
	_far.set_space(transform)
	_reach = reach
	_largest_size = largest_size
	_splits = splits
	_views_end = _sight.find_views_end(frame)
	_held.resize(_tree.first_leaf * 2)
	patches.count = 0
	self._visit(frame, 1, 0, _tree.first_leaf)
	_far.end()

func _visit(frame: PackedFloat32Array, node: int, first_cell: int, cells: int) -> void:
	if first_cell >= _tree.cell_count:
		return
	var scale: float = self._place(node)
	var width: float = _sight.find_width()
	self._look(frame, _reach * scale, width)
	var is_seen: bool = _is_drawn and frame[_FrameLayout.FRAME_DRAWS_COLOR] != 0.0
	var divides: bool = cells > 1 and _splits and self._is_too_wide(frame, width, scale)
	# The lights cannot change anything for a node that is both seen and divided.
	var casts: bool = not (is_seen and divides) and self._casts(frame)
	if not is_seen and not casts:
		return
	if divides:
		self._visit(frame, node * 2, first_cell, cells >> 1)
		self._visit(frame, node * 2 + 1, first_cell + (cells >> 1), cells >> 1)
		return
	var error_scale: float = self._hold_error(node, frame[_FrameLayout.FRAME_HYSTERESIS]) / scale
	var color_error: float = _color_error * error_scale if is_seen else _Patches.UNWANTED
	var shadow_error: float = _Patches.UNWANTED
	if casts and frame[_FrameLayout.FRAME_COLOR_CASTS] != 0.0:
		color_error = _least_error * error_scale
	elif casts:
		shadow_error = _least_error * error_scale * frame[_FrameLayout.FRAME_SHADOW_COARSENESS]
	var end_cell: int = mini(first_cell + cells, _tree.cell_count)
	patches.add(first_cell, end_cell, color_error, shadow_error, _apparent_distance / scale)
	var error: float = _least_error * error_scale if color_error == _Patches.UNWANTED else color_error
	if error >= frame[_FrameLayout.FRAME_CARD_ERROR] and frame[_FrameLayout.FRAME_CARD_ERROR] < NEVER:
		var height: float = (frame[_FrameLayout.FRAME_CENTRE + 1] * scale) / maxf(_sight.stretch, 0.000000001)
		_far.convert(frame, patches, node, cells, height)

## A mesh costs many impostors, so patches are narrower where the two meet: at the switch, and around a lamp.
func _is_too_wide(frame: PackedFloat32Array, width: float, scale: float) -> bool:
	if width > _apparent_distance * WIDEST:
		return true
	var card_error: float = frame[_FrameLayout.FRAME_CARD_ERROR] * scale
	if width <= _apparent_distance * WIDEST_AT_SWITCH or _most_error < card_error:
		return false
	var held_error: float = _least_error * (1.0 - frame[_FrameLayout.FRAME_HYSTERESIS])
	return held_error < card_error or _sight.is_near_lamp(frame)

## Returns the largest scale in the node, in the world.
func _place(node: int) -> float:
	var nodes: PackedFloat64Array = _tree.nodes
	var at: int = node * _CellTree.NODE_WORDS
	var own: float = sqrt(nodes[at + _CellTree.SQUARED_SCALE]) * _largest_size
	var scale: float = maxf(own * _sight.stretch, 0.000000001)
	var low: int = at + _CellTree.LOW
	var high: int = at + _CellTree.HIGH
	var radius: float = BLEND_REACH * _reach * scale
	_sight.place(nodes[low], nodes[low + 1], nodes[low + 2], nodes[high], nodes[high + 1], nodes[high + 2], radius)
	return scale

func _look(frame: PackedFloat32Array, reach: float, width: float) -> void:
	_is_drawn = false
	_color_error = INF
	_least_error = INF
	_most_error = INF
	_apparent_distance = INF
	_nearest = INF
	for view in range(_FrameLayout.FRAME_VIEWS, _views_end, _FrameLayout.VIEW_WORDS):
		var distance: float = _sight.find_distance(frame, view + _FrameLayout.VIEW_POSITION)
		var gap: float = maxf(0.0, distance - reach)
		var error: float = frame[view + _FrameLayout.VIEW_ERROR_BASE] + frame[view + _FrameLayout.VIEW_ERROR_PER_METRE] * gap
		var apparent: float = frame[view + _FrameLayout.VIEW_APPARENT_BASE] + frame[view + _FrameLayout.VIEW_APPARENT_PER_METRE] * gap
		_least_error = minf(_least_error, error)
		_most_error = minf(_most_error, error + frame[view + _FrameLayout.VIEW_ERROR_PER_METRE] * width)
		_apparent_distance = minf(_apparent_distance, apparent)
		_nearest = minf(_nearest, distance)
		if distance > frame[_FrameLayout.FRAME_DRAW_DISTANCE] or not _sight.is_in_view(frame, view):
			continue
		_is_drawn = true
		_color_error = minf(_color_error, error)

func _casts(frame: PackedFloat32Array) -> bool:
	var casters: int = int(frame[_FrameLayout.FRAME_CASTERS])
	if casters == _FrameLayout.CASTERS_NONE or _nearest > frame[_FrameLayout.FRAME_SHADOW_DISTANCE]:
		return false
	if casters == _FrameLayout.CASTERS_ALL or (casters == _FrameLayout.CASTERS_IN_VIEW and _is_drawn):
		return true
	return _sight.is_lit(frame)

## As in shaders/cull.glsl: returns the share of the allowed error that levels are now chosen by.
func _hold_error(node: int, hysteresis: float) -> float:
	var error: float = _least_error
	var held: float = _held[node]
	_held[node] = clampf(held, error * (1.0 - hysteresis), error) if held > 0.0 else error
	return _held[node] / error if error > 0.0 else 1.0

## A blend can swing this much wider than its clips.
const BLEND_REACH: float = 1.5

## A patch of several cells is no wider than this share of its distance.
const WIDEST: float = 0.4

const WIDEST_AT_SWITCH: float = 0.1

## UNLIMITED, less what a 32-bit float may round away.
const NEVER: float = 0.5 * _FrameLayout.UNLIMITED
