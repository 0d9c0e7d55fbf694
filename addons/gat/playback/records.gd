# Built from src/playback/records.ts. Edit the source and run "npm run build".
@tool
## An array of fixed-size records of floats, as a shader reads it, that knows which records changed.
extends RefCounted

const _DirtyRanges = preload("res://addons/gat/playback/dirty_ranges.gd")

var count: int = 0
var words: PackedFloat32Array = PackedFloat32Array()
var record_words: int
var dirty: _DirtyRanges = _DirtyRanges.new()
var _blank: PackedFloat32Array
var _offered: PackedByteArray = PackedByteArray()
var _offered_at: int = -1

## New records start as `blank`.
func _init(blank: PackedFloat32Array):
	# ERROR: Unsupported expression: SuperKeyword
	_blank = blank
	record_words = blank.size()

func resize(new_count: int) -> void:
	var added: int = new_count - count
	if added > 0:
		var blanks: PackedFloat32Array = _blank.duplicate()
		while blanks.size() < added * record_words:
			blanks.append_array(blanks.duplicate())
		words.append_array(blanks.slice(0, added * record_words))
		dirty.mark_range(count, added)
	count = new_count
	words.resize(new_count * record_words)

func reset(record: int) -> void:
	self.write(record, _blank)

func read(first: int, record_count: int) -> PackedFloat32Array:
	if record_count == count:
		return words.duplicate()
	return words.slice(first * record_words, (first + record_count) * record_words)

## The bytes of what was just written. If that was everything, they save a copy when it is sent.
func offer_bytes(bytes: PackedByteArray) -> void:
	_offered = bytes
	_offered_at = dirty.mark_count

func read_bytes(first: int, record_count: int) -> PackedByteArray:
	var offered: PackedByteArray = _offered
	_offered = PackedByteArray()
	var is_whole: bool = record_count == count and offered.size() == words.size() * 4
	return offered if is_whole and _offered_at == dirty.mark_count else self.read(first, record_count).to_byte_array()

## Overwrites whole records from `first` on.
func write(first: int, values: PackedFloat32Array) -> void:
	var start: int = first * record_words
	var words: PackedFloat32Array = self.words
	if values.size() == words.size():
		self.words = values.duplicate()
	elif values.size() * SPLICE_SHARE < words.size():
		for index in range(values.size()):
			words[start + index] = values[index]
	else:
		var after: PackedFloat32Array = words.slice(start + values.size())
		words.resize(start)
		words.append_array(values)
		words.append_array(after)
	dirty.mark_range(first, floori(float(values.size()) / record_words))

## The engine copies floats about this much faster than a script, so more records than that share are spliced in.
const SPLICE_SHARE: int = 32
