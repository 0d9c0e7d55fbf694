# Built from src/core/cull/cell_clips.ts. Edit the source and run "npm run build".
@tool
## For each node of the cell tree, the set of slots that its instances may show as impostors. It is read from the layers' records,
## as the shaders would. A set grows at once when an instance changes, and a few cells in each frame drop what has ended.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _LayerRecords = preload("res://addons/gat/core/play/layer_records.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")
const _CellTree = preload("res://addons/gat/core/cull/cell_tree.gd")

## `width` words for each node. The bit of SLOT_HELD stands for a held pose. Two more bits follow those of the slots.
var sets: PackedInt64Array = PackedInt64Array()
var width: int = 0
var slot_count: int = 0
## Set for instances that play the shared layers, and for those that show more than one clip.
var shared_bit: int = 0
var blend_bit: int = 0
## The slots of the shared layers, and whether those blend.
var shared_slots: PackedInt32Array = PackedInt32Array()
var does_shared_blend: bool = false
var _tree: _CellTree
var _timeline: _Timeline
var _records: _LayerRecords
var _roll: _Roll
var _is_built: bool = false
var _sort_version: int = 0
var _clock: float = 0.0
# A ring of the cells whose sets may hold too much, and a flag for each cell that is in it.
var _loose: PackedInt32Array = PackedInt32Array()
var _loose_first: int = 0
var _loose_count: int = 0
var _is_loose: PackedByteArray = PackedByteArray()

func _init(tree: _CellTree, timeline: _Timeline, records: _LayerRecords, roll: _Roll):
	# ERROR: Unsupported expression: SuperKeyword
	_tree = tree
	_timeline = timeline
	_records = records
	_roll = roll

## Call once a frame, before the changes to the instances' first layers are forgotten.
func follow() -> void:
	var own: _Records = _records.own
	var end: int = mini(own.run_end, _tree.count)
	var is_outdated: bool = _sort_version != _tree.sort_version or slot_count != _timeline.stage.clips.count or _timeline.stage.clock < _clock
	_clock = _timeline.stage.clock
	if is_outdated or (end - own.run_first + own.changed_count) * 2 > _tree.count:
		_is_built = false
	if not _is_built:
		return
	for id in range(own.run_first, end):
		self.note_change(id)
	for index in range(own.changed_count):
		self.note_change(own.changed[index])
	for _turn in range(mini(_loose_count, TIDIED_CELLS)):
		self._tidy_next()

func note_change(id: int) -> void:
	if not _is_built or id >= _tree.count:
		return
	var cell: int = _tree.cell_of(id)
	self._add_instance(cell, id)
	self._loosen(cell)
	self._join_upwards(cell)

## Call in each frame in which the sets are read. A crowd with no far instances never pays for them.
func prepare() -> void:
	if not _is_built:
		self._build()
	shared_slots.clear()
	if _timeline.runner.is_running:
		self._list_graph_slots()
	else:
		self._list_autoplay_slots()

func has(node: int, bit: int) -> bool:
	return (sets[node * width + (bit >> 6)] & (1 << (bit & 63))) != 0

func _build() -> void:
	var tree: _CellTree = _tree
	_is_built = true
	_sort_version = tree.sort_version
	slot_count = _timeline.stage.clips.count
	shared_bit = maxi(slot_count, _FrameLayout.SLOT_FIRST_CLIP)
	blend_bit = shared_bit + 1
	width = (blend_bit >> 6) + 1
	sets.resize(tree.first_leaf * 2 * width)
	sets.fill(0)
	_loose.resize(tree.first_leaf)
	_is_loose.resize(tree.first_leaf)
	_is_loose.fill(0)
	_loose_first = 0
	_loose_count = 0
	for cell in range(tree.cell_count):
		self._survey(cell)
	for node in range(tree.first_leaf - 1, 0, -1):
		self._join(node)

func _loosen(cell: int) -> void:
	if _is_loose[cell] != 0:
		return
	_is_loose[cell] = 1
	_loose[(_loose_first + _loose_count) % _loose.size()] = cell
	_loose_count += 1

func _tidy_next() -> void:
	var cell: int = _loose[_loose_first]
	_loose_first = (_loose_first + 1) % _loose.size()
	_loose_count -= 1
	_is_loose[cell] = 0
	var first: int = (_tree.first_leaf + cell) * width
	for word in range(first, first + width):
		sets[word] = 0
	self._survey(cell)
	self._join_upwards(cell)

func _survey(cell: int) -> void:
	var order: PackedInt32Array = _tree.order
	var first: int = cell * _FrameLayout.CELL_SIZE
	for place in range(first, mini(first + _FrameLayout.CELL_SIZE, _tree.count)):
		self._add_instance(cell, order[place])

