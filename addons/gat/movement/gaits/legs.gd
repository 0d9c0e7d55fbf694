# Built from src/movement/gaits/legs.ts. Edit the source and run "npm run build".
@tool
## Makes an IK chain of each leg. There are none if a foot hangs from no knee, since the leg would leave it behind.
extends RefCounted

const _Soles = preload("res://addons/gat/data/gait/soles.gd")
const _Stride = preload("res://addons/gat/data/gait/stride.gd")

var chains: Array[GatIKChain] = []
var _soles: _Soles

## `walk` tells feet from a tail, and may be null. A knee that is straight bends towards `front`.
func _init(soles: _Soles, walk: _Stride, front: Vector3):
	# ERROR: Unsupported expression: SuperKeyword
	_soles = soles
	var ankles: PackedInt32Array = PackedInt32Array()
	for sole in range(soles.joints.size()):
		if walk != null and walk.footfalls[sole] < 0.0:
			continue
		var line: PackedInt32Array = self._list_line(soles.joints[sole])
		var ankle: int = self._find_ankle(line)
		if ankles.has(line[ankle]):
			continue
		ankles.append(line[ankle])
		self._add_chain(line.slice(ankle), front)
	if chains.size() < ankles.size():
		chains.clear()

## From a sole up to its hip, which is the last joint before the way to another leg forks off. Toes fork near the ground.
func _list_line(sole: int) -> PackedInt32Array:
	var parents: PackedInt32Array = _soles.parents
	var line: PackedInt32Array = PackedInt32Array([sole])
	var joint: int = parents[sole]
	while joint >= 0:
		var forks: int = 0
		for other in _soles.path:
			forks += int(parents[other] == joint)
		if forks > 1 and self._rise_of(joint) > TOES * _soles.height:
			break
		line.append(joint)
		joint = parents[joint]
	return line

func _rise_of(joint: int) -> float:
	return _soles.stance[joint].origin.y - _soles.ground

## Its place in the line: the highest joint that is still low, with two above it.
func _find_ankle(line: PackedInt32Array) -> int:
	var ankle: int = 0
	while ankle + 3 < line.size() and self._rise_of(line[ankle + 1]) < ANKLE * self._rise_of(line[line.size() - 1]):
		ankle += 1
	return ankle

## The hip and the knee are the two joints that make the longest pair of bones.
func _add_chain(line: PackedInt32Array, front: Vector3) -> void:
	var stance: Array[Transform3D] = _soles.stance
	var names: PackedStringArray = _soles.names
	var chain: GatIKChain = GatIKChain.new()
	var longest: float = 0.0
	for knee in range(1, line.size()):
		for hip in range(knee + 1, line.size()):
			var middle: Vector3 = stance[line[knee]].origin
			var reach: float = middle.distance_to(stance[line[0]].origin) * middle.distance_to(stance[line[hip]].origin)
			if reach <= longest * CLEARLY or self._rise_of(line[hip]) <= self._rise_of(line[knee]):
				continue
			longest = reach
			chain.middle_joint = StringName(names[line[knee]])
			chain.root_joint = StringName(names[line[hip]])
	if longest == 0.0:
		return
	chain.name = StringName("leg of " + str(names[line[0]]))
	chain.joint = StringName(names[line[0]])
	chain.direction = front
	chains.append(chain)

## As a share of the character's height.
const TOES: float = 0.1

## As a share of the hip's height.
const ANKLE: float = 0.35

## A bone from the spine out to the hip adds a little reach, and is no part of the leg.
const CLEARLY: float = 1.25
