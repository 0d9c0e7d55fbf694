# Built from src/core/link/mover.ts. Edit the source and run "npm run build".
@tool
## Writes a step's motion into the instances' rows. It goes through the ids in rising order, and may take several frames.
## An instance's previous rows equal its current ones unless it moved in the last step, so only those that did are visited.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Gaits = preload("res://addons/gat/core/gait/gaits.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Ledger = preload("res://addons/gat/core/link/ledger.gd")
const _Stance = preload("res://addons/gat/core/link/stance.gd")

## The ids that have moved in this step so far, rising.
var moved: PackedInt32Array = PackedInt32Array()
## The square of the longest move among them.
var squared_reach: float = 0.0
## The corners of a box around where the last `write` put instances.
var low: _Vector = _Vector.new()
var high: _Vector = _Vector.new()
## A preview's moves do not count as placing the crowd.
var is_previewing: bool = false
# The same for the step before, and how many of those ids have had their turn.
var _moved_before: PackedInt32Array = PackedInt32Array()
var _squared_reach_before: float = 0.0
var _passed: int = 0
var _step: int = 0
var _places: _Places
var _ledger: _Ledger
var _stance: _Stance
var _gaits: _Gaits

func _init(places: _Places, ledger: _Ledger, stance: _Stance, gaits: _Gaits):
	# ERROR: Unsupported expression: SuperKeyword
	_places = places
	_ledger = ledger
	_stance = stance
	_gaits = gaits

## The step before must have been written to its end.
func begin(step: int) -> void:
	_step = step
	_moved_before.clear()
	_moved_before.append_array(moved)
	_squared_reach_before = squared_reach
	_passed = 0
	moved.clear()
	squared_reach = 0.0

## Whether some that moved in the step before have yet to have their turn.
func has_waiting() -> bool:
	return _passed < _moved_before.size()

func is_at_rest() -> bool:
	return moved.is_empty() and not self.has_waiting()

## Gives their turn to the ids below `end` that have not had it. `records` are those of them that moved.
func write(records: PackedFloat32Array, end: int) -> void:
	var places: _Places = _places
	var before: PackedInt32Array = _moved_before
	var touched: PackedInt32Array = _ledger.touched
	var count: int = _ledger.count
	var first: int = moved.size()
	if not records.is_empty():
		places.keep_previous()
	low.put(INF, INF, INF)
	high.put(-INF, -INF, -INF)
	_gaits.begin_batch()
	for record in range(0, records.size(), _Exchange.MOTION_SIZE):
		var id: int = int(records[record + _Exchange.MOTION_ID])
		if id >= count:
			break
		if touched[id] > _step and not self._takes_late(id):
			continue
		if _passed < before.size() and before[_passed] < id:
			self._stop_below(id)
		if _passed < before.size() and before[_passed] == id:
			_passed += 1
		self._move(id, records, record)
	self._stop_below(end)
	_gaits.end_batch()
	places.end_glides(moved, first)
	if moved.size() > first and not is_previewing:
		places.was_placed = true
	places.glide.reach = sqrt(maxf(squared_reach, _squared_reach_before))

## Ends every glide, and every gait.
func halt() -> void:
	_gaits.begin_batch()
	self._stop_below(_ledger.count)
	self.begin(_step)
	self._stop_below(_ledger.count)
	_gaits.end_batch()
	self.begin(_step)

## Takes up the glides of a loaded state.
func find_moving() -> void:
	var rows: PackedFloat32Array = _places.rows
	var previous: PackedFloat32Array = _places.previous.words
	moved.clear()
	self.begin(_step)
	for id in range(_ledger.count):
		var at: int = id * _Layout.MATRIX_WORDS
		var squared: float = 0.0
		for word in range(at, at + _Layout.MATRIX_WORDS):
			squared += (rows[word] - previous[word]) * (rows[word] - previous[word])
		if squared > 0.0 or _ledger.has_velocity(id):
			moved.append(id)
		squared_reach = maxf(squared_reach, squared)
	_places.glide.reach = sqrt(squared_reach)

# For an instance that a script changed after the step had started.
func _takes_late(id: int) -> bool:
	return _ledger.is_present(id) and not _ledger.is_newer(id, _Ledger.RENEWED, _step)

