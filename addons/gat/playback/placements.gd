# Built from src/playback/placements.ts. Edit that file and run "npm run build".
@tool
## Where each instance stands, and whether it is shown.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _DirtyRanges = preload("res://addons/gat/playback/dirty_ranges.gd")

var count: int = 0
var rows: PackedFloat32Array = PackedFloat32Array()
var flags: PackedInt32Array = PackedInt32Array()
var dirty_rows: _DirtyRanges = _DirtyRanges.new()
var dirty_flags: _DirtyRanges = _DirtyRanges.new()

## Instances that remain keep their place. New ones get the identity transform.
func resize(new_count: int) -> void:
	var added: int = new_count - self.count
	if added > 0:
		var identities: PackedFloat32Array = _Words.rows_of(Transform3D.IDENTITY)
		while identities.size() < added * _Layout.MATRIX_WORDS:
			identities.append_array(identities.duplicate())
		self.rows.append_array(identities)
		self.dirty_rows.mark_range(self.count, added)
		self.dirty_flags.mark_range(self.count, added)
	self.count = new_count
	self.rows.resize(new_count * _Layout.MATRIX_WORDS)
	self.flags.resize(new_count)

func get_transform(id: int) -> Transform3D:
	return _Words.transform_at(self.rows, id)

func set_transform(id: int, transform: Transform3D) -> void:
	_Words.write_transform(self.rows, id * _Layout.MATRIX_WORDS, transform)
	self.dirty_rows.mark(id)

func set_rows(new_rows: PackedFloat32Array, first_id: int) -> void:
	var start: int = first_id * _Layout.MATRIX_WORDS
	if new_rows.size() == self.rows.size():
		self.rows = new_rows.duplicate()
	elif new_rows.size() * self.SPLICE_SHARE < self.rows.size():
		for index in range(new_rows.size()):
			self.rows[start + index] = new_rows[index]
	else:
		var after: PackedFloat32Array = self.rows.slice(start + new_rows.size())
		self.rows.resize(start)
		self.rows.append_array(new_rows)
		self.rows.append_array(after)
	self.dirty_rows.mark_range(first_id, floori(float(new_rows.size()) / _Layout.MATRIX_WORDS))

func is_shown(id: int) -> bool:
	return (self.flags[id] & _FrameLayout.FLAG_HIDDEN) == 0

func set_shown(id: int, shown: bool) -> void:
	self.flags[id] = 0 if shown else _FrameLayout.FLAG_HIDDEN
	self.dirty_flags.mark(id)

## The engine copies floats about this much faster than a script, so more rows than that share are spliced in.
const SPLICE_SHARE: int = 32
