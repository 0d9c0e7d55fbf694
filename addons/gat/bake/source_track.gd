# Built from src/bake/source_track.ts. Edit the source and run "npm run build".
@tool
## The keys of one channel of one bone or node, in the form that the kernel reads.
extends RefCounted

const _Protocol = preload("res://addons/gat/data/protocol.gd")

var node: Node3D
## -1 for the node itself. On a mesh, a blend shape, whose value is the x of a position.
var bone: int
var channel: int
## Time, transition and value for each key, as Animation stores them. Transitions are all 1.
var key_words: PackedFloat32Array = PackedFloat32Array()
var is_stepped: bool = false
## True when the last key blends round to the first.
var wraps: bool = false
## False for a track that sets a property, which AnimationMixer does not blend from a rest pose.
var is_transform: bool = true

func _init(target: Node3D, target_bone: int, target_channel: int):
	# ERROR: Unsupported expression: SuperKeyword
	node = target
	bone = target_bone
	channel = target_channel

func is_shape() -> bool:
	return bone >= 0 and node is MeshInstance3D

## Turns keys of one number into keys of a position.
func widen_keys() -> void:
	var narrow: PackedFloat32Array = key_words
	key_words = PackedFloat32Array()
	for at in range(0, narrow.size(), _Protocol.KEY_VALUE + 1):
		key_words.append_array([narrow[at], narrow[at + _Protocol.KEY_TRANSITION], narrow[at + _Protocol.KEY_VALUE], 0.0, 0.0])

## A section of the kernel's request, with `words` as its keys. The kernel multiplies their values by `factor`.
func write_section(joint: int, factor: float, words: PackedFloat32Array) -> PackedByteArray:
	var section: PackedFloat32Array = PackedFloat32Array()
	section.resize(_Protocol.SOURCE_KEYS)
	section[_Protocol.SOURCE_JOINT] = joint
	section[_Protocol.SOURCE_CHANNEL] = channel
	section[_Protocol.SOURCE_STEPPED] = float(is_stepped)
	section[_Protocol.SOURCE_WRAPS] = float(wraps)
	section[_Protocol.SOURCE_FACTOR] = factor
	section.append_array(words)
	return section.to_byte_array()

## Takes a Vector3 or a Quaternion.
func append_key(time: float, value) -> void:
	var parts = value
	key_words.append_array([time, 1.0, parts.x, parts.y, parts.z])
	if typeof(value) == Variant.Type.TYPE_QUATERNION:
		key_words.append(parts.w)
