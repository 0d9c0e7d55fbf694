# Built from src/bake/scale_range.ts. Edit the source and run "npm run build".
@tool
## The scales that the clips give one bone or node.
extends RefCounted

const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _Words = preload("res://addons/gat/data/words.gd")

## On each axis, without its sign.
var largest: Vector3 = Vector3.ZERO
var _keys: PackedVector3Array = PackedVector3Array()
# By whether it mirrors: the key with the most volume.
var _fullest: Dictionary = Dictionary()

func add_keys(words: PackedFloat32Array) -> void:
	for at in range(_Protocol.KEY_VALUE, words.size(), _Protocol.KEY_VALUE + 3):
		self.add(_Words.vector_at(words, at))

## What is not finite is the kernel's to report.
func add(scale: Vector3) -> void:
	if not scale.is_finite():
		return
	_keys.append(scale)
	largest = largest.max(scale.abs())
	var volume: float = self.volume_of(scale)
	if absf(volume) > absf(self.volume_of(_fullest.get(volume < 0.0, Vector3.ZERO))):
		_fullest.set(volume < 0.0, scale)

## Whether some key that is not flat mirrors, or does not.
func has_side(mirrors: bool) -> bool:
	var volume: float = absf(self.volume_of(_fullest.get(mirrors, Vector3.ZERO)))
	return volume > self.volume_of(largest) * FLAT

## Whether some key has other proportions than `scale`.
func squashes(scale: Vector3) -> bool:
	for key in _keys:
		if key.abs().cross(scale).length() > key.length() * scale.length() * UNEVEN:
			return true
	return false

## The scale at which a part is seen, on the side that the clips show. `saved` stays unless they go far past it.
func open(saved: Vector3) -> Vector3:
	var mirrors: bool = self.volume_of(saved) < 0.0
	var changes_side: bool = not self.has_side(mirrors) and self.has_side(not mirrors)
	var signs: Vector3 = _fullest.get(not mirrors) if changes_side else saved
	var opened: Vector3 = saved.abs()
	for axis in range(3):
		if largest[axis] > 2.0 * opened[axis]:
			opened[axis] = largest[axis]
		if signs[axis] < 0.0:
			opened[axis] = -opened[axis]
	return opened

## Godot draws a node that is saved almost flat as a sheet. Rounding would hide its normals and which side is out, so its
## thin axis gets a thickness that does not show. Any other scale stays.
static func thicken_sheet(scale: Vector3) -> Vector3:
	var thin: int = scale.abs().min_axis_index()
	var width: float = minf(absf(scale[(thin + 1) % 3]), absf(scale[(thin + 2) % 3]))
	var thickened: Vector3 = scale
	if absf(scale[thin]) < width * FLAT:
		thickened[thin] = signf(scale[thin]) * width * SHEET
	return thickened

static func volume_of(scale: Vector3) -> float:
	return scale.x * scale.y * scale.z

## A share of the full size that does not show.
const FLAT: float = 0.0001

## The thickness that a sheet is given, as a share of its width.
const SHEET: float = 0.001

## A difference between axes, as a share of their length, that does not show in the lighting.
const UNEVEN: float = 0.02
