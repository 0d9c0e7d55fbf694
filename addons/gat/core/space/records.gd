# Built from src/core/space/records.ts. Edit the source and run "npm run build".
@tool
## Records of floats, laid out as a shader reads them, with a note of which changed since they were last sent.
extends RefCounted

var count: int = 0
var record_words: int = 0
var words: PackedFloat32Array = PackedFloat32Array()
## What a new record holds. Fill it before the first resize.
var blank: PackedFloat32Array = PackedFloat32Array()
## Whether this runs as a script, where the engine's copies are far faster than a loop.
var is_scripted: bool = false
## The first `changed_count` changed, and so did the run. Some may lie within the run, or beyond `count`.
var changed: PackedInt32Array = PackedInt32Array()
var changed_count: int = 0
var run_first: int = 0
var run_end: int = 0
var _is_listed: PackedByteArray = PackedByteArray()
var _spare: PackedFloat32Array = PackedFloat32Array()

func _init(record_words: int):
	# ERROR: Unsupported expression: SuperKeyword
	self.record_words = record_words
	blank.resize(record_words)

func resize(count: int) -> void:
	var old_count: int = self.count
	self.count = count
	if count > _is_listed.size():
		_is_listed.resize(count)
	if count == old_count + 1:
		words.append_array(blank)
		self.mark(old_count)
		return
	if is_scripted and count > old_count:
		self._append_blanks((count - old_count) * record_words)
	else:
		words.resize(count * record_words)
		for record in range(old_count, count):
			self._copy(record * record_words, blank, 0, 1)
	run_end = mini(run_end, count)
	run_first = mini(run_first, run_end)
	self.mark_range(old_count, count - old_count)

func reset(record: int) -> void:
	self._copy(record * record_words, blank, 0, 1)
	self.mark(record)

## Overwrites `count` records from `first` on, with those of `source` from `source_first` on.
func write(first: int, source: PackedFloat32Array, source_first: int, count: int) -> void:
	var words: PackedFloat32Array = self.words
	var start: int = first * record_words
	var source_start: int = source_first * record_words
	var size: int = count * record_words
	if count == self.count or self.prefers_bulk(count):
		_spare.append_array(words.slice(start + size, words.size()))
		words.resize(start)
		if size == source.size():
			words.append_array(source)
		else:
			words.append_array(source.slice(source_start, source_start + size))
		words.append_array(_spare)
		_spare.clear()
	else:
		self._copy(start, source, source_start, count)
	self.mark_range(first, count)

## Whether a copy of all the records is faster than a loop over this many.
func prefers_bulk(count: int) -> bool:
	return is_scripted and count * ENGINE_GAIN >= self.count

func mark(record: int) -> void:
	if (record >= run_first and record < run_end) or _is_listed[record] != 0:
		return
	if changed_count > (count >> 1) + SHORTEST_RUN:
		self.mark_range(0, count)
		return
	if changed_count == changed.size():
		changed.resize(2 * changed_count + 16)
	_is_listed[record] = 1
	changed[changed_count] = record
	changed_count += 1

func mark_range(first: int, count: int) -> void:
	var has_run: bool = run_end > run_first
	var gap: int = maxi(first - run_end, run_first - first - count) if has_run else 0
	if count == self.count:
		self.forget_changes()
		run_end = count
	elif count < SHORTEST_RUN or (gap > count and not self.prefers_bulk(count)):
		for record in range(first, first + count):
			self.mark(record)
	else:
		run_first = mini(run_first, first) if has_run else first
		run_end = maxi(run_end, first + count) if has_run else first + count

func has_changes() -> bool:
	return changed_count > 0 or run_end > run_first

func forget_changes() -> void:
	if changed_count * ENGINE_GAIN > count:
		_is_listed.fill(0)
	else:
		for place in range(changed_count):
			_is_listed[changed[place]] = 0
	changed_count = 0
	run_first = 0
	run_end = 0

func _copy(start: int, source: PackedFloat32Array, source_start: int, count: int) -> void:
	var words: PackedFloat32Array = self.words
	var shift: int = source_start - start
	for at in range(start, start + count * record_words):
		words[at] = source[at + shift]

func _append_blanks(size: int) -> void:
	var start: int = words.size()
	words.append_array(blank)
	while words.size() < start + size:
		var filled: int = words.size() - start
		_spare.append_array(words.slice(start, start + mini(filled, size - filled)))
		words.append_array(_spare)
		_spare.clear()

## The engine copies floats about this many times as fast as a script.
const ENGINE_GAIN: int = 32

## Fewer records than this are noted one by one.
const SHORTEST_RUN: int = 64