func _add_instance(cell: int, id: int) -> void:
	if id >= _records.own.count or not _roll.has_instance(id):
		return
	var own: PackedFloat32Array = _records.own.words
	var at: int = id * _FrameLayout.LAYER_WORDS
	if int(own[at + _FrameLayout.LAYER_SLOT]) == _FrameLayout.SLOT_AUTOPLAY:
		self._add(cell, shared_bit)
		return
	self._add(cell, self._find_shown_slot(own, at))
	var more: PackedFloat32Array = _records.more.words
	var next: int = int(own[at + _FrameLayout.LAYER_NEXT]) * _FrameLayout.LAYER_WORDS
	while next > 0:
		if not self._has_left(more, next):
			self._add(cell, blend_bit)
			if self._may_lead(more, next):
				self._add(cell, self._find_shown_slot(more, next))
			if more[next + _FrameLayout.LAYER_FADE_TO] == 0.0 or more[next + _FrameLayout.LAYER_SHARE_RATE] < 0.0:
				self._loosen(cell)
		next = int(more[next + _FrameLayout.LAYER_NEXT]) * _FrameLayout.LAYER_WORDS

func _add(cell: int, bit: int) -> void:
	var word: int = (_tree.first_leaf + cell) * width + (bit >> 6)
	sets[word] = sets[word] | (1 << (bit & 63))

func _find_shown_slot(words: PackedFloat32Array, at: int) -> int:
	var is_held: bool = (int(words[at + _FrameLayout.LAYER_FLAGS]) & _FrameLayout.FLAG_HELD) != 0
	return _FrameLayout.SLOT_HELD if is_held else int(words[at + _FrameLayout.LAYER_SLOT])

## As in shaders/parts/sharing.inc, an override never stands for the whole pose.
func _may_lead(words: PackedFloat32Array, at: int) -> bool:
	var flags: int = int(words[at + _FrameLayout.LAYER_FLAGS])
	return (flags & ((3 << _FrameLayout.FLAGS_CHANNEL_SHIFT) | _FrameLayout.FLAG_OVERLAY)) == 0

## Whether a layer has no weight, and will get none.
func _has_left(words: PackedFloat32Array, at: int) -> bool:
	var elapsed: float = _timeline.stage.clock - words[at + _FrameLayout.LAYER_ANCHOR]
	var share_rate: float = words[at + _FrameLayout.LAYER_SHARE_RATE]
	if share_rate <= 0.0 and words[at + _FrameLayout.LAYER_SHARE] + share_rate * elapsed <= 0.0:
		return true
	if words[at + _FrameLayout.LAYER_FADE_TO] != 0.0:
		return false
	var fade: float = words[at + _FrameLayout.LAYER_FADE_PROGRESS] + words[at + _FrameLayout.LAYER_FADE_RATE] * elapsed
	return fade >= 1.0 or words[at + _FrameLayout.LAYER_FADE_FROM] == 0.0

func _join_upwards(cell: int) -> void:
	var node: int = (_tree.first_leaf + cell) >> 1
	while node > 0 and self._join(node):
		node = node >> 1

## Returns whether its set changed.
func _join(node: int) -> bool:
	var sets: PackedInt64Array = self.sets
	var first: int = node * width
	var has_changed: bool = false
	for word in range(first, first + width):
		var bits: int = sets[first + word] | sets[first + word + width]
		if bits != sets[word]:
			has_changed = true
		sets[word] = bits
	return has_changed

func _list_autoplay_slots() -> void:
	var slots: PackedInt32Array = _timeline.autoplay.slots
	for clip in range(slots.size()):
		if _timeline.autoplay.draws.may_pick(clip):
			shared_slots.append(slots[clip])
	does_shared_blend = _timeline.do_clips_change() and _timeline.autoplay.draws.blend_time > 0.0

## A link to a shared layer is negative.
func _list_graph_slots() -> void:
	var tables: PackedFloat32Array = _records.tables.words
	var more: PackedFloat32Array = _records.more.words
	shared_slots.append(self._find_shown_slot(tables, 0))
	does_shared_blend = false
	var next: int = -int(tables[_FrameLayout.LAYER_NEXT]) * _FrameLayout.LAYER_WORDS
	while next > 0:
		if not self._has_left(more, next):
			does_shared_blend = true
			if self._may_lead(more, next):
				shared_slots.append(self._find_shown_slot(more, next))
		next = -int(more[next + _FrameLayout.LAYER_NEXT]) * _FrameLayout.LAYER_WORDS

## How many cells drop what has ended, in a frame.
const TIDIED_CELLS: int = 32
