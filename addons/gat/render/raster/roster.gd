# Built from src/render/raster/roster.ts. Edit the source and run "npm run build".
@tool
## The cells that a frame needs, those with poses of their own first, and which of them each list draws.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Body = preload("res://addons/gat/render/body.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _Patch = preload("res://addons/gat/render/raster/patch.gd")

var cells: PackedInt32Array = PackedInt32Array()
var own_cells: int = 0
## By list, in instances.
var counts: PackedInt32Array = PackedInt32Array()
var _patches: Array[_Patch]
var _lists: Array[Array] = []

## Past `most_own_cells`, the farthest share poses however near they are.
func _init(patches: Array[_Patch], sharing_distance: float, most_own_cells: int):
	# ERROR: Unsupported expression: SuperKeyword
	_patches = patches
	var by_distance: Array[_Patch] = patches.duplicate()
	var wanted: int = 0
	for patch in patches:
		if patch.apparent_distance <= sharing_distance:
			wanted += patch.end_cell - patch.first_cell
	# Sorting is needless, and would change the order from frame to frame, while all that want a pose get one.
	if wanted > most_own_cells:
		by_distance.sort_custom(_is_nearer)
	for is_own in [true, false]:
		for patch in by_distance:
			if patch.apparent_distance > sharing_distance if is_own else patch.apparent_distance <= sharing_distance:
				continue
			patch.roster_cell = cells.size()
			cells.append_array(PackedInt32Array(range(patch.first_cell, patch.end_cell)))
	own_cells = mini(wanted, most_own_cells)

## The last cell may be short of `instance_count`, and comes last in any list that has it.
func fill_lists(outfit: _Outfit, shadow_coarseness: float, instance_count: int) -> void:
	counts.resize(outfit.list_shadows.size())
	for _list in range(counts.size()):
		_lists.append([])
	for patch in _patches:
		var count: int = mini(patch.end_cell * _FrameLayout.CELL_SIZE, instance_count) - patch.first_cell * _FrameLayout.CELL_SIZE
		for body in outfit.bodies:
			if patch.is_drawn:
				self._add(body.first_list + self._choose_level(body, patch.color_error), patch, count)
			if not patch.casts:
				continue
			var level: int = self._choose_level(body, patch.least_error * shadow_coarseness)
			self._add(body.first_list + body.meshes.size() + level, patch, count)

func count_list_words() -> int:
	var words: int = counts.size()
	for count in counts:
		words += ceili(float(count) / _FrameLayout.CELL_SIZE)
	return words

## Where each list starts, and then the first block of each cell of each list.
func encode_lists(first_block: int) -> PackedInt32Array:
	var words: PackedInt32Array = PackedInt32Array()
	words.resize(_lists.size())
	for list in range(_lists.size()):
		words[list] = words.size()
		for patch in _lists[list]:
			var start: int = first_block + patch.roster_cell * _FrameLayout.CELL_SIZE
			var end: int = start + (patch.end_cell - patch.first_cell) * _FrameLayout.CELL_SIZE
			words.append_array(PackedInt32Array(range(start, end, _FrameLayout.CELL_SIZE)))
	return words

func _add(list: int, patch: _Patch, count: int) -> void:
	_lists[list].append(patch)
	counts[list] += count

func _choose_level(body: _Body, error: float) -> int:
	for level in range(body.errors.size() - 1, 0, -1):
		if body.errors[level] < error:
			return level
	return 0

func _is_nearer(first: _Patch, second: _Patch) -> bool:
	return first.apparent_distance < second.apparent_distance
