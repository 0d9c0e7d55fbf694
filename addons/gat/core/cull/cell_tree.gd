# Built from src/core/cull/cell_tree.ts. Edit the source and run "npm run build".
@tool
## The instances in Morton order over the ground, cut into cells, under a binary tree of boxes around their origins.
## Node 1 is the root, and node n has 2n and 2n + 1 below it. Cells keep their members as they move, until a new sort pays.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")

var count: int = 0
var cell_count: int = 0
## The node of cell 0.
var first_leaf: int = 1
## The ids in each cell. Instance 0 pads the last.
var order: PackedInt32Array = PackedInt32Array()
## Counts the changes to `order`.
var order_version: int = 0
## Counts those that took instances to other cells.
var sort_version: int = 0
## NODE_WORDS for each node.
var nodes: PackedFloat64Array = PackedFloat64Array()
var _current: _Records
var _previous: _Records
# By id.
var _cells: PackedInt32Array = PackedInt32Array()
# The nodes of one level that are out of date, and a flag for each node that is among them.
var _stale: PackedInt32Array = PackedInt32Array()
var _stale_count: int = 0
var _is_stale: PackedByteArray = PackedByteArray()
var _keys: PackedInt64Array = PackedInt64Array()
# The sum of the diagonals of the cells, now and after the last sort, and the root's diagonal then.
var _spread: float = 0.0
var _sorted_spread: float = 0.0
var _sorted_width: float = 0.0
var _turn: int = 0

func _init(current: _Records, previous: _Records):
	# ERROR: Unsupported expression: SuperKeyword
	_current = current
	_previous = previous

## Call before the changes to the transforms are forgotten. `slack` is how much a cell may grow, in metres, however small it was.
## `takes_turns` is for a crowd of which another part moves a little in each frame.
func follow(slack: float, takes_turns: bool) -> void:
	var count: int = _current.count
	if count == 0 or (count == self.count and not _current.has_changes()):
		return
	if self.count > 0 and count >= self.count and count <= first_leaf * _FrameLayout.CELL_SIZE:
		self._append_up_to(count)
		if takes_turns:
			self._widen_for_moves()
		else:
			self._note_moves()
		self._refit()
		# A crowd that has drawn together could have smaller cells.
		var contraction: float = minf(1.0, self._find_diagonal(1) / maxf(_sorted_width, 0.000001))
		if _spread <= _sorted_spread * contraction * 2.0 + slack * float(cell_count):
			return
	self._sort()

func cell_of(id: int) -> int:
	return _cells[id]

## New instances go to the end of the order.
func _append_up_to(count: int) -> void:
	if count == self.count:
		return
	var first: int = self.count
	self._resize(count)
	for id in range(first, count):
		order[id] = id
		_cells[id] = id >> _FrameLayout.CELL_SHIFT
		self._mark(first_leaf + _cells[id])

func _resize(count: int) -> void:
	self.count = count
	cell_count = (count + _FrameLayout.CELL_SIZE - 1) >> _FrameLayout.CELL_SHIFT
	order.resize(cell_count * _FrameLayout.CELL_SIZE)
	_cells.resize(count)
	order_version += 1

func _note_moves() -> void:
	var moved: _Records = _current
	var end: int = mini(moved.run_end, count)
	if (end - moved.run_first) * 4 > count:
		self._mark_all()
		return
	for id in range(moved.run_first, end):
		self._mark(first_leaf + _cells[id])
	for index in range(moved.changed_count):
		if moved.changed[index] < count:
			self._mark(first_leaf + _cells[moved.changed[index]])

## Those that move lie in nearly every cell, so their cells only grow, and a few are measured again in each frame.
func _widen_for_moves() -> void:
	var moved: _Records = _current
	var end: int = mini(moved.run_end, count)
	if (end - moved.run_first + moved.changed_count) * FRAMES_PER_ROUND < cell_count:
		self._note_moves()
		return
	for id in range(moved.run_first, end):
		self._widen(id)
	for index in range(moved.changed_count):
		if moved.changed[index] < count:
			self._widen(moved.changed[index])
	_turn = (_turn + 1) % FRAMES_PER_ROUND
	for cell in range(_turn, cell_count, FRAMES_PER_ROUND):
		self._measure(first_leaf + cell)
	_spread = 0.0
	for leaf in range(first_leaf, first_leaf + cell_count):
		_spread += self._find_diagonal(leaf)
	for node in range(first_leaf - 1, 0, -1):
		self._join(node)

