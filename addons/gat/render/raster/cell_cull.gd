# Built from src/render/raster/cell_cull.ts. Edit the source and run "npm run build".
@tool
## Finds the patches that a frame needs. It goes down the tree only while a node looks large, so far ones are few.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _CellTree = preload("res://addons/gat/render/raster/cell_tree.gd")
const _CellView = preload("res://addons/gat/render/raster/cell_view.gd")
const _Patch = preload("res://addons/gat/render/raster/patch.gd")

## In the order of their cells.
var patches: Array[_Patch] = []
var _tree: _CellTree
# How far the skin can be from an unscaled instance's origin.
var _reach: float
# By node: the error that its levels were chosen by, which gives hysteresis.
var _held: PackedFloat32Array = PackedFloat32Array()
var _frame: PackedFloat32Array = PackedFloat32Array()
var _views: Array[_CellView] = []
var _transform: Transform3D = Transform3D.IDENTITY
var _stretch: float = 1.0
var _splits: bool = true

func _init(tree: _CellTree, reach: float):
	# ERROR: Unsupported expression: SuperKeyword
	_tree = tree
	_reach = reach

## Around every instance, in the node's space.
func find_bounds() -> AABB:
	return _tree.boxes[1].grow(BLEND_REACH * _reach * sqrt(_tree.scales[1]))

func run(frame: PackedFloat32Array, transform: Transform3D, has_camera: bool) -> void:
	_frame = frame
	_transform = transform
	var lengths: Vector3 = _Words.lengths_of(transform.basis).abs()
	_stretch = maxf(lengths.x, maxf(lengths.y, lengths.z))
	_splits = has_camera
	_views.clear()
	for view in range(int(frame[_FrameLayout.FRAME_VIEW_COUNT])):
		_views.append(_CellView.new(frame, _FrameLayout.FRAME_VIEWS + view * _FrameLayout.VIEW_WORDS))
	_held.resize(_tree.boxes.size())
	patches.clear()
	self._visit(1, 0, _tree.first_leaf)

func _visit(node: int, first_cell: int, cells: int) -> void:
	if first_cell >= _tree.cell_count:
		return
	var scale: float = maxf(sqrt(_tree.scales[node]) * _stretch, 1e-9)
	var origins: AABB = (_transform * _tree.boxes[node])
	var patch: _Patch = self._find_need(origins, scale)
	if not patch.is_drawn and not patch.casts:
		return
	if cells > 1 and _splits and origins.get_longest_axis_size() > patch.apparent_distance * WIDEST:
		self._visit(node * 2, first_cell, cells >> 1)
		self._visit(node * 2 + 1, first_cell + (cells >> 1), cells >> 1)
		return
	var error: float = patch.least_error
	var least: float = error * (1.0 - _frame[_FrameLayout.FRAME_HYSTERESIS])
	_held[node] = error if _held[node] == 0.0 else clampf(_held[node], least, error)
	var error_scale: float = (_held[node] / error if error > 0.0 else 1.0) / scale
	patch.color_error *= error_scale
	patch.least_error *= error_scale
	patch.apparent_distance /= scale
	patch.first_cell = first_cell
	patch.end_cell = mini(first_cell + cells, _tree.cell_count)
	patches.append(patch)

func _find_need(origins: AABB, scale: float) -> _Patch:
	var frame: PackedFloat32Array = _frame
	var box: AABB = origins.grow(BLEND_REACH * _reach * scale)
	var need: _Patch = _Patch.new()
	var nearest: float = INF
	for view in _views:
		var distance: float = view.position.distance_to(view.position.clamp(origins.position, origins.end))
		var gap: float = maxf(0.0, distance - _reach * scale)
		var error: float = view.error.x + view.error.y * gap
		need.least_error = minf(need.least_error, error)
		need.apparent_distance = minf(need.apparent_distance, view.apparent.x + view.apparent.y * gap)
		nearest = minf(nearest, distance)
		if distance > frame[_FrameLayout.FRAME_DRAW_DISTANCE] or not view.sees(box):
			continue
		need.is_drawn = true
		need.color_error = minf(need.color_error, error)
	var casters: int = int(frame[_FrameLayout.FRAME_CASTERS])
	if casters != _FrameLayout.CASTERS_NONE and nearest <= frame[_FrameLayout.FRAME_SHADOW_DISTANCE]:
		var is_seen: bool = casters == _FrameLayout.CASTERS_IN_VIEW and need.is_drawn
		need.casts = casters == _FrameLayout.CASTERS_ALL or is_seen or self._is_lit(box)
	need.is_drawn = need.is_drawn and frame[_FrameLayout.FRAME_DRAWS_COLOR] != 0.0
	if need.casts and frame[_FrameLayout.FRAME_COLOR_CASTS] != 0.0:
		need.is_drawn = true
		need.casts = false
		need.color_error = need.least_error
	return need

func _is_lit(box: AABB) -> bool:
	var frame: PackedFloat32Array = _frame
	var suns: int = _FrameLayout.FRAME_VIEWS + _views.size() * _FrameLayout.VIEW_WORDS
	var lamps: int = suns + int(frame[_FrameLayout.FRAME_SUN_COUNT]) * _FrameLayout.LIGHT_WORDS
	for at in range(suns, frame.size(), _FrameLayout.LIGHT_WORDS):
		var vector: Vector3 = Vector3(frame[at], frame[at + 1], frame[at + 2])
		if at >= lamps:
			if vector.distance_to(vector.clamp(box.position, box.end)) < frame[at + 3]:
				return true
			continue
		for view in _views:
			if view.is_shaded_by(box, vector, frame[at + 3]):
				return true
	return false

## A blend can swing this much wider than its clips.
const BLEND_REACH: float = 1.5

## A patch of several cells is no wider than this share of its distance.
const WIDEST: float = 0.4
