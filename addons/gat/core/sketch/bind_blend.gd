# Built from src/core/sketch/bind_blend.ts. Edit the source and run "npm run build".
@tool
## Skins vertices. shaders/skin.gdshaderinc has the same blends, and shaders/parts/binds.inc the same rotations.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Turn = preload("res://addons/gat/core/math/turn.gd")
const _Vector = preload("res://addons/gat/core/math/vector.gd")
const _JointPoses = preload("res://addons/gat/core/sketch/joint_poses.gd")
const _SketchMesh = preload("res://addons/gat/core/sketch/sketch_mesh.gd")

## By bind: its joint or -1, and the matrix into that joint's space.
var joints: PackedInt32Array = PackedInt32Array()
var matrices: PackedFloat32Array = PackedFloat32Array()
var is_linear: bool = false
# By bind, in the pose: its skinning matrix, the matrix for normals, its rotation, and the sign of its determinant.
var _skins: PackedFloat32Array = PackedFloat32Array()
var _normal_skins: PackedFloat32Array = PackedFloat32Array()
var _rotations: PackedFloat32Array = PackedFloat32Array()
var _facings: PackedFloat32Array = PackedFloat32Array()
# The influences of the vertex in hand.
var _binds: PackedInt32Array = PackedInt32Array()
var _weights: PackedFloat32Array = PackedFloat32Array()
var _count: int = 0
var _rows: _Rows = _Rows.new()
var _other_rows: _Rows = _Rows.new()
var _sum: _Turn = _Turn.new()
var _turn: _Turn = _Turn.new()
var _moved: _Vector = _Vector.new()
var _position: _Vector = _Vector.new()
var _normal: _Vector = _Vector.new()

func follow(poses: _JointPoses) -> void:
	var rows: _Rows = _rows
	var other: _Rows = _other_rows
	_skins.resize(matrices.size())
	_normal_skins.resize(matrices.size())
	_rotations.resize(joints.size() * 4)
	_facings.resize(joints.size())
	_binds.resize(8)
	_weights.resize(8)
	for bind in range(joints.size()):
		var at: int = bind * _Layout.MATRIX_WORDS
		poses.read_joint(joints[bind], rows)
		other.read(matrices, at)
		rows.combine(other)
		rows.write(_skins, at)
		_facings[bind] = 0.0 if rows.is_flat() else signf(rows.determinant())
		self._put_normal_rows(rows, other)
		other.write(_normal_skins, at)
		if is_linear:
			continue
		self._take_scale_out(rows)
		self._find_rotation(rows, _turn)
		_turn.write(_rotations, bind * 4)

## Moves a vertex from rest to the pose. Returns false for one of a part that is not drawn while its bind faces this way.
func skin(mesh: _SketchMesh, vertex: int, position: _Vector, normal: _Vector) -> bool:
	self._gather(mesh, vertex)
	var facing: float = mesh.facings[vertex]
	if facing != 0.0 and facing != _facings[_binds[0]]:
		return false
	var is_dual: bool = not is_linear and _count > 1
	if is_dual:
		self._blend_rotations()
	_position.copy(position)
	_normal.copy(normal)
	position.put(0.0, 0.0, 0.0)
	normal.put(0.0, 0.0, 0.0)
	for index in range(_count):
		var at: int = _binds[index] * _Layout.MATRIX_WORDS
		_turn.put(0.0, 0.0, 0.0, 1.0)
		if is_dual:
			_turn.read(_rotations, _binds[index] * 4)
			_turn.multiply(_turn, _sum)
		_rows.read(_skins, at)
		_rows.map_point(_position, _moved)
		self._add_turned(position, _weights[index])
		if not is_linear or facing != 0.0:
			_rows.read(_normal_skins, at)
		_rows.map_direction(_normal, _moved)
		self._add_turned(normal, _weights[index])
	return true