func _widen(id: int) -> void:
	var nodes: PackedFloat64Array = self.nodes
	var rows: PackedFloat32Array = _current.words
	var previous: PackedFloat32Array = _previous.words
	var leaf: int = (first_leaf + _cells[id]) * NODE_WORDS
	var at: int = id * _Layout.MATRIX_WORDS
	for axis in range(3):
		var now: float = rows[at + axis * 4 + 3]
		var before: float = previous[at + axis * 4 + 3]
		nodes[leaf + LOW + axis] = minf(nodes[leaf + LOW + axis], minf(now, before))
		nodes[leaf + HIGH + axis] = maxf(nodes[leaf + HIGH + axis], maxf(now, before))
	self._include_axes(leaf, rows, at)

## `node` and `at` are where the node and the instance start.
func _include_axes(node: int, rows: PackedFloat32Array, at: int) -> void:
	var nodes: PackedFloat64Array = self.nodes
	var wide: float = rows[at] * rows[at] + rows[at + 4] * rows[at + 4] + rows[at + 8] * rows[at + 8]
	var deep: float = rows[at + 2] * rows[at + 2] + rows[at + 6] * rows[at + 6] + rows[at + 10] * rows[at + 10]
	var rise: float = rows[at + 5]
	var aside: float = rows[at + 1] * rows[at + 1] + rows[at + 9] * rows[at + 9]
	var tall: float = aside + rise * rise
	var square: float = maxf(tall, maxf(wide, deep))
	var least: float = minf(tall, minf(wide, deep))
	if square > nodes[node + SQUARED_SCALE]:
		nodes[node + SQUARED_SCALE] = square
	if aside == 0.0 and rise >= 0.0 and least >= square * EVEN:
		return
	var evenness: float = sqrt(least / square)
	var chord: float = sqrt(absf(2.0 - (2.0 * rise) / sqrt(tall))) + (1.0 - evenness) / (1.0 + evenness)
	var lean: float = chord * (1.0 + ARC_GAIN * chord * chord)
	if lean > nodes[node + LEAN] and tall > 0.0:
		nodes[node + LEAN] = lean

func _mark_all() -> void:
	for cell in range(cell_count):
		self._mark(first_leaf + cell)

func _mark(node: int) -> void:
	if _is_stale[node] != 0:
		return
	_is_stale[node] = 1
	_stale[_stale_count] = node
	_stale_count += 1

## Measures the stale cells, and then the nodes above them, a level at a time.
func _refit() -> void:
	while _stale_count > 0:
		var count: int = _stale_count
		_stale_count = 0
		# A node adds one parent at most, so the list is rewritten behind the place that is read.
		for index in range(count):
			var node: int = _stale[index]
			_is_stale[node] = 0
			if node >= first_leaf:
				self._measure(node)
			else:
				self._join(node)
			if node > 1:
				self._mark(node >> 1)

func _measure(leaf: int) -> void:
	_spread -= self._find_diagonal(leaf)
	self._empty(leaf)
	self._include(leaf, _current.words)
	if _previous.count > 0:
		self._include(leaf, _previous.words)
	_spread += self._find_diagonal(leaf)

func _empty(node: int) -> void:
	var at: int = node * NODE_WORDS
	for axis in range(3):
		nodes[at + LOW + axis] = INF
		nodes[at + HIGH + axis] = -INF
	nodes[at + SQUARED_SCALE] = 0.0
	nodes[at + LEAN] = 0.0

func _include(leaf: int, rows: PackedFloat32Array) -> void:
	var nodes: PackedFloat64Array = self.nodes
	var order: PackedInt32Array = self.order
	var low: int = leaf * NODE_WORDS + LOW
	var high: int = leaf * NODE_WORDS + HIGH
	var low_x: float = nodes[low]
	var low_y: float = nodes[low + 1]
	var low_z: float = nodes[low + 2]
	var high_x: float = nodes[high]
	var high_y: float = nodes[high + 1]
	var high_z: float = nodes[high + 2]
	var scale: float = 0.0
	var first: int = (leaf - first_leaf) * _FrameLayout.CELL_SIZE
	for place in range(first, mini(first + _FrameLayout.CELL_SIZE, count)):
		var at: int = order[place] * _Layout.MATRIX_WORDS
		var x: float = rows[at + 3]
		var y: float = rows[at + 7]
		var z: float = rows[at + 11]
		if x < low_x:
			low_x = x
		if x > high_x:
			high_x = x
		if y < low_y:
			low_y = y
		if y > high_y:
			high_y = y
		if z < low_z:
			low_z = z
		if z > high_z:
			high_z = z
		# Most stand upright and are scaled evenly, and a script is much faster without the call.
		var rise: float = rows[at + 5]
		if rise > 0.0 and rows[at + 1] == 0.0 and rows[at + 9] == 0.0 and rows[at + 4] == 0.0 and rows[at + 6] == 0.0:
			var wide: float = rows[at] * rows[at] + rows[at + 8] * rows[at + 8]
			var deep: float = rows[at + 2] * rows[at + 2] + rows[at + 10] * rows[at + 10]
			var tall: float = rise * rise
			if wide > scale:
				scale = wide
			if deep > scale:
				scale = deep
			if tall > scale:
				scale = tall
			if absf(wide - tall) + absf(deep - tall) <= tall * (1.0 - EVEN):
				continue
		self._include_axes(leaf * NODE_WORDS, rows, at)
	nodes[low] = low_x
	nodes[low + 1] = low_y
	nodes[low + 2] = low_z
	nodes[high] = high_x
	nodes[high + 1] = high_y
	nodes[high + 2] = high_z
	var largest: int = leaf * NODE_WORDS + SQUARED_SCALE
	nodes[largest] = maxf(nodes[largest], scale)