func _move(id: int, records: PackedFloat32Array, record: int) -> void:
	var ledger: _Ledger = _ledger
	var words: PackedFloat32Array = ledger.words
	var at: int = id * _Layout.MATRIX_WORDS
	var vx: float = records[record + _Exchange.MOTION_VX]
	var vz: float = records[record + _Exchange.MOTION_VZ]
	var slope_x: float = records[record + _Exchange.MOTION_SLOPE_X]
	var slope_z: float = records[record + _Exchange.MOTION_SLOPE_Z]
	var speed: float = sqrt(vx * vx + vz * vz)
	words[at + _Ledger.VX] = vx
	words[at + _Ledger.VY] = vx * slope_x + vz * slope_z
	words[at + _Ledger.VZ] = vz
	ledger.slopes[id * 2] = slope_x
	ledger.slopes[id * 2 + 1] = slope_z
	_gaits.follow(id, speed, words[at + _Ledger.SIZE] * _places.sizes.find(id))
	moved.append(id)
	self._keep_rows(at)
	var is_touched: bool = ledger.touched[id] > _step
	if is_touched and ledger.is_newer(id, _Ledger.MOVED, _step):
		return
	if not (is_touched and ledger.is_newer(id, _Ledger.TURNED, _step)):
		var face_x: float = records[record + _Exchange.MOTION_FACE_X]
		var face_z: float = records[record + _Exchange.MOTION_FACE_Z]
		words[at + _Ledger.FACE_X] = face_x
		words[at + _Ledger.FACE_Z] = face_z
		if _stance.is_shifted_only and _gaits.tilt == 0.0:
			self._write_upright(at, face_x, face_z)
		else:
			_stance.write_basis(_places.rows, at, words, slope_x, slope_z)
	self._write_origin(at, records, record, speed)

# The usual case of the stance's write_basis.
func _write_upright(at: int, face_x: float, face_z: float) -> void:
	var rows: PackedFloat32Array = _places.rows
	var words: PackedFloat32Array = _ledger.words
	var cosine: float = _gaits.front_x * face_x + _gaits.front_z * face_z
	var sine: float = _gaits.front_z * face_x - _gaits.front_x * face_z
	var scale_x: float = words[at + _Ledger.SCALE_X]
	var scale_y: float = words[at + _Ledger.SCALE_Y]
	var scale_z: float = words[at + _Ledger.SCALE_Z]
	rows[at] = cosine * scale_x
	rows[at + 1] = 0.0
	rows[at + 2] = sine * scale_z
	rows[at + 4] = 0.0
	rows[at + 5] = scale_y
	rows[at + 6] = 0.0
	# Never -0, so that one that has not turned keeps its bytes.
	rows[at + 8] = 0.0 - sine * scale_x
	rows[at + 9] = 0.0
	rows[at + 10] = cosine * scale_z

func _write_origin(at: int, records: PackedFloat32Array, record: int, speed: float) -> void:
	var rows: PackedFloat32Array = _places.rows
	var words: PackedFloat32Array = _ledger.words
	var space: _Rows = _stance.to_local
	var global_x: float = records[record + _Exchange.MOTION_X]
	var global_y: float = records[record + _Exchange.MOTION_Y]
	var global_z: float = records[record + _Exchange.MOTION_Z]
	var x: float = space.xx * global_x + space.xy * global_y + space.xz * global_z + space.xw
	var y: float = space.yx * global_x + space.yy * global_y + space.yz * global_z + space.yw
	var z: float = space.zx * global_x + space.zy * global_y + space.zz * global_z + space.zw
	var way_x: float = x - rows[at + 3]
	var way_y: float = y - rows[at + 7]
	var way_z: float = z - rows[at + 11]
	rows[at + 3] = x
	rows[at + 7] = y
	rows[at + 11] = z
	words[at + _Ledger.X] = x
	words[at + _Ledger.Y] = y
	words[at + _Ledger.Z] = z
	self._include(rows[at + 3], rows[at + 7], rows[at + 11])
	var squared: float = way_x * way_x + way_y * way_y + way_z * way_z
	var longest: float = (LONGEST_GLIDE + speed * LONGEST_SECONDS) * _stance.local_metre
	if squared > longest * longest:
		self._keep_rows(at)
	elif squared > squared_reach:
		squared_reach = squared

func _include(x: float, y: float, z: float) -> void:
	if x < low.x:
		low.x = x
	if x > high.x:
		high.x = x
	if y < low.y:
		low.y = y
	if y > high.y:
		high.y = y
	if z < low.z:
		low.z = z
	if z > high.z:
		high.z = z

func _keep_rows(at: int) -> void:
	var rows: PackedFloat32Array = _places.rows
	var previous: PackedFloat32Array = _places.previous.words
	for word in range(_Layout.MATRIX_WORDS):
		previous[at + word] = rows[at + word]

## Ends the glide of those that moved in the step before, and not in this one.
func _stop_below(end: int) -> void:
	var before: PackedInt32Array = _moved_before
	var words: PackedFloat32Array = _ledger.words
	while _passed < before.size() and before[_passed] < end:
		var id: int = before[_passed]
		var at: int = id * _Ledger.WORDS
		_passed += 1
		if id >= _ledger.count:
			continue
		_places.teleport(id, 1)
		if not _ledger.has_velocity(id):
			continue
		words[at + _Ledger.VX] = 0.0
		words[at + _Ledger.VY] = 0.0
		words[at + _Ledger.VZ] = 0.0
		_gaits.follow(id, 0.0, words[at + _Ledger.SIZE])

## A move longer than these metres, and than these seconds at its speed, is a jump, as from a path's end to its start.
const LONGEST_GLIDE: float = 3.0

const LONGEST_SECONDS: float = 0.5
