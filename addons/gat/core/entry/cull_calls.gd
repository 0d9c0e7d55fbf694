# Built from src/core/entry/cull_calls.ts. Edit the source and run "npm run build".
@tool
## The calls that a renderer makes: for what changed, by binding, and for what cameras and lights need.
extends "res://addons/gat/core/entry/query_calls.gd"

const _CellClips = preload("res://addons/gat/core/cull/cell_clips.gd")
const _CellCull = preload("res://addons/gat/core/cull/cell_cull.gd")
const _CellTree = preload("res://addons/gat/core/cull/cell_tree.gd")
const _Changes = preload("res://addons/gat/core/cull/changes.gd")
const _FarCells = preload("res://addons/gat/core/cull/far_cells.gd")
const _Roster = preload("res://addons/gat/core/cull/roster.gd")
const _Sight = preload("res://addons/gat/core/cull/sight.gd")
const _Stillness = preload("res://addons/gat/core/cull/stillness.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")
const _QueryCalls = preload("res://addons/gat/core/entry/query_calls.gd")

var _changes: _Changes = _Changes.new()
var _sight: _Sight = _Sight.new()
var _was_needed: bool = false
var _cells: _CellTree = _CellTree.new(self.places.current, self.places.previous)
var _cell_clips: _CellClips = _CellClips.new(self._cells, self.timeline, self.layer_records, self.roll)
var _far_cells: _FarCells = _FarCells.new(self._cells, self._sight, self._cell_clips, self.goals)
var _cell_cull: _CellCull = _CellCull.new(self._cells, self._sight, self._far_cells)
var _stillness: _Stillness = _Stillness.new(self._cells, self.timeline)
var _had_goals: bool = false
var _roster: _Roster = _Roster.new(self._cells, self._cell_cull.patches, self._stillness)

func has_changed_records(binding: int) -> bool:
	return self._records_of(binding).has_changes()

func get_record_words(binding: int) -> int:
	return self._records_of(binding).record_words

func count_binding_words(binding: int) -> int:
	return self._records_of(binding).count * self._records_of(binding).record_words

func mark_all_records(binding: int) -> void:
	self._records_of(binding).mark_range(0, self._records_of(binding).count)

## Forgets the changes. Returns the word at which their run starts. Follow it with the next two.
func take_changes(binding: int) -> int:
	_changes.take(self._records_of(binding))
	return _changes.run_first * self._records_of(binding).record_words

func read_changed_run(binding: int) -> PackedByteArray:
	var records: _Records = self._records_of(binding)
	var first: int = _changes.run_first * records.record_words
	var end: int = _changes.run_end * records.record_words
	if end - first == records.words.size():
		return records.words.to_byte_array()
	return records.words.slice(first, end).to_byte_array()

## The changed records outside the run, each after its number.
func read_scattered_records() -> PackedByteArray:
	return _changes.scattered.to_byte_array()

## Forgets the changes. Returns the pages, of 1 << `shift` words, that they are in.
func take_changed_pages(binding: int, shift: int) -> PackedInt32Array:
	_changes.take_pages(self._records_of(binding), shift)
	return _changes.pages.duplicate()

## The last may be short.
func read_page(binding: int, page: int, shift: int) -> PackedByteArray:
	var end: int = mini((page + 1) << shift, self.count_binding_words(binding))
	return self._records_of(binding).words.slice(page << shift, end).to_byte_array()

## Measures the bounds. False only if nothing of the crowd can show in the views of `frame`, nor its shadow. With an empty
## `frame`, anything may show. `reach` is how far a clip takes the skin from an unscaled instance's origin, and `margin`
## is in the world's metres. A crowd that `has_own_box` needs its bounds only to come to rest, which can wait.
func is_crowd_needed(frame: PackedFloat32Array, transform: Transform3D, reach: float, margin: float, draw_distance: float, shadow_distance: float, has_own_box: bool) -> bool:
	var bounds: _Bounds = self.bounds
	if roll.count == 0:
		return false
	if has_own_box and _was_needed and bounds.puts_off_scan():
		return true
	bounds.measure()
	_was_needed = true
	if frame.is_empty() or not bounds.is_known():
		return true
	var swings: bool = sampler.skeleton.root_joint >= 0 or layer_records.has_blends() or goals.may_be_active()
	var held_reach: float = 0.0 if stage.held.capacity == 0 else stage.held.box.find_farthest()
	var skin: float = maxf(reach, held_reach) * places.sizes.most * (_Sight.BLEND_REACH if swings else _Sight.CLIP_REACH)
	_sight.set_space(transform)
	var radius: float = skin * sqrt(bounds.squared_stretch) * _sight.stretch + margin
	_sight.place(bounds.low_x, bounds.low_y, bounds.low_z, bounds.high_x, bounds.high_y, bounds.high_z, radius)
	_was_needed = _sight.is_needed(frame, draw_distance, shadow_distance)
	return _was_needed

