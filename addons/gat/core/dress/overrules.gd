# Built from src/core/dress/overrules.ts. Edit the source and run "npm run build".
@tool
## What scripts have set for single instances in place of the rules. There are no records until something is set, and they
## are only as long as the last field in use. Any word that is not there reads as 0.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")

var records: _Records = _Records.new(1)
## The words of a record, or 0 while there are none.
var width: int = 0
var _instance_count: int = 0
var _spare: PackedFloat32Array = PackedFloat32Array()

func follow_count(count: int) -> void:
	_instance_count = count
	if width > 0:
		records.resize(count)

func forget(id: int) -> void:
	if width > 0:
		records.reset(id)

## Starts over with blank records of this many words.
func clear(record_words: int) -> void:
	var records: _Records = self.records
	records.resize(0)
	width = record_words
	records.record_words = maxi(1, record_words)
	records.blank.resize(records.record_words)
	self.follow_count(_instance_count)

func read(id: int, word: int) -> float:
	return records.words[id * width + word] if word < width else 0.0

func write(id: int, word: int, value: float) -> void:
	if value == self.read(id, word):
		return
	if word >= width:
		self._widen(self.find_end_of_field(word))
	records.words[id * width + word] = value
	records.mark(id)

## `field` is OVERRULE_PINS or OVERRULE_CHOSEN, and `index` a switch.
func has_bit(id: int, field: int, index: int) -> bool:
	var bits: int = int(self.read(id, field + self.find_word(index)))
	return (bits & self.find_bit(index)) != 0

func set_bit(id: int, field: int, index: int, is_on: bool) -> void:
	var word: int = field + self.find_word(index)
	var bits: int = int(self.read(id, word)) | self.find_bit(index)
	self.write(id, word, float(bits if is_on else bits - self.find_bit(index)))

## -1 if it is not set.
func get_texture(id: int, slot: int) -> int:
	var bits: int = int(self.read(id, _DressLayout.OVERRULE_TEXTURES))
	return ((bits >> (slot * _DressLayout.TEXTURE_BITS)) & _DressLayout.MAX_TEXTURE_VARIANTS) - 1

func set_texture(id: int, slot: int, index: int) -> void:
	var change: int = (index - self.get_texture(id, slot)) * (1 << (slot * _DressLayout.TEXTURE_BITS))
	self.write(id, _DressLayout.OVERRULE_TEXTURES, self.read(id, _DressLayout.OVERRULE_TEXTURES) + float(change))

## `targets` has the new index of each switch, or -1 for one that is gone.
func move_bits(field: int, targets: PackedInt32Array) -> void:
	if field >= width:
		return
	var moved: PackedFloat32Array = _spare
	moved.resize(_DressLayout.SWITCH_WORDS)
	for id in range(records.count):
		var all_bits: int = 0
		for word in range(field, field + _DressLayout.SWITCH_WORDS):
			all_bits = all_bits | int(self.read(id, word))
		if all_bits == 0:
			continue
		moved.fill(0.0)
		for index in range(mini(targets.size(), SWITCH_COUNT)):
			var target: int = targets[index]
			if target < 0 or target >= SWITCH_COUNT or not self.has_bit(id, field, index):
				continue
			var at: int = self.find_word(target)
			moved[at] = float(int(moved[at]) | self.find_bit(target))
		for part in range(_DressLayout.SWITCH_WORDS):
			self.write(id, field + part, moved[part])
	moved.clear()

## The word that has a switch, and its bit there.
static func find_word(index: int) -> int:
	return int(float(index) / float(_FrameLayout.SWITCHES_PER_WORD))

static func find_bit(index: int) -> int:
	return 1 << (index % _FrameLayout.SWITCHES_PER_WORD)

static func find_end_of_field(word: int) -> int:
	if word < _DressLayout.OVERRULE_CHOSEN:
		return _DressLayout.OVERRULE_CHOSEN
	if word < _DressLayout.OVERRULE_FLASH_COLOR:
		return _DressLayout.OVERRULE_FLASH_COLOR
	if word < _DressLayout.OVERRULE_BARS:
		return _DressLayout.OVERRULE_BARS
	return _DressLayout.OVERRULE_COLORS if word < _DressLayout.OVERRULE_COLORS else _DressLayout.OVERRULE_WORDS

## Whether saved records hold only what commands can write.
static func are_sound(record_words: int, words: PackedFloat32Array) -> bool:
	for at in range(words.size()):
		var value: float = words[at]
		if value == 0.0:
			continue
		var word: int = at % record_words
		if word >= _DressLayout.OVERRULE_FLASH_COLOR and word < _DressLayout.OVERRULE_BARS:
			if not is_finite(value):
				return false
		elif word >= _DressLayout.OVERRULE_BARS and word < _DressLayout.OVERRULE_COLORS:
			if not (absf(value) <= 1.0):
				return false
		else:
			var is_color: bool = word >= _DressLayout.OVERRULE_COLORS and word < _DressLayout.OVERRULE_TEXTURES
			var code: float = absf(value) - 1.0 if is_color else value
			if not (code >= 0.0 and code < _DressLayout.LOT_STEPS and code == floorf(code)):
				return false
	return true

func _widen(record_words: int) -> void:
	var old: PackedFloat32Array = _spare
	var old_width: int = width
	old.append_array(records.words)
	self.clear(record_words)
	var words: PackedFloat32Array = records.words
	for id in range(0 if old_width == 0 else records.count):
		for word in range(old_width):
			words[id * record_words + word] = old[id * old_width + word]
	old.clear()

const SWITCH_COUNT: int = _DressLayout.SWITCH_WORDS * _FrameLayout.SWITCHES_PER_WORD
