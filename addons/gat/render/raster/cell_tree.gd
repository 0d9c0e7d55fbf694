# Built from src/render/raster/cell_tree.ts. Edit the source and run "npm run build".
@tool
## The instances in Morton order over the ground, cut into cells, under a binary tree of boxes around their origins.
## Node 1 is the root, and node n has 2n and 2n + 1 below it. A move only makes boxes grow, until a new sort pays.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")

var count: int = 0
var cell_count: int = 0
## The node of cell 0.
var first_leaf: int = 1
var order: PackedInt32Array = PackedInt32Array()
var boxes: Array[AABB] = []
## By node: the square of the largest scale, or -1 while it is empty.
var scales: PackedFloat32Array = PackedFloat32Array()
var _leaves: PackedInt32Array = PackedInt32Array()
# The sum of the sizes of the cells, now and after the last sort.
var _spread: float = 0.0
var _sorted_spread: float = 0.0
var _sorted_width: float = 0.0

## `slack` is how much a cell may grow, in metres, however small it was.
func is_loose(slack: float) -> bool:
	# A crowd that has drawn together could have smaller cells.
	var contraction: float = minf(1.0, boxes[1].size.length() / maxf(_sorted_width, 1e-6))
	return _spread > _sorted_spread * contraction * 2.0 + slack * cell_count

## The tree is empty afterwards, until every instance is included.
func arrange(rows: PackedFloat32Array) -> void:
	count = floori(float(rows.size()) / _Layout.MATRIX_WORDS)
	cell_count = ceili(float(count) / _FrameLayout.CELL_SIZE)
	first_leaf = nearest_po2(cell_count)
	var keys: PackedInt64Array = self._list_keys(rows)
	keys.sort()
	order.resize(cell_count * _FrameLayout.CELL_SIZE)
	order.fill(0)
	_leaves.resize(count)
	for place in range(count):
		var id: int = keys[place] & ID_MASK
		order[place] = id
		_leaves[id] = first_leaf + floori(float(place) / _FrameLayout.CELL_SIZE)
	boxes.resize(first_leaf * 2)
	scales.resize(first_leaf * 2)
	self.clear()

## Puts new instances at the end of the order, if there are any and the tree has room. Include them afterwards.
func append_up_to(new_count: int) -> bool:
	if count == 0 or new_count <= count or new_count > first_leaf * _FrameLayout.CELL_SIZE:
		return false
	cell_count = ceili(float(new_count) / _FrameLayout.CELL_SIZE)
	order.resize(cell_count * _FrameLayout.CELL_SIZE)
	for id in range(count, new_count):
		order[id] = id
		_leaves.append(first_leaf + floori(float(id) / _FrameLayout.CELL_SIZE))
	count = new_count
	return true

## Call once every instance is included after a sort.
func note_sorted() -> void:
	_sorted_spread = _spread
	_sorted_width = boxes[1].size.length()

func clear() -> void:
	boxes.fill(AABB())
	scales.fill(-1.0)
	_spread = 0.0

func include(rows: PackedFloat32Array, first_id: int, end_id: int) -> void:
	var boxes: Array[AABB] = self.boxes
	var scales: PackedFloat32Array = self.scales
	# By leaf: its size before.
	var grown: Dictionary = {}
	for id in range(first_id, end_id):
		var at: int = id * _Layout.MATRIX_WORDS
		var leaf: int = _leaves[id]
		var origin: Vector3 = Vector3(rows[at + 3], rows[at + 7], rows[at + 11])
		var first: Vector3 = Vector3(rows[at], rows[at + 4], rows[at + 8])
		var second: Vector3 = Vector3(rows[at + 1], rows[at + 5], rows[at + 9])
		var third: Vector3 = Vector3(rows[at + 2], rows[at + 6], rows[at + 10])
		var scale: float = maxf(first.length_squared(), maxf(second.length_squared(), third.length_squared()))
		if not grown.has(leaf):
			grown.set(leaf, boxes[leaf].size.length())
		boxes[leaf] = AABB(origin, Vector3.ZERO) if scales[leaf] < 0.0 else boxes[leaf].expand(origin)
		scales[leaf] = maxf(scales[leaf], scale)
	for leaf in grown.keys():
		_spread += boxes[leaf].size.length() - grown.get(leaf)
	self._refit(PackedInt32Array(grown.keys()))

## Brings the nodes above these, which are of one level, up to date.
func _refit(nodes: PackedInt32Array) -> void:
	var parents: Dictionary = {}
	for node in nodes:
		if node > 1:
			parents.set(node >> 1, true)
	for parent in parents.keys():
		var left: int = parent * 2
		if scales[left] < 0.0:
			boxes[parent] = boxes[left + 1]
		else:
			boxes[parent] = boxes[left] if scales[left + 1] < 0.0 else boxes[left].merge(boxes[left + 1])
		scales[parent] = maxf(scales[left], scales[left + 1])
	if not parents.is_empty():
		self._refit(PackedInt32Array(parents.keys()))

## Each is an instance's place on the curve, and then its id.
func _list_keys(rows: PackedFloat32Array) -> PackedInt64Array:
	var ground: Rect2 = Rect2(rows[3], rows[11], 0.0, 0.0)
	for at in range(0, rows.size(), _Layout.MATRIX_WORDS):
		ground = ground.expand(Vector2(rows[at + 3], rows[at + 11]))
	var steps: float = 65535.0 / maxf(maxf(ground.size.x, ground.size.y), 1e-6)
	var keys: PackedInt64Array = PackedInt64Array()
	keys.resize(count)
	for id in range(count):
		var at: int = id * _Layout.MATRIX_WORDS
		# Both coordinates at once, one in each half, get a gap after each bit.
		var bits: int = int((rows[at + 3] - ground.position.x) * steps) | (int((rows[at + 11] - ground.position.y) * steps) << 32)
		bits = (bits | (bits << 8)) & BYTES
		bits = (bits | (bits << 4)) & NIBBLES
		bits = (bits | (bits << 2)) & PAIRS
		bits = (bits | (bits << 1)) & BITS
		keys[id] = (((bits | (bits >> 31)) & 4294967295) << ID_BITS) | id
	return keys

const ID_BITS: int = 24

const ID_MASK: int = 16777215

const BYTES: int = 0x00ff00ff | (0x00ff00ff << 32)

const NIBBLES: int = 0x0f0f0f0f | (0x0f0f0f0f << 32)

const PAIRS: int = 0x33333333 | (0x33333333 << 32)

const BITS: int = 0x55555555 | (0x55555555 << 32)
