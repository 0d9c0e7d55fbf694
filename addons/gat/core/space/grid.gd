# Built from src/core/space/grid.ts. Edit the source and run "npm run build".
@tool
## The shown instances by square cell of the ground. Cells are hashed into a table of linked lists, so the grid has no
## edge, and an instance far away costs nothing. Nothing is done until it is searched.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Journal = preload("res://addons/gat/core/space/journal.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")

## The first `count` are the candidates of the last search. They include all that it asked for, and some more.
var found: PackedInt32Array = PackedInt32Array()
var count: int = 0
## Whether the last search went through the whole crowd. Its candidates then have rising ids.
var has_scanned: bool = false
## Whether the lists are up to date. Searches work either way.
var is_ready: bool = false
var cell_size: float = 1.0
var _roll: _Roll
var _places: _Places
var _heads: PackedInt32Array = PackedInt32Array()
var _nexts: PackedInt32Array = PackedInt32Array()
# The cell of each instance: its column, plus its row times the stride. Or UNLISTED.
var _cells: PackedInt64Array = PackedInt64Array()
var _stride: int = 0
var _mask: int = 0
var _cells_per_metre: float = 1.0
var _seen: int = -1
# The steps spent on single moves. Building again also fits the cells to how dense the crowd has become.
var _wear: int = 0
# How many searches there have been since the move at `_waits_since`, with the lists out of date.
var _waits: int = 0
var _waits_since: int = -1
var _samples: PackedInt32Array = PackedInt32Array()
var _gaps: PackedFloat64Array = PackedFloat64Array()

func _init(roll: _Roll, places: _Places):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_places = places

## Call before searching, with how many searches are to come.
func refresh(searches: int) -> void:
	var moves: _Journal = _places.moves
	if moves.total == _seen:
		return
	found.resize(_roll.count)
	is_ready = _roll.count > FEW and (self._follow_moves() or self._build_if_worth(searches))
	_seen = moves.total if is_ready else -1

func gather(low_x: float, low_z: float, high_x: float, high_z: float) -> void:
	var first_column: int = self._find_line(low_x)
	var last_column: int = self._find_line(high_x)
	var first_row: int = self._find_line(low_z)
	var last_row: int = self._find_line(high_z)
	if self._begin(float((last_column - first_column + 1) * (last_row - first_row + 1))):
		for row in range(first_row, last_row + 1):
			self._gather_row(row, first_column, last_column)
	else:
		self._scan(low_x, low_z, high_x, high_z)

## Gathers those within `radius` of a segment on the ground.
func gather_along(from_x: float, from_z: float, to_x: float, to_z: float, radius: float) -> void:
	var low_x: float = minf(from_x, to_x) - radius
	var high_x: float = maxf(from_x, to_x) + radius
	var low_z: float = minf(from_z, to_z) - radius
	var high_z: float = maxf(from_z, to_z) + radius
	var length: float = (high_x - low_x + (high_z - low_z)) * _cells_per_metre
	var is_off_edge: bool = maxf(-low_z, high_z) * _cells_per_metre >= MIDDLE_LINE
	if is_off_edge or absf(to_z - from_z) <= cell_size:
		self.gather(low_x, low_z, high_x, high_z)
	elif self._begin(length * (2.0 * radius * _cells_per_metre + 2.0)):
		for row in range(self._find_line(low_z), self._find_line(high_z) + 1):
			var row_z: float = (float(row) - MIDDLE_LINE) * cell_size
			var enters: float = clampf((row_z - radius - from_z) / (to_z - from_z), 0.0, 1.0)
			var leaves: float = clampf((row_z + cell_size + radius - from_z) / (to_z - from_z), 0.0, 1.0)
			var one_x: float = lerpf(from_x, to_x, enters)
			var other_x: float = lerpf(from_x, to_x, leaves)
			var first_column: int = self._find_line(minf(one_x, other_x) - radius)
			self._gather_row(row, first_column, self._find_line(maxf(one_x, other_x) + radius))
	else:
		self._scan(low_x, low_z, high_x, high_z)

## Returns whether visiting this many cells is faster than a scan.
func _begin(cells: float) -> bool:
	var is_small: bool = cells <= float(FEW + (_roll.count >> SCAN_GAIN_SHIFT))
	count = 0
	has_scanned = not (is_ready and is_small)
	return not has_scanned

func _gather_row(row: int, first_column: int, last_column: int) -> void:
	var heads: PackedInt32Array = _heads
	var nexts: PackedInt32Array = _nexts
	var cells: PackedInt64Array = _cells
	var found: PackedInt32Array = self.found
	var mask: int = _mask
	var count: int = self.count
	for cell in range(row * _stride + first_column, row * _stride + last_column + 1):
		var id: int = heads[cell & mask]
		while id >= 0:
			if cells[id] == cell:
				found[count] = id
				count += 1
			id = nexts[id]
	self.count = count

func _scan(low_x: float, low_z: float, high_x: float, high_z: float) -> void:
	var rows: PackedFloat32Array = _places.rows
	var presences: PackedByteArray = _roll.presences
	var found: PackedInt32Array = self.found
	var count: int = 0
	var id: int = -1
	for at in range(3, rows.size(), _Layout.MATRIX_WORDS):
		id += 1
		var x: float = rows[at]
		if x < low_x or x > high_x:
			continue
		var z: float = rows[at + 8]
		if z < low_z or z > high_z or presences[id] != _FrameLayout.PRESENCE_SHOWN:
			continue
		found[count] = id
		count += 1
	self.count = count

