# Built from src/core/ground/footing.ts. Edit the source and run "npm run build".
@tool
## Places and moves a point on the ground. Each lane has one, and reads the results from its fields.
extends RefCounted

const _CellSearch = preload("res://addons/gat/core/ground/cell_search.gd")
const _CellWalk = preload("res://addons/gat/core/ground/cell_walk.gd")
const _Ground = preload("res://addons/gat/core/ground/ground.gd")
const _HeightProbe = preload("res://addons/gat/core/ground/height_probe.gd")
const _Surfaces = preload("res://addons/gat/core/ground/surfaces.gd")

## -1 on the plane.
var cell: int = -1
var x: float = 0.0
var y: float = 0.0
var z: float = 0.0
var slope_x: float = 0.0
var slope_z: float = 0.0
## The inward normal of the wall that was met.
var wall_x: float = 0.0
var wall_z: float = 0.0
var _ground: _Ground
var _walk: _CellWalk
var _search: _CellSearch
var _probe: _HeightProbe
var _met_wall: bool = false

func _init(ground: _Ground):
	# ERROR: Unsupported expression: SuperKeyword
	_ground = ground
	_walk = _CellWalk.new(ground)
	_search = _CellSearch.new(ground)
	_probe = _HeightProbe.new(ground.surfaces)

## Finds the nearest point of an island, or of any for -1, and measures it. Returns true if the point given was over
## the mesh at about that height.
func locate(x: float, y: float, z: float, island: int) -> bool:
	var ground: _Ground = _ground
	var search: _CellSearch = _search
	if ground.is_plane:
		self._arrive(-1, self._tame(x), self._tame(z))
		self.measure(-1, self.x, self._tame(y), self.z)
		return true
	var wanted: int = island if island < ground.island_count else -1
	search.run(self._tame(x), self._tame(y), self._tame(z), wanted, false)
	var is_over: bool = search.is_over
	if not self._step_inside(search.cell, search.x, search.z) or ground.roomy_islands[ground.islands[cell]] == 0:
		search.run(self._tame(x), self._tame(y), self._tame(z), wanted, true)
		if search.cell >= 0:
			self._step_inside(search.cell, search.x, search.z)
	self.measure(cell, self.x, y, self.z)
	var off_mesh: float = absf(ground.find_mesh_height(cell, self.x, self.z) - y)
	return is_over and minf(off_mesh, absf(self.y - y)) <= SAME_LEVEL

## Moves along the mesh, and along any wall in the way. The end is in a straight line from the start. Returns true if it met a wall.
func slide(cell: int, x: float, z: float, to_x: float, to_z: float) -> bool:
	if cell < 0 or _ground.holds(cell, to_x, to_z, _ground.hair * 0.5):
		self._arrive(cell, to_x, to_z)
		return false
	_met_wall = false
	if not (absf(to_x) + absf(to_z) < FAR) or not self._glide(cell, x, z, to_x, to_z):
		self._arrive(cell, x, z)
	return _met_wall

## Goes straight, and stops at a wall or after so many cells. Returns true if it got there.
func cast(cell: int, x: float, z: float, to_x: float, to_z: float, most_cells: int) -> bool:
	var walk: _CellWalk = _walk
	if cell < 0:
		self._arrive(cell, to_x, to_z)
		return true
	if not (absf(to_x) + absf(to_z) < FAR):
		self._arrive(cell, x, z)
		return false
	if walk.walk(cell, x, z, to_x, to_z, mini(most_cells, _ground.cell_count)):
		if not self._step_inside(walk.cell, to_x, to_z):
			self._arrive(cell, x, z)
		return true
	var is_wall: bool = _ground.corner_neighbours[walk.corner] < 0
	var wall_x: float = walk.wall_x if is_wall else 0.0
	var wall_z: float = walk.wall_z if is_wall else 0.0
	walk.find_stop()
	if not self._step_inside(walk.cell, walk.stop_x, walk.stop_z):
		self._arrive(cell, x, z)
	self.wall_x = wall_x
	self.wall_z = wall_z
	return false

