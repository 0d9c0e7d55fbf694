# Built from src/core/play/held_records.ts. Edit the source and run "npm run build".
@tool
## Keeps a copy of the held poses at the end of the tables, and points the records of layers at them.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")
const _HeldPoses = preload("res://addons/gat/core/play/held_poses.gd")

## Where they begin. It leaves the masks room to grow, since moving them sends them all again.
var address: int = 0
# The places that changed since they were last taken.
var _first_changed: int = 0
var _end_changed: int = 0
var _poses: _HeldPoses
var _tables: _Records

func _init(poses: _HeldPoses, tables: _Records):
	# ERROR: Unsupported expression: SuperKeyword
	_poses = poses
	_tables = tables

## Sizes the tables for so many words before the poses.
func fit(head_words: int) -> void:
	var poses: _HeldPoses = _poses
	if poses.capacity == 0:
		address = 0
		_tables.resize(head_words)
		return
	var must_move: bool = head_words > address
	if must_move:
		address = 2 * head_words
	_tables.resize(address + poses.words.size())
	if must_move:
		_tables.write(address, poses.words, 0, poses.words.size())

## Copies those that changed.
func update(head_words: int) -> void:
	var poses: _HeldPoses = _poses
	self.fit(head_words)
	for index in range(poses.changed.count):
		var place: int = poses.changed.ids[index]
		var at: int = place * poses.pose_words
		_tables.write(address + at, poses.words, at, poses.pose_words)
		_first_changed = place if _end_changed == 0 else mini(_first_changed, place)
		_end_changed = maxi(_end_changed, place + 1)
	poses.changed.clear()

func take_changed(ends: PackedInt32Array) -> void:
	ends.append(mini(_first_changed, _poses.capacity))
	ends.append(mini(_end_changed, _poses.capacity))
	_first_changed = 0
	_end_changed = 0

## Call on the records of an instance that shows the pose at `place`, once they are encoded.
func link(own: PackedFloat32Array, id: int, more: PackedFloat32Array, place: int) -> void:
	var record: int = self._link_record(own, id, place)
	while record != 0:
		record = self._link_record(more, record, place)

## Returns the next.
func _link_record(words: PackedFloat32Array, record: int, place: int) -> int:
	var at: int = record * _FrameLayout.LAYER_WORDS
	var flags: int = int(words[at + _FrameLayout.LAYER_FLAGS])
	words[at + _FrameLayout.LAYER_FLAGS] = float(flags | _FrameLayout.FLAG_BESIDE_HELD)
	if (flags & _FrameLayout.FLAG_HELD) != 0:
		words[at + _FrameLayout.LAYER_MASK] = float(place)
	return int(words[at + _FrameLayout.LAYER_NEXT])
