# Built from src/core/space/point_tree.ts. Edit the source and run "npm run build".
@tool
## A k-d tree for finding the nearest instance however far away it is. Add the points, build it, and then search.
extends RefCounted

var _ids: PackedInt32Array = PackedInt32Array()
var _points: PackedFloat64Array = PackedFloat64Array()
var _groups: PackedInt64Array
var _nodes: PackedInt64Array = PackedInt64Array()
# For each node, the least corner of a box around its points, and the greatest.
var _boxes: PackedFloat64Array = PackedFloat64Array()
# The search that is under way.
var _x: float = 0.0
var _y: float = 0.0
var _z: float = 0.0
var _asker: int = -1
var _avoided: int = 0
var _best: int = -1
var _least: float = INF

## `groups` has the bits of each id.
func _init(groups: PackedInt64Array):
	# ERROR: Unsupported expression: SuperKeyword
	_groups = groups

func clear() -> void:
	_ids.clear()
	_points.clear()
	_nodes.clear()
	_boxes.clear()

func add(id: int, x: float, y: float, z: float) -> void:
	_ids.append(id)
	_points.append(x)
	_points.append(y)
	_points.append(z)

func build() -> void:
	self._add_node(0, _ids.size(), 0)

## The nearest id, other than the asker, that is in none of the avoided groups. The lowest wins a tie. -1 for none.
func find_nearest(x: float, y: float, z: float, asker: int, avoided: int, squared_limit: float) -> int:
	_x = x
	_y = y
	_z = z
	_asker = asker
	_avoided = avoided
	_best = NO_ID
	_least = squared_limit
	self._visit(0, self._find_squared_distance(0))
	return -1 if _best == NO_ID else _best

## A node's first child is the next node.
func _add_node(first: int, end: int, depth: int) -> void:
	var at: int = _nodes.size()
	_nodes.resize(at + NODE_SIZE)
	_boxes.resize(at + NODE_SIZE)
	var nodes: PackedInt64Array = _nodes
	var boxes: PackedFloat64Array = _boxes
	nodes[at + FIRST] = first
	nodes[at + END] = end
	var axis: int = 0
	for other in range(3):
		self._measure(at, other, first, end)
		if boxes[at + other + 3] - boxes[at + other] > boxes[at + axis + 3] - boxes[at + axis]:
			axis = other
	if end - first <= LEAF_SIZE:
		self._describe_leaf(at, first, end)
		return
	# Cutting the box in half sets a straggler apart at once. Halving the count instead keeps the tree shallow.
	var middle: int = first
	if depth < MOST_CUTS:
		middle = self._partition(first, end, axis, 0.5 * (boxes[at + axis] + boxes[at + axis + 3]))
	if middle == first or middle == end:
		middle = (first + end) >> 1
	var one: int = at + NODE_SIZE
	self._add_node(first, middle, depth + 1)
	var second: int = nodes.size()
	self._add_node(middle, end, depth + 1)
	nodes[at + SECOND_CHILD] = second
	nodes[at + SHARED_GROUPS] = nodes[one + SHARED_GROUPS] & nodes[second + SHARED_GROUPS]
	nodes[at + LOWEST_ID] = mini(nodes[one + LOWEST_ID], nodes[second + LOWEST_ID])

func _measure(at: int, axis: int, first: int, end: int) -> void:
	var points: PackedFloat64Array = _points
	var low: float = INF
	var high: float = -INF
	for place in range(first, end):
		var coordinate: float = points[place * 3 + axis]
		low = coordinate if coordinate < low else low
		high = coordinate if coordinate > high else high
	_boxes[at + axis] = low
	_boxes[at + axis + 3] = high

func _describe_leaf(at: int, first: int, end: int) -> void:
	var shared: int = -1
	var lowest: int = NO_ID
	for place in range(first, end):
		shared = shared & _groups[_ids[place]]
		lowest = mini(lowest, _ids[place])
	_nodes[at + SHARED_GROUPS] = shared
	_nodes[at + LOWEST_ID] = lowest

## Moves the points below the cut to the front, and returns where the others start.
func _partition(first: int, end: int, axis: int, cut: float) -> int:
	var points: PackedFloat64Array = _points
	var ids: PackedInt32Array = _ids
	var middle: int = first
	for place in range(first, end):
		if not (points[place * 3 + axis] < cut):
			continue
		var id: int = ids[place]
		ids[place] = ids[middle]
		ids[middle] = id
		for part in range(3):
			var coordinate: float = points[place * 3 + part]
			points[place * 3 + part] = points[middle * 3 + part]
			points[middle * 3 + part] = coordinate
		middle += 1
	return middle

func _visit(at: int, squared_distance: float) -> void:
	var nodes: PackedInt64Array = _nodes
	if not self._may_win(nodes[at + LOWEST_ID], squared_distance):
		return
	if (nodes[at + SHARED_GROUPS] & _avoided) != 0:
		return
	var second: int = nodes[at + SECOND_CHILD]
	if second == 0:
		self._visit_leaf(nodes[at + FIRST], nodes[at + END])
		return
	var one: int = at + NODE_SIZE
	var to_one: float = self._find_squared_distance(one)
	var to_second: float = self._find_squared_distance(second)
	if to_one <= to_second:
		self._visit(one, to_one)
	self._visit(second, to_second)
	if to_one > to_second:
		self._visit(one, to_one)

func _visit_leaf(first: int, end: int) -> void:
	var points: PackedFloat64Array = _points
	for place in range(first, end):
		var x: float = points[place * 3] - _x
		var y: float = points[place * 3 + 1] - _y
		var z: float = points[place * 3 + 2] - _z
		var distance: float = x * x + y * y + z * z
		var id: int = _ids[place]
		if not self._may_win(id, distance) or id == _asker or (_groups[id] & _avoided) != 0:
			continue
		_best = id
		_least = distance

func _may_win(id: int, squared_distance: float) -> bool:
	return squared_distance < _least or (squared_distance == _least and id < _best)

func _find_squared_distance(at: int) -> float:
	var x: float = self._find_gap(at, _x)
	var y: float = self._find_gap(at + 1, _y)
	var z: float = self._find_gap(at + 2, _z)
	return x * x + y * y + z * z

func _find_gap(at: int, coordinate: float) -> float:
	if coordinate < _boxes[at]:
		return _boxes[at] - coordinate
	return coordinate - _boxes[at + 3] if coordinate > _boxes[at + 3] else 0.0

const FIRST: int = 0

const END: int = 1

const SECOND_CHILD: int = 2

const SHARED_GROUPS: int = 3

const LOWEST_ID: int = 4

const NODE_SIZE: int = 6

const LEAF_SIZE: int = 16

const MOST_CUTS: int = 32

## Above every id.
const NO_ID: int = 2147483647
