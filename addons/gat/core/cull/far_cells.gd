# Built from src/core/cull/far_cells.ts. Edit the source and run "npm run build".
@tool
## Turns far patches into impostors, by the rules of shaders/parts/far_cull.inc. The cells that must stay meshes are cut out of
## their patch, so a clip with no sheet costs only the cells that play it.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _Goals = preload("res://addons/gat/core/pose/goals.gd")
const _Bands = preload("res://addons/gat/core/cull/bands.gd")
const _CellClips = preload("res://addons/gat/core/cull/cell_clips.gd")
const _CellTree = preload("res://addons/gat/core/cull/cell_tree.gd")
const _Patches = preload("res://addons/gat/core/cull/patches.gd")
const _SheetNeeds = preload("res://addons/gat/core/cull/sheet_needs.gd")
const _Sight = preload("res://addons/gat/core/cull/sight.gd")

var needs: _SheetNeeds
var _tree: _CellTree
var _sight: _Sight
var _clips: _CellClips
var _goals: _Goals
var _bands: _Bands
var _has_begun: bool = false
var _splits_left: int = 0
var _sun_bands: int = 0
var _has_goals: bool = false
# Of the patch at hand: the far list for its colour, the bands of its upright instances or 0 for what stays as it is,
# and whether it is near enough for a blend to show.
var _color_shape: int = 0
var _color_bands: int = 0
var _shadow_bands: int = 0
var _color_shows_blends: bool = false
var _shadow_shows_blends: bool = false
var _guesses_shadows: bool = false

func _init(tree: _CellTree, sight: _Sight, clips: _CellClips, goals: _Goals):
	# ERROR: Unsupported expression: SuperKeyword
	_tree = tree
	_sight = sight
	_clips = clips
	_goals = goals
	_bands = _Bands.new(tree)
	needs = _SheetNeeds.new(clips)

## Call at the start of each cull.
func set_space(transform: Transform3D) -> void:
	_bands.set_space(transform)

## Call at the end of each cull.
func end() -> void:
	if _has_begun:
		needs.end()
	else:
		needs.wishes.clear()
	_has_begun = false

## Takes the node of the last patch, on which the sight is placed, and the height of its instances' middle.
func convert(frame: PackedFloat32Array, patches: _Patches, node: int, cells: int, height: float) -> void:
	if not _has_begun:
		self._begin(frame)
	var patch: int = patches.count - 1
	var card_error: float = frame[_FrameLayout.FRAME_CARD_ERROR]
	var color_error: float = patches.color_errors[patch]
	var shadow_error: float = patches.shadow_errors[patch] / frame[_FrameLayout.FRAME_SHADOW_COARSENESS]
	var is_point: bool = color_error >= frame[_FrameLayout.FRAME_POINT_ERROR]
	_color_shape = _ImpostorLayout.FAR_POINTS if is_point else _ImpostorLayout.FAR_CARDS
	_color_bands = self._find_view_bands(frame, node, height) if color_error >= card_error else 0
	_shadow_bands = _sun_bands if shadow_error >= card_error and not _sight.is_near_lamp(frame) else 0
	var is_near: bool = patches.apparent_distances[patch] <= frame[_FrameLayout.FRAME_ANIMATION_FAR]
	_color_shows_blends = is_near and color_error < card_error * _ImpostorLayout.BLEND_PATIENCE
	_shadow_shows_blends = is_near and shadow_error < card_error * _ImpostorLayout.BLEND_PATIENCE
	needs.want(node, _bands.widen(_color_bands | _shadow_bands, node))
	self._divide(patches, node, patches.first_cells[patch], cells)

func _begin(frame: PackedFloat32Array) -> void:
	_has_begun = true
	_splits_left = MOST_SPLITS
	_has_goals = _goals.may_be_active()
	_guesses_shadows = int(frame[_FrameLayout.FRAME_CASTERS]) == _FrameLayout.CASTERS_IN_VIEW
	needs.begin(frame)
	_sun_bands = 0
	if int(frame[_FrameLayout.FRAME_CASTERS]) != _FrameLayout.CASTERS_LIT:
		return
	var suns: int = _sight.find_views_end(frame)
	for sun in range(suns, _sight.find_suns_end(frame), _FrameLayout.LIGHT_WORDS):
		_sun_bands = _sun_bands | _bands.find_for_direction(frame, sun, -1.0)

func _find_view_bands(frame: PackedFloat32Array, node: int, height: float) -> int:
	var has_one_view: bool = frame[_FrameLayout.FRAME_VIEW_COUNT] == 1.0
	var bands: int = 0
	for view in range(_FrameLayout.FRAME_VIEWS, _sight.find_views_end(frame), _FrameLayout.VIEW_WORDS):
		if has_one_view or _sight.is_in_view(frame, view):
			bands = bands | _bands.find_for_view(frame, view, node, height)
	return bands

func _divide(patches: _Patches, node: int, first_cell: int, cells: int) -> void:
	if first_cell >= _tree.cell_count:
		return
	var color: int = self._judge(node, _color_bands, _color_shows_blends)
	var shadow: int = self._judge(node, _shadow_bands, _shadow_shows_blends)
	if cells > 1 and _splits_left > 0 and (color == _SheetNeeds.SOME or shadow == _SheetNeeds.SOME):
		_splits_left -= 1
		self._divide(patches, node * 2, first_cell, cells >> 1)
		self._divide(patches, node * 2 + 1, first_cell + (cells >> 1), cells >> 1)
		return
	var color_shape: int = _color_shape if color == _SheetNeeds.ALL else _Patches.AS_MESH
	var shadow_shape: int = _ImpostorLayout.FAR_SHADOWS if shadow == _SheetNeeds.ALL else _Patches.AS_MESH
	# These shadows are only a guess that some light has no node, which is not worth a mesh for each point.
	if _guesses_shadows and color_shape == _ImpostorLayout.FAR_POINTS:
		shadow_shape = _Patches.UNDRAWN
	patches.reshape_from(first_cell, color_shape, shadow_shape)

func _judge(node: int, bands: int, shows_blends: bool) -> int:
	if bands == 0 or (shows_blends and self._all_blend(node)):
		return _SheetNeeds.NONE
	var upright: int = needs.judge(node, bands)
	if upright != _SheetNeeds.ALL:
		return upright
	if shows_blends and _clips.has(node, _clips.blend_bit):
		return _SheetNeeds.SOME
	var widened: int = _bands.widen(bands, node)
	return _SheetNeeds.ALL if widened == bands or needs.judge(node, widened) == _SheetNeeds.ALL else _SheetNeeds.SOME

## Cells know nothing of IK, nor of when each instance of autoplay fades. So then all count as blending.
func _all_blend(node: int) -> bool:
	return _has_goals or (_clips.does_shared_blend and _clips.has(node, _clips.shared_bit))

## Past this many in a frame, a node with any cell that must be meshes is all meshes.
const MOST_SPLITS: int = 4096