## Sets `y` and the slopes. On the plane, `y` chooses among the surfaces, and stays if there is none.
func measure(cell: int, x: float, y: float, z: float) -> void:
	var ground: _Ground = _ground
	var probe: _HeightProbe = _probe
	var kind: int = _Surfaces.SEARCHED
	if cell < 0:
		self.y = y
		slope_x = 0.0
		slope_z = 0.0
		if ground.surfaces.count == 0 or not (absf(x) + absf(z) < FAR):
			return
	else:
		slope_x = ground.height_planes[cell * 3]
		slope_z = ground.height_planes[cell * 3 + 1]
		self.y = slope_x * x + slope_z * z + ground.height_planes[cell * 3 + 2]
		kind = ground.height_kinds[cell]
		if kind == _Surfaces.FLAT:
			return
	if not probe.sample(x, self.y, z, INF if cell < 0 else ground.surfaces.reach):
		return
	if kind == _Surfaces.STEPPED or (cell < 0 and probe.is_on_tread):
		probe.smooth(x, z)
	self.y = probe.y
	slope_x = probe.slope_x
	slope_z = probe.slope_z

func _arrive(cell: int, x: float, z: float) -> void:
	self.cell = cell
	self.x = x
	self.z = z

func _tame(coordinate: float) -> float:
	return 0.0 if is_nan(coordinate) else clampf(coordinate, -FAR * 0.25, FAR * 0.25)

## Moves the goal in front of each wall that stops it, and tries again from the start. So whatever the rounding, the
## only way to a new place is a walk that met no wall. Returns false if it found none.
func _glide(cell: int, x: float, z: float, to_x: float, to_z: float) -> bool:
	var walk: _CellWalk = _walk
	var hair: float = _ground.hair
	var goal_x: float = to_x
	var goal_z: float = to_z
	var last_x: float = 0.0
	var last_z: float = 0.0
	var last_depth: float = 0.0
	for _attempt in range(MOST_WALLS):
		var is_there: bool = walk.walk(cell, x, z, goal_x, goal_z, MOST_CELLS)
		if is_there and not walk.feel(walk.cell, goal_x, goal_z, hair * 0.5):
			self._arrive(walk.cell, goal_x, goal_z)
			return true
		_met_wall = true
		wall_x = walk.wall_x
		wall_z = walk.wall_z
		# How far the wanted goal is from standing a hair in front of this wall.
		var depth: float = hair - (walk.wall_x * to_x + walk.wall_z * to_z + walk.wall_offset)
		var cosine: float = walk.wall_x * last_x + walk.wall_z * last_z
		var off_last: float = 0.0
		if depth * cosine < last_depth - hair * 0.25 or depth < 0.0:
			# The two walls make a corner.
			if 1.0 - cosine * cosine < PARALLEL:
				return false
			off_last = (last_depth - depth * cosine) / (1.0 - cosine * cosine)
		goal_x = to_x + walk.wall_x * (depth - off_last * cosine) + last_x * off_last
		goal_z = to_z + walk.wall_z * (depth - off_last * cosine) + last_z * off_last
		var wanted: float = sqrt((to_x - x) * (to_x - x) + (to_z - z) * (to_z - z)) + hair * MOST_HAIRS
		if (goal_x - x) * (goal_x - x) + (goal_z - z) * (goal_z - z) > wanted * wanted:
			return false
		last_x = walk.wall_x
		last_z = walk.wall_z
		last_depth = depth
	return false

## Goes from a point of a cell to one nearby that is clear of walls. Returns false, and stays, in a sliver that has none.
func _step_inside(cell: int, x: float, z: float) -> bool:
	var ground: _Ground = _ground
	self._arrive(cell, x, z)
	if ground.holds(cell, x, z, ground.hair * 0.5) or self._glide(cell, x, z, x, z):
		return true
	for halvings in range(8, -1, -1):
		var share: float = 1.0 / float(1 << halvings)
		var inner_x: float = lerpf(x, ground.centers[cell * 3], share)
		var inner_z: float = lerpf(z, ground.centers[cell * 3 + 2], share)
		if _walk.feel(cell, inner_x, inner_z, ground.hair * 0.5):
			continue
		self._arrive(_walk.cell, inner_x, inner_z)
		return true
	return false

## A point within so many metres of the ground's height is on that level.
const SAME_LEVEL: float = 1.5

## Beyond this, squares of distances lose the digits that matter.
const FAR: float = 1000000000.0

const MOST_WALLS: int = 6

const MOST_CELLS: int = 4096

const MOST_HAIRS: float = 4.0

const PARALLEL: float = 0.00000001
