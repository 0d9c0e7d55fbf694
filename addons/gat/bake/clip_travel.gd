# Built from src/bake/clip_travel.ts. Edit the source and run "npm run build".
@tool
## How far one position track carries a character over the ground during a clip.
extends RefCounted

const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _ClipCut = preload("res://addons/gat/bake/clip_cut.gd")
const _SourceTrack = preload("res://addons/gat/bake/source_track.gd")

var track: _SourceTrack
var joint: int
## Metres from the clip's start to its end.
var distance: float
## Metres from the source's start to the clip's, which a range of a long take may have.
var lead: float
var _start: float
# In the track's own space.
var _offset: Vector3
var _velocity: Vector3

## `space` takes the track's values to the character's space.
func _init(source_track: _SourceTrack, source_joint: int, space: Basis, cut: _ClipCut):
	# ERROR: Unsupported expression: SuperKeyword
	track = source_track
	joint = source_joint
	var words: PackedFloat32Array = source_track.key_words
	var last_key: float = words[words.size() - STRIDE]
	_start = clampf(cut.options.start_time, words[0], last_key)
	var end: float = clampf(cut.end, words[0], last_key)
	var step: Vector3 = self._find_ground_step(space, _start, end)
	var head_start: Vector3 = self._find_ground_step(space, words[0], _start)
	distance = step.length()
	lead = head_start.length()
	_offset = (space.inverse() * head_start)
	_velocity = ((space.inverse() * step) / maxf(end - _start, 0.000001))

## For each joint, the share of all joints with skin that are it or below it.
static func list_skin_shares(parents: PackedInt32Array, skin_boxes: PackedFloat32Array) -> PackedFloat32Array:
	var shares: PackedFloat32Array = PackedFloat32Array()
	for joint in range(parents.size()):
		shares.append(float(_Words.box_at(skin_boxes, joint).size.x >= 0.0))
	var total: int = maxi(1, shares.count(1.0))
	for joint in range(parents.size() - 1, -1, -1):
		if parents[joint] >= 0:
			shares[parents[joint]] += shares[joint]
		shares[joint] /= total
	return shares

## Only the steady drift goes, so hips still sway and a jump still rises.
func list_keys_in_place() -> PackedFloat32Array:
	var words: PackedFloat32Array = track.key_words.duplicate()
	for at in range(0, words.size(), STRIDE):
		var drift: Vector3 = (_offset + (_velocity * (words[at] - _start)))
		var value: Vector3 = _Words.vector_at(words, at + _Protocol.KEY_VALUE)
		_Words.write_vector(words, at + _Protocol.KEY_VALUE, (value - drift))
	return words

func _find_ground_step(space: Basis, first: float, last: float) -> Vector3:
	var step: Vector3 = (space * (self._sample(last) - self._sample(first)))
	return Vector3(step.x, 0.0, step.z)

func _sample(time: float) -> Vector3:
	var words: PackedFloat32Array = track.key_words
	var at: int = 0
	while at + STRIDE < words.size() and words[at + STRIDE] <= time:
		at += STRIDE
	var value: Vector3 = _Words.vector_at(words, at + _Protocol.KEY_VALUE)
	var next: int = at + STRIDE
	if next >= words.size() or track.is_stepped:
		return value
	return value.lerp(_Words.vector_at(words, next + _Protocol.KEY_VALUE), inverse_lerp(words[at], words[next], time))

const STRIDE: int = _Protocol.KEY_VALUE + 3

## A step shorter than this share of the character's size is no travel.
const LEAST_SHARE: float = 0.03
