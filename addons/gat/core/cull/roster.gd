# Built from src/core/cull/roster.ts. Edit the source and run "npm run build".
@tool
## The cells that a frame needs, those with poses of their own first, and which of them each list draws.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _CellTree = preload("res://addons/gat/core/cull/cell_tree.gd")
const _Patches = preload("res://addons/gat/core/cull/patches.gd")
const _Stillness = preload("res://addons/gat/core/cull/stillness.gd")

var cells: PackedInt32Array = PackedInt32Array()
var own_cells: int = 0
## Where each list starts, and then for each list the places of its cells in `cells`.
var lists: PackedInt32Array = PackedInt32Array()
## By list, in instances.
var counts: PackedInt32Array = PackedInt32Array()
var _tree: _CellTree
var _patches: _Patches
var _stillness: _Stillness
# By patch: where its first cell is in `cells`, and its level for the body at hand, or -1.
var _places: PackedInt32Array = PackedInt32Array()
var _levels: PackedInt32Array = PackedInt32Array()
var _keys: PackedInt64Array = PackedInt64Array()
var _moving: PackedInt32Array = PackedInt32Array()
# 0, 1, 2 and so on: a script copies a run of these much faster than it counts.
var _numbers: PackedInt32Array = PackedInt32Array()

func _init(tree: _CellTree, patches: _Patches, stillness: _Stillness):
	# ERROR: Unsupported expression: SuperKeyword
	_tree = tree
	_patches = patches
	_stillness = stillness

## Past `most_own_cells`, the farthest share poses however near they are.
func list_cells(sharing_distance: float, most_own_cells: int) -> void:
	var patches: _Patches = _patches
	for number in range(_numbers.size(), _tree.cell_count):
		_numbers.append(number)
	_places.resize(patches.count)
	cells.clear()
	_keys.clear()
	var wanted: int = 0
	for patch in range(patches.count):
		if patches.shares_poses(patch, sharing_distance):
			continue
		var distance: float = patches.apparent_distances[patch]
		wanted += patches.end_cells[patch] - patches.first_cells[patch]
		var steps: float = (distance if distance < FARTHEST else FARTHEST) * STEPS_PER_METRE
		_keys.append((int(steps) << _CellTree.ID_BITS) | patch)
	# Sorting is needless, and would change the order from frame to frame, while all that want a pose get one.
	if wanted > most_own_cells:
		_keys.sort()
	self._add_near_cells(most_own_cells)
	for far in range(patches.count):
		if patches.shares_poses(far, sharing_distance):
			self._add_cells(far)
	own_cells = mini(wanted, most_own_cells)

## Takes how many levels each body has, the errors of all those levels, and a flag for each body that is a ring or a bar.
## A body has colour lists, then shadow lists. The far lists come last.
func fill_lists(level_counts: PackedInt32Array, errors: PackedFloat32Array, markers: PackedByteArray) -> void:
	var patches: _Patches = _patches
	counts.clear()
	lists.clear()
	lists.resize(errors.size() * 2 + _ImpostorLayout.FAR_LISTS)
	_levels.resize(_patches.count)
	var first: int = 0
	for body in range(level_counts.size()):
		var levels: int = level_counts[body]
		self._choose_levels(patches.color_errors, errors, first, levels)
		if markers[body] == 0:
			self._keep_meshes(patches.color_shapes)
		for color_level in range(levels):
			self._add_list(_levels, color_level)
		self._choose_levels(patches.shadow_errors, errors, first, levels)
		self._keep_meshes(patches.shadow_shapes)
		for shadow_level in range(levels):
			self._add_list(_levels, shadow_level)
		first += levels
	for shape in range(_ImpostorLayout.FAR_LISTS):
		if shape == _ImpostorLayout.FAR_SHADOWS:
			self._add_list(patches.shadow_shapes, shape)
		else:
			self._add_list(patches.color_shapes, shape)

## Still patches come first, so that their rows stay where they were drawn.
func _add_near_cells(most_own_cells: int) -> void:
	var patches: _Patches = _patches
	var count: int = 0
	_moving.clear()
	for key in _keys:
		var patch: int = key & _CellTree.ID_MASK
		count += patches.end_cells[patch] - patches.first_cells[patch]
		if count <= most_own_cells and _stillness.are_still(patches.first_cells[patch], patches.end_cells[patch]):
			self._add_cells(patch)
		else:
			_moving.append(patch)
	for patch in _moving:
		self._add_cells(patch)

func _add_cells(patch: int) -> void:
	_places[patch] = cells.size()
	cells.append_array(_numbers.slice(_patches.first_cells[patch], _patches.end_cells[patch]))

func _choose_levels(allowed: PackedFloat64Array, errors: PackedFloat32Array, first: int, levels: int) -> void:
	for patch in range(_patches.count):
		var error: float = allowed[patch]
		var level: int = -1 if error == _Patches.UNWANTED else levels - 1
		while level > 0 and errors[first + level] >= error:
			level -= 1
		_levels[patch] = level

func _keep_meshes(shapes: PackedInt32Array) -> void:
	for patch in range(_patches.count):
		if shapes[patch] != _Patches.AS_MESH:
			_levels[patch] = -1

## Lists the patches that have this choice. The last cell may be short of instances, and comes last in any list that has it.
func _add_list(choices: PackedInt32Array, choice: int) -> void:
	var patches: _Patches = _patches
	lists[counts.size()] = lists.size()
	var count: int = 0
	for patch in range(patches.count):
		if choices[patch] != choice:
			continue
		var first: int = patches.first_cells[patch]
		var end: int = patches.end_cells[patch]
		lists.append_array(_numbers.slice(_places[patch], _places[patch] + end - first))
		count += mini(end * _FrameLayout.CELL_SIZE, _tree.count) - first * _FrameLayout.CELL_SIZE
	counts.append(count)

const STEPS_PER_METRE: float = 256.0

const FARTHEST: float = 1000000000.0