## The column of an x, or the row of a z. Takes any float.
func _find_line(metres: float) -> int:
	var line: float = metres * _cells_per_metre + MIDDLE_LINE
	return int(minf(line, 2.0 * MIDDLE_LINE)) if line > 0.0 else 0

func _is_far_behind(position: int) -> bool:
	var moves: _Journal = _places.moves
	return moves.is_lost(position) or _places.current.prefers_bulk((moves.total - position) >> 1)

## Returns false if the lists must be built again.
func _follow_moves() -> bool:
	var moves: _Journal = _places.moves
	var count: int = _roll.count
	if self._is_far_behind(_seen) or count > 4 * _heads.size():
		return false
	_nexts.resize(count)
	while _cells.size() < count:
		_cells.append(UNLISTED)
	for position in range(_seen, moves.total):
		var id: int = moves.id_at(position)
		var cell: int = self._find_cell(id)
		if cell == _cells[id]:
			continue
		self._unlink(id)
		self._link(id, cell)
		_wear += 1
		if _wear > 2 * count:
			return false
	return true

## A script scans many times in the time that it takes to build, so it waits until there have been that many searches.
func _build_if_worth(searches: int) -> bool:
	if self._is_far_behind(_waits_since):
		_waits_since = _places.moves.total
		_waits = 0
	_waits += searches
	if _places.current.is_scripted and _waits <= SCANS_PER_BUILD:
		return false
	var count: int = _roll.count
	var size: int = FEW
	while size * 2 < count:
		size *= 2
	_mask = size - 1
	# Rows start at golden steps through the table, so a crowd of any shape fills it evenly.
	_stride = (int(float(size) * 0.6180339887) | 1) + 4 * int(MIDDLE_LINE)
	cell_size = self._choose_cell_size()
	_cells_per_metre = 1.0 / cell_size
	_heads.resize(size)
	_heads.fill(-1)
	_nexts.resize(count)
	_cells.resize(count)
	self._link_all()
	_wear = 0
	_waits = 0
	return true

## Does what `_link` and `_find_cell` do, with the fields read only once.
func _link_all() -> void:
	var rows: PackedFloat32Array = _places.rows
	var presences: PackedByteArray = _roll.presences
	var heads: PackedInt32Array = _heads
	var nexts: PackedInt32Array = _nexts
	var cells: PackedInt64Array = _cells
	var stride: int = _stride
	var mask: int = _mask
	for id in range(cells.size()):
		var at: int = id * _Layout.MATRIX_WORDS
		if presences[id] != _FrameLayout.PRESENCE_SHOWN:
			cells[id] = UNLISTED
			continue
		var cell: int = self._find_line(rows[at + 3]) + self._find_line(rows[at + 11]) * stride
		cells[id] = cell
		nexts[id] = heads[cell & mask]
		heads[cell & mask] = id

func _find_cell(id: int) -> int:
	if _roll.presences[id] != _FrameLayout.PRESENCE_SHOWN:
		return UNLISTED
	var rows: PackedFloat32Array = _places.rows
	var at: int = id * _Layout.MATRIX_WORDS
	return self._find_line(rows[at + 3]) + self._find_line(rows[at + 11]) * _stride

func _link(id: int, cell: int) -> void:
	_cells[id] = cell
	if cell == UNLISTED:
		return
	_nexts[id] = _heads[cell & _mask]
	_heads[cell & _mask] = id

func _unlink(id: int) -> void:
	if _cells[id] == UNLISTED:
		return
	var list: int = _cells[id] & _mask
	var before: int = _heads[list]
	if before == id:
		_heads[list] = _nexts[id]
		return
	while _nexts[before] != id:
		before = _nexts[before]
		_wear += 1
	_nexts[before] = _nexts[id]

## From the median gap between neighbours in a sample, which stragglers and the ground between armies do not change.
func _choose_cell_size() -> float:
	var count: int = _roll.count
	var wanted: int = mini(int(sqrt(float(count))), MOST_SAMPLES)
	var tries: int = 0
	_samples.clear()
	while _samples.size() < wanted and tries < mini(count, 16 * wanted):
		var id: int = _places.pick_sample(tries)
		if _roll.is_shown(id):
			_samples.append(id * _Layout.MATRIX_WORDS)
		tries += 1
	_gaps.clear()
	for at in _samples:
		var gap: float = self._find_squared_gap(at)
		if gap < INF:
			_gaps.append(gap)
	if _gaps.is_empty():
		return 1.0
	_gaps.sort()
	return GAPS_PER_CELL * sqrt((_gaps[_gaps.size() >> 1] * float(tries)) / float(count))

func _find_squared_gap(at: int) -> float:
	var rows: PackedFloat32Array = _places.rows
	var least: float = INF
	for other in _samples:
		var x: float = rows[other + 3] - rows[at + 3]
		var z: float = rows[other + 11] - rows[at + 11]
		var gap: float = x * x + z * z
		if gap > 0.0 and gap < least:
			least = gap
	return least

## A crowd of no more than this is always scanned. A power of two.
const FEW: int = 32

## Visiting a cell costs about as much as scanning two to this power of instances.
const SCAN_GAIN_SHIFT: int = 3

const SCANS_PER_BUILD: int = 20

const MOST_SAMPLES: int = 48

## This puts two to five instances in a cell.
const GAPS_PER_CELL: float = 3.0

## The line of cells at the node's origin. Whatever is more lines than this from it shares the last one.
const MIDDLE_LINE: float = 16777216.0

const UNLISTED: int = -1
