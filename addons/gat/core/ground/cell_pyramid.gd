# Built from src/core/ground/cell_pyramid.ts. Edit the source and run "npm run build".
@tool
## The cells sorted into a grid by their centres, under ever coarser grids up to a single node. Each node has a box
## around its cells: the least x, y and z, and then the greatest. `_CellSearch` reads it.
extends RefCounted

const _Ring = preload("res://addons/gat/core/ground/ring.gd")

var cell_boxes: PackedFloat64Array = PackedFloat64Array()
var island_boxes: PackedFloat64Array = PackedFloat64Array()
var boxes: PackedFloat64Array = PackedFloat64Array()
## The island of all a node's cells, or MIXED or EMPTY.
var node_islands: PackedInt32Array = PackedInt32Array()
## Where the cells of each node of the finest grid start in `cells`.
var starts: PackedInt32Array = PackedInt32Array()
var cells: PackedInt32Array = PackedInt32Array()
# By level, from the finest.
var widths: PackedInt32Array = PackedInt32Array()
var depths: PackedInt32Array = PackedInt32Array()
var first_nodes: PackedInt32Array = PackedInt32Array()
var _low_x: float = 0.0
var _low_z: float = 0.0
var _scale: float = 1.0

func set_cell_box(cell: int, ring: _Ring) -> void:
	var at: int = cell * 6
	cell_boxes[at] = ring.low_x
	cell_boxes[at + 1] = ring.low_y
	cell_boxes[at + 2] = ring.low_z
	cell_boxes[at + 3] = ring.high_x
	cell_boxes[at + 4] = ring.high_y
	cell_boxes[at + 5] = ring.high_z

func build(centers: PackedFloat64Array, islands: PackedInt32Array, island_count: int, cell_size: float) -> void:
	var count: int = islands.size()
	self._lay_out(centers, count, cell_size)
	self._empty(island_boxes, island_count)
	var starts: PackedInt32Array = self.starts
	for cell in range(count):
		var node: int = self.find_node(centers[cell * 3], centers[cell * 3 + 2])
		starts[node] += 1
		self._include(boxes, node, cell_boxes, cell)
		self._include(island_boxes, islands[cell], cell_boxes, cell)
		self._add_island(node, islands[cell])
	for node in range(1, starts.size()):
		starts[node] += starts[node - 1]
	cells.resize(count)
	for cell in range(count - 1, -1, -1):
		var node: int = self.find_node(centers[cell * 3], centers[cell * 3 + 2])
		starts[node] -= 1
		cells[starts[node]] = cell
	for level in range(widths.size() - 1):
		self._sum_up(level)

func find_column(x: float) -> int:
	return clampi(floori((x - _low_x) * _scale), 0, widths[0] - 1)

func find_row(z: float) -> int:
	return clampi(floori((z - _low_z) * _scale), 0, depths[0] - 1)

func find_node(x: float, z: float) -> int:
	return self.find_row(z) * widths[0] + self.find_column(x)

## The finest grid is the one that cut the cells, unless most of it would be empty.
func _lay_out(centers: PackedFloat64Array, count: int, cell_size: float) -> void:
	var low_x: float = INF if count > 0 else 0.0
	var low_z: float = low_x
	var high_x: float = -low_x
	var high_z: float = -low_x
	for at in range(0, count * 3, 3):
		low_x = minf(low_x, centers[at])
		low_z = minf(low_z, centers[at + 2])
		high_x = maxf(high_x, centers[at])
		high_z = maxf(high_z, centers[at + 2])
	var size: float = cell_size
	while ((high_x - low_x) / size + 1.0) * ((high_z - low_z) / size + 1.0) > float(count * 2 + 16):
		size *= 2.0
	_scale = 1.0 / size
	_low_x = floorf(low_x / size) * size
	_low_z = floorf(low_z / size) * size
	var width: int = maxi(floori((high_x - _low_x) / size), 0) + 1
	var depth: int = maxi(floori((high_z - _low_z) / size), 0) + 1
	starts.clear()
	starts.resize(width * depth + 1)
	widths.clear()
	depths.clear()
	first_nodes.clear()
	var total: int = 0
	var is_top: bool = false
	while not is_top:
		widths.append(width)
		depths.append(depth)
		first_nodes.append(total)
		total += width * depth
		is_top = width * depth == 1
		width = (width + 1) >> 1
		depth = (depth + 1) >> 1
	self._empty(boxes, total)
	node_islands.resize(total)
	node_islands.fill(EMPTY)

func _sum_up(level: int) -> void:
	for row in range(depths[level]):
		for column in range(widths[level]):
			var node: int = first_nodes[level] + row * widths[level] + column
			if node_islands[node] == EMPTY:
				continue
			var parent: int = first_nodes[level + 1] + (row >> 1) * widths[level + 1] + (column >> 1)
			self._include(boxes, parent, boxes, node)
			self._add_island(parent, node_islands[node])

func _add_island(node: int, island: int) -> void:
	var known: int = node_islands[node]
	node_islands[node] = island if known == EMPTY or known == island else MIXED

func _empty(boxes: PackedFloat64Array, count: int) -> void:
	boxes.resize(count * 6)
	boxes.fill(INF)
	for box in range(count):
		for axis in range(3, 6):
			boxes[box * 6 + axis] = -INF

func _include(boxes: PackedFloat64Array, box: int, others: PackedFloat64Array, other: int) -> void:
	for axis in range(3):
		boxes[box * 6 + axis] = minf(boxes[box * 6 + axis], others[other * 6 + axis])
		boxes[box * 6 + axis + 3] = maxf(boxes[box * 6 + axis + 3], others[other * 6 + axis + 3])

const MIXED: int = -1

const EMPTY: int = -2
