# Built from src/bake/scale_range.ts. Edit the source and run "npm run build".
@tool
## The scales that the clips give one bone or node.
extends RefCounted

const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _Words = preload("res://addons/gat/data/words.gd")

## On each axis, without its sign.
var largest: Vector3 = Vector3.ZERO
# By whether it mirrors: the key with the most volume.
var _fullest: Dictionary = Dictionary()

func add_keys(words: PackedFloat32Array) -> void:
	for at in range(_Protocol.KEY_VALUE, words.size(), _Protocol.KEY_VALUE + 3):
		self.add(_Words.vector_at(words, at))

## What is not finite is the kernel's to report.
func add(scale: Vector3) -> void:
	if not scale.is_finite():
		return
	largest = largest.max(scale.abs())
	var volume: float = self.volume_of(scale)
	if absf(volume) > absf(self.volume_of(_fullest.get(volume < 0.0, Vector3.ZERO))):
		_fullest.set(volume < 0.0, scale)

## Whether some key that is not flat mirrors, or does not.
func has_side(mirrors: bool) -> bool:
	var volume: float = absf(self.volume_of(_fullest.get(mirrors, Vector3.ZERO)))
	return volume > self.volume_of(largest) * FLAT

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

static func volume_of(scale: Vector3) -> float:
	return scale.x * scale.y * scale.z

## A share of the full size that does not show.
const FLAT: float = 0.0001
