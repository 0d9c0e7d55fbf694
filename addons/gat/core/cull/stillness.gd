# Built from src/core/cull/stillness.ts. Edit the source and run "npm run build".
@tool
## Which cells' poses have stopped changing, so that Compatibility can keep the rows that it has drawn for them.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")
const _CellTree = preload("res://addons/gat/core/cull/cell_tree.gd")

# By cell: the clock from which on none of its poses changes, or NAN until that is asked for.
var _still_from: PackedFloat64Array = PackedFloat64Array()
# By cell: 1 if one of its players has changed since its rows were drawn.
var _is_changed: PackedByteArray = PackedByteArray()
# The cells that had rows in the last frame, in the order of those, and the clock then.
var _posed: PackedInt32Array = PackedInt32Array()
var _posed_at: float = 0.0
var _order_version: int = -1
var _tables_version: int = -1
var _tree: _CellTree
var _timeline: _Timeline

func _init(tree: _CellTree, timeline: _Timeline):
	# ERROR: Unsupported expression: SuperKeyword
	_tree = tree
	_timeline = timeline

## Call before the changes to the instances' first layers are forgotten.
func follow(layers: _Records) -> void:
	var tree: _CellTree = _tree
	var end: int = mini(layers.run_end, tree.count)
	var is_new: bool = _order_version != tree.order_version or _tables_version != _timeline.tables_version
	if is_new or (end - layers.run_first + layers.changed_count) * 4 > tree.count:
		_order_version = tree.order_version
		_tables_version = _timeline.tables_version
		_still_from.resize(tree.cell_count)
		_still_from.fill(NAN)
		_is_changed.resize(tree.cell_count)
		_posed.clear()
		return
	for id in range(layers.run_first, end):
		self._note_change(id)
	for index in range(layers.changed_count):
		if layers.changed[index] < tree.count:
			self._note_change(layers.changed[index])

func are_still(first_cell: int, end_cell: int) -> bool:
	for cell in range(first_cell, end_cell):
		if self._find_still_from(cell) > _posed_at:
			return false
	return true

## Takes this frame's cells with rows of their own. Returns how many, from the first on, have those drawn already.
func count_kept(cells: PackedInt32Array, own_cells: int, are_rows_lost: bool) -> int:
	var clock: float = _timeline.stage.clock
	var most: int = 0 if are_rows_lost or clock < _posed_at else mini(own_cells, _posed.size())
	var kept: int = 0
	while kept < most and cells[kept] == _posed[kept] and _is_changed[cells[kept]] == 0:
		if clock != _posed_at and self._find_still_from(cells[kept]) > _posed_at:
			break
		kept += 1
	_is_changed.fill(0)
	_posed.clear()
	_posed.append_array(cells.slice(0, own_cells))
	_posed_at = clock
	return kept

func _note_change(id: int) -> void:
	var cell: int = _tree.cell_of(id)
	_still_from[cell] = NAN
	_is_changed[cell] = 1

func _find_still_from(cell: int) -> float:
	if not is_nan(_still_from[cell]):
		return _still_from[cell]
	var end: int = mini((cell + 1) * _FrameLayout.CELL_SIZE, _tree.count)
	var latest: float = -INF
	for place in range(cell * _FrameLayout.CELL_SIZE, end):
		var id: int = _tree.order[place]
		if id < _timeline.players.by_id.size():
			latest = maxf(latest, self._find_last_change(id))
		if latest == INF:
			break
	_still_from[cell] = latest
	return latest

func _find_last_change(id: int) -> float:
	var players: _Players = _timeline.players
	var layers: _Layers = players.layers
	var player: int = _timeline.peek(id)
	if players.is_paused(player):
		return -INF
	if _timeline.takes_turns(player):
		return INF
	var latest: float = -INF
	var layer: int = players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		latest = maxf(latest, layers.find_last_change(layer) + ROUNDING_SECONDS)
		layer = layers.tags[layer + _Layer.NEXT]
	return latest

## A shader's floats may reach an end this much later.
const ROUNDING_SECONDS: float = 0.01