## The first takes whatever weight the others leave.
func _gather(mesh: _SketchMesh, vertex: int) -> void:
	_count = 0
	self._add_influence(mesh.binds[vertex * 4], 1.0)
	for at in range(vertex * 4, vertex * 4 + 4):
		if at > vertex * 4 and mesh.weights[at] > 0.0:
			self._add_influence(mesh.binds[at], mesh.weights[at])
		var extra: float = mesh.extras[at]
		if extra > 0.0 and extra < 1e9:
			self._add_influence(int(extra), 0.25 * (extra - floorf(extra)))

func _add_influence(bind: int, weight: float) -> void:
	_binds[_count] = clampi(bind, 0, joints.size() - 1)
	_weights[_count] = weight
	if _count > 0:
		_weights[0] -= weight
	_count += 1

## Leaves the inverse of the blend in `_sum`. A rotation from the far hemisphere gets a negative weight.
func _blend_rotations() -> void:
	var first: int = _binds[0] * 4
	_sum.read(_rotations, first)
	for index in range(1, _count):
		_turn.read(_rotations, _binds[index] * 4)
		if _turn.dot(_sum) < 0.0:
			_weights[index] *= -1.0
	_sum.put(0.0, 0.0, 0.0, 0.0)
	for index in range(_count):
		_turn.read(_rotations, _binds[index] * 4)
		_sum.mix(1.0, _turn, _weights[index])
	var factor: float = 1.0 / maxf(_sum.dot(_sum), 1e-12)
	_sum.put(-_sum.x * factor, -_sum.y * factor, -_sum.z * factor, _sum.w * factor)

func _add_turned(sum: _Vector, weight: float) -> void:
	var turn: _Turn = _turn
	var moved: _Vector = _moved
	sum.x += (turn.w * moved.x + turn.z * moved.y - turn.y * moved.z) * weight
	sum.y += (turn.w * moved.y + turn.x * moved.z - turn.z * moved.x) * weight
	sum.z += (turn.w * moved.z + turn.y * moved.x - turn.x * moved.y) * weight

## The inverse transpose, at the size of a rotation.
func _put_normal_rows(rows: _Rows, result: _Rows) -> void:
	result.copy(rows)
	if result.invert():
		result.transpose()
	self._give_unit_size(result)

func _give_unit_size(rows: _Rows) -> void:
	var x: float = rows.xx * rows.xx + rows.xy * rows.xy + rows.xz * rows.xz
	var y: float = rows.yx * rows.yx + rows.yy * rows.yy + rows.yz * rows.yz
	var z: float = rows.zx * rows.zx + rows.zy * rows.zy + rows.zz * rows.zz
	rows.scale_basis(sqrt(3.0 / maxf(x + y + z, 1e-30)))

## Newton's iteration for the polar decomposition.
func _take_scale_out(rows: _Rows) -> void:
	var other: _Rows = _other_rows
	if rows.determinant() < 0.0:
		rows.scale_basis(-1.0)
	for _round in range(3):
		self._give_unit_size(rows)
		self._put_normal_rows(rows, other)
		rows.xx += other.xx
		rows.xy += other.xy
		rows.xz += other.xz
		rows.yx += other.yx
		rows.yy += other.yy
		rows.yz += other.yz
		rows.zx += other.zx
		rows.zy += other.zy
		rows.zz += other.zz
		rows.scale_basis(0.5)

## Shepperd's method.
func _find_rotation(rows: _Rows, turn: _Turn) -> void:
	var trace: float = rows.xx + rows.yy + rows.zz
	var largest: float = maxf(maxf(rows.xx, rows.yy), maxf(rows.zz, trace))
	var own: float = 1.0 + 2.0 * largest - trace
	if largest == rows.xx:
		turn.put(own, rows.yx + rows.xy, rows.xz + rows.zx, rows.zy - rows.yz)
	elif largest == rows.yy:
		turn.put(rows.yx + rows.xy, own, rows.zy + rows.yz, rows.xz - rows.zx)
	elif largest == rows.zz:
		turn.put(rows.xz + rows.zx, rows.zy + rows.yz, own, rows.yx - rows.xy)
	else:
		turn.put(rows.zy - rows.yz, rows.xz - rows.zx, rows.yx - rows.xy, own)
	turn.unit()