func _join(node: int) -> void:
	var nodes: PackedFloat64Array = self.nodes
	var at: int = node * NODE_WORDS
	var left: int = at * 2
	var right: int = left + NODE_WORDS
	for least in range(LOW, HIGH):
		nodes[at + least] = minf(nodes[left + least], nodes[right + least])
	for most in range(HIGH, NODE_WORDS):
		nodes[at + most] = maxf(nodes[left + most], nodes[right + most])

## 0 for a node that is empty.
func _find_diagonal(node: int) -> float:
	var low: int = node * NODE_WORDS + LOW
	var high: int = node * NODE_WORDS + HIGH
	var x: float = nodes[high] - nodes[low]
	var y: float = nodes[high + 1] - nodes[low + 1]
	var z: float = nodes[high + 2] - nodes[low + 2]
	return sqrt(x * x + y * y + z * z) if x >= 0.0 else 0.0

func _sort() -> void:
	self._resize(_current.count)
	sort_version += 1
	first_leaf = 1
	while first_leaf < cell_count:
		first_leaf *= 2
	self._list_keys()
	_keys.sort()
	var keys: PackedInt64Array = _keys
	order.fill(0)
	for place in range(count):
		var id: int = keys[place] & ID_MASK
		order[place] = id
		_cells[id] = place >> _FrameLayout.CELL_SHIFT
	_keys.clear()
	nodes.resize(first_leaf * 2 * NODE_WORDS)
	_stale.resize(first_leaf)
	_is_stale.resize(first_leaf * 2)
	for node in range(1, first_leaf * 2):
		self._empty(node)
	_spread = 0.0
	self._mark_all()
	self._refit()
	_sorted_spread = _spread
	_sorted_width = self._find_diagonal(1)

## Each is an instance's place on the curve, and then its id.
func _list_keys() -> void:
	var rows: PackedFloat32Array = _current.words
	var keys: PackedInt64Array = _keys
	var low_x: float = INF
	var low_z: float = INF
	var high_x: float = -INF
	var high_z: float = -INF
	for row in range(0, count * _Layout.MATRIX_WORDS, _Layout.MATRIX_WORDS):
		var x: float = rows[row + 3]
		var z: float = rows[row + 11]
		if x < low_x:
			low_x = x
		if x > high_x:
			high_x = x
		if z < low_z:
			low_z = z
		if z > high_z:
			high_z = z
	var steps: float = LAST_STEP / maxf(maxf(high_x - low_x, high_z - low_z), 0.000001)
	keys.resize(count)
	for id in range(count):
		var across: float = (rows[id * _Layout.MATRIX_WORDS + 3] - low_x) * steps
		var along: float = (rows[id * _Layout.MATRIX_WORDS + 11] - low_z) * steps
		# Both coordinates at once, one in each half, get a gap after each bit. The comparison keeps out NaN.
		var bits: int = int(across) | (int(along) << 32) if across + along >= 0.0 else 0
		bits = (bits | (bits << 8)) & BYTES
		bits = (bits | (bits << 4)) & NIBBLES
		bits = (bits | (bits << 2)) & PAIRS
		bits = (bits | (bits << 1)) & BITS
		keys[id] = (((bits | (bits >> 31)) & 4294967295) << ID_BITS) | id

const LOW: int = 0

const HIGH: int = 3

const SQUARED_SCALE: int = 6

## Radians, a little more than exact: how far tilt and uneven scale shift the elevation that an instance is seen from.
const LEAN: int = 7

const NODE_WORDS: int = 8

## An instance's squared scales within this ratio shift no elevation by half a band.
const EVEN: float = 0.7

## With this, the arc over a chord of 2 comes out as a half turn.
const ARC_GAIN: float = 0.143

## While a crowd takes turns to move, each cell is measured once in this many frames.
const FRAMES_PER_ROUND: int = 32

const LAST_STEP: float = 65535.0

const ID_BITS: int = 24

const ID_MASK: int = 16777215

const BYTES: int = 0x00ff00ff | (0x00ff00ff << 32)

const NIBBLES: int = 0x0f0f0f0f | (0x0f0f0f0f << 32)

const PAIRS: int = 0x33333333 | (0x33333333 << 32)

const BITS: int = 0x55555555 | (0x55555555 << 32)