## Has the cells follow the changed transforms. Call it before those are taken. Returns the version of their order.
func follow_cells(slack: float) -> int:
	_cells.follow(slack, places.glide.slope > 0.0 and places.previous.count > 0)
	return _cells.order_version

## Call in each frame once the cells have followed, before the changed layers are taken.
func follow_cell_layers() -> void:
	_cell_clips.follow()
	_stillness.follow(layer_records.own)

func read_cell_order() -> PackedByteArray:
	return _cells.order.to_byte_array()

## Around every instance, as the cells have them, in the node's space.
func get_cell_bounds(reach: float) -> AABB:
	var nodes: PackedFloat64Array = _cells.nodes
	var low: int = _CellTree.NODE_WORDS + _CellTree.LOW
	var high: int = _CellTree.NODE_WORDS + _CellTree.HIGH
	var scale: float = sqrt(nodes[_CellTree.NODE_WORDS + _CellTree.SQUARED_SCALE]) * places.sizes.most
	var margin: float = _CellCull.BLEND_REACH * reach * scale
	return AABB(Vector3(nodes[low] - margin, nodes[low + 1] - margin, nodes[low + 2] - margin), Vector3(nodes[high] - nodes[low] + 2.0 * margin, nodes[high + 1] - nodes[low + 1] + 2.0 * margin, nodes[high + 2] - nodes[low + 2] + 2.0 * margin))

## Without `splits`, the whole crowd is drawn alike.
func cull_cells(frame: PackedFloat32Array, transform: Transform3D, reach: float, splits: bool) -> void:
	_cell_cull.run(frame, transform, reach, places.sizes.most, splits)

## By slot, a bit for each band that the cull's far cells are seen or lit from. Empty if it found none.
func read_sheet_wishes() -> PackedInt32Array:
	return _far_cells.needs.wishes.duplicate()

## Lists the cells that the cull kept. Returns how many of them, from the first on, have poses of their own.
func list_roster(sharing_distance: float, most_own_cells: int) -> int:
	_roster.list_cells(sharing_distance, most_own_cells)
	return _roster.own_cells

## Call once for each roster. How many of its cells, from the first on, still have the poses of the frame before.
func count_kept_cells(are_rows_lost: bool) -> int:
	# IK follows the instance and its targets, of which the cells know nothing.
	var may_reach: bool = _had_goals or goals.may_be_active()
	_had_goals = goals.may_be_active()
	return _stillness.count_kept(_roster.cells, _roster.own_cells, are_rows_lost or may_reach)

func read_roster() -> PackedByteArray:
	return _roster.cells.to_byte_array()

## Takes how many levels each body has, the errors of all those levels, and which bodies are markers. Returns the instances in each list.
func fill_roster_lists(level_counts: PackedInt32Array, errors: PackedFloat32Array, markers: PackedByteArray) -> PackedInt32Array:
	_roster.fill_lists(level_counts, errors, markers)
	return _roster.counts.duplicate()

func read_roster_lists() -> PackedByteArray:
	return _roster.lists.to_byte_array()

## Takes one of the bindings that src/render/state_uploads.ts lists, or that of the shapes.
func _records_of(binding: int) -> _Records:
	if binding == _FrameLayout.BINDING_TRANSFORMS:
		return places.current
	if binding == _FrameLayout.BINDING_PREVIOUS_TRANSFORMS:
		return places.previous
	if binding == _FrameLayout.BINDING_LOOKS:
		return looks.records
	if binding == _FrameLayout.BINDING_OVERRULES:
		return looks.dress.overrules.records
	if binding == _FrameLayout.BINDING_SHAPES:
		return shapes.records
	if binding == _FrameLayout.BINDING_GOALS:
		return goals.records
	if binding == _FrameLayout.BINDING_LAYERS:
		return layer_records.own
	return layer_records.more if binding == _FrameLayout.BINDING_MORE_LAYERS else layer_records.tables
