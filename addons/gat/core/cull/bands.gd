# Built from src/core/cull/bands.ts. Edit the source and run "npm run build".
@tool
## The bands of elevation from which a node of the cell tree is seen or lit, as bits. Call `set_space` first.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _Trig = preload("res://addons/gat/core/math/trig.gd")
const _CellTree = preload("res://addons/gat/core/cull/cell_tree.gd")

var _tree: _CellTree
# Three rows of four, which take the world to the crowd's node.
var _inverse: PackedFloat64Array = PackedFloat64Array()
# What `_to_node` found.
var _x: float = 0.0
var _y: float = 0.0
var _z: float = 0.0

func _init(tree: _CellTree):
	# ERROR: Unsupported expression: SuperKeyword
	_tree = tree
	_inverse.resize(12)

func set_space(transform: Transform3D) -> void:
	var rows: PackedFloat64Array = _inverse
	rows[0] = transform.basis.y.y * transform.basis.z.z - transform.basis.y.z * transform.basis.z.y
	rows[1] = transform.basis.y.z * transform.basis.z.x - transform.basis.y.x * transform.basis.z.z
	rows[2] = transform.basis.y.x * transform.basis.z.y - transform.basis.y.y * transform.basis.z.x
	rows[4] = transform.basis.z.y * transform.basis.x.z - transform.basis.z.z * transform.basis.x.y
	rows[5] = transform.basis.z.z * transform.basis.x.x - transform.basis.z.x * transform.basis.x.z
	rows[6] = transform.basis.z.x * transform.basis.x.y - transform.basis.z.y * transform.basis.x.x
	rows[8] = transform.basis.x.y * transform.basis.y.z - transform.basis.x.z * transform.basis.y.y
	rows[9] = transform.basis.x.z * transform.basis.y.x - transform.basis.x.x * transform.basis.y.z
	rows[10] = transform.basis.x.x * transform.basis.y.y - transform.basis.x.y * transform.basis.y.x
	var volume: float = rows[0] * transform.basis.x.x + rows[1] * transform.basis.x.y + rows[2] * transform.basis.x.z
	for row in range(0, 12, 4):
		for at in range(row, row + 3):
			rows[at] = 0.0 if volume == 0.0 else rows[at] / volume
		rows[row + 3] = -(rows[row] * transform.origin.x + rows[row + 1] * transform.origin.y + rows[row + 2] * transform.origin.z)

## For upright instances. `view` is where that view starts, and `height` is their middle's, in the crowd's node.
func find_for_view(frame: PackedFloat32Array, view: int, node: int, height: float) -> int:
	var back: int = view + _FrameLayout.VIEW_BACK
	if frame[back] != 0.0 or frame[back + 1] != 0.0 or frame[back + 2] != 0.0:
		return self.find_for_direction(frame, back, 1.0)
	self._to_node(frame, view + _FrameLayout.VIEW_POSITION, 1.0)
	var nodes: PackedFloat64Array = _tree.nodes
	var low: int = node * _CellTree.NODE_WORDS + _CellTree.LOW
	var high: int = node * _CellTree.NODE_WORDS + _CellTree.HIGH
	var near_x: float = maxf(0.0, maxf(nodes[low] - _x, _x - nodes[high]))
	var near_z: float = maxf(0.0, maxf(nodes[low + 2] - _z, _z - nodes[high + 2]))
	var far_x: float = maxf(_x - nodes[low], nodes[high] - _x)
	var far_z: float = maxf(_z - nodes[low + 2], nodes[high + 2] - _z)
	var nearest: float = sqrt(near_x * near_x + near_z * near_z)
	var farthest: float = sqrt(far_x * far_x + far_z * far_z)
	var least_rise: float = _y - nodes[high + 1] - height
	var most_rise: float = _y - nodes[low + 1] - height
	var lowest: int = self._band_of(least_rise, nearest if least_rise < 0.0 else farthest)
	var highest: int = self._band_of(most_rise, nearest if most_rise > 0.0 else farthest)
	return (2 << maxi(lowest, highest)) - (1 << mini(lowest, highest))

## For upright instances. The vector that starts at `at`, times `sense`, leads to the viewer.
func find_for_direction(frame: PackedFloat32Array, at: int, sense: float) -> int:
	self._to_node(frame, at, 0.0)
	return 1 << self._band_of(_y * sense, sqrt(_x * _x + _z * _z))

## Adds the bands that the leaning instances of a node need.
func widen(bands: int, node: int) -> int:
	var lean: float = _tree.nodes[node * _CellTree.NODE_WORDS + _CellTree.LEAN]
	var widened: int = bands
	for _step in range(roundi(lean / _ImpostorLayout.BAND_ANGLE)):
		widened = widened | (widened << 1) | (widened >> 1)
	return widened & ALL

func _band_of(rise: float, run: float) -> int:
	var angle: float = _Trig.angle_of(rise, run)
	return _ImpostorLayout.LEVEL_BAND + (0 if is_nan(angle) else roundi(angle / _ImpostorLayout.BAND_ANGLE))

## `w` is 1 for a point, and 0 for a direction.
func _to_node(frame: PackedFloat32Array, at: int, w: float) -> void:
	var rows: PackedFloat64Array = _inverse
	_x = rows[0] * frame[at] + rows[1] * frame[at + 1] + rows[2] * frame[at + 2] + rows[3] * w
	_y = rows[4] * frame[at] + rows[5] * frame[at + 1] + rows[6] * frame[at + 2] + rows[7] * w
	_z = rows[8] * frame[at] + rows[9] * frame[at + 1] + rows[10] * frame[at + 2] + rows[11] * w

const ALL: int = (1 << _ImpostorLayout.BAND_COUNT) - 1
