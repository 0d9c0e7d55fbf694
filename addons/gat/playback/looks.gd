# Built from src/playback/looks.ts. Edit the source and run "npm run build".
@tool
## Whether each instance is there and shown, its colour and alpha, the user's four floats, its switched meshes and its blend shapes.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Records = preload("res://addons/gat/playback/records.gd")
const _ShapeValues = preload("res://addons/gat/playback/shape_values.gd")

var records: _Records
var shapes: _ShapeValues = _ShapeValues.new()
## The FEATURE_ flags that any instance has used. Materials pay only for those.
var features: int = 0
## Removed ids, to be used again from the end.
var free_ids: PackedInt32Array = PackedInt32Array()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	var blank: PackedFloat32Array = PackedFloat32Array([1.0, 1.0, 1.0, 1.0])
	blank.resize(_FrameLayout.LOOK_WORDS)
	blank[_FrameLayout.LOOK_ALPHA_FROM] = 1.0
	blank[_FrameLayout.LOOK_ALPHA_TO] = 1.0
	records = _Records.new(blank)

func resize(count: int) -> void:
	if count < records.count:
		for index in range(free_ids.size() - 1, -1, -1):
			if free_ids[index] >= count:
				free_ids.remove_at(index)
	records.resize(count)
	shapes.resize(count)

func has_instance(id: int) -> bool:
	if id < 0 or id >= records.count:
		return false
	return free_ids.is_empty() or self.get_word(id, _FrameLayout.LOOK_PRESENCE) != _FrameLayout.PRESENCE_REMOVED

func list_ids() -> PackedInt32Array:
	if free_ids.is_empty():
		return PackedInt32Array(range(records.count))
	var ids: PackedInt32Array = PackedInt32Array()
	for id in range(records.count):
		if self.has_instance(id):
			ids.append(id)
	return ids

func remove(id: int) -> void:
	self._set_word(id, _FrameLayout.LOOK_PRESENCE, _FrameLayout.PRESENCE_REMOVED)
	free_ids.append(id)
	shapes.forget(id)

## Returns a removed id with a fresh look, or -1.
func reuse_id() -> int:
	if free_ids.is_empty():
		return -1
	var id: int = free_ids[free_ids.size() - 1]
	free_ids.resize(free_ids.size() - 1)
	records.reset(id)
	return id

func is_shown(id: int) -> bool:
	return self.get_word(id, _FrameLayout.LOOK_PRESENCE) == _FrameLayout.PRESENCE_SHOWN

func set_shown(id: int, shown: bool) -> void:
	self._set_word(id, _FrameLayout.LOOK_PRESENCE, _FrameLayout.PRESENCE_SHOWN if shown else _FrameLayout.PRESENCE_HIDDEN)

## `word` is LOOK_COLOR or LOOK_CUSTOM.
func get_color(id: int, word: int) -> Color:
	var parts: PackedFloat32Array = records.read(id, 1)
	return Color(parts[word], parts[word + 1], parts[word + 2], parts[word + 3])

func set_color(id: int, word: int, color: Color) -> void:
	self._set_word(id, word, color.r)
	self._set_word(id, word + 1, color.g)
	self._set_word(id, word + 2, color.b)
	self._set_word(id, word + 3, color.a)
	if word == _FrameLayout.LOOK_COLOR:
		features = features | FEATURE_COLOR | (FEATURE_ALPHA if color.a < 1.0 else 0)

func get_alpha(id: int, clock: float) -> float:
	var look: PackedFloat32Array = records.read(id, 1)
	var elapsed: float = clock - look[_FrameLayout.LOOK_ALPHA_ANCHOR]
	var progress: float = look[_FrameLayout.LOOK_ALPHA_PROGRESS] + look[_FrameLayout.LOOK_ALPHA_RATE] * elapsed
	return lerpf(look[_FrameLayout.LOOK_ALPHA_FROM], look[_FrameLayout.LOOK_ALPHA_TO], clampf(progress, 0.0, 1.0))

## Fades from the present alpha, starting `delay` seconds from now.
func fade_alpha(id: int, clock: float, alpha: float, seconds: float, delay: float) -> void:
	var is_instant: bool = seconds == 0.0 and delay == 0.0
	var start: float = clock + delay
	var rate: float = 1.0 / maxf(seconds, SHORTEST_FADE)
	self._set_word(id, _FrameLayout.LOOK_ALPHA_FROM, alpha if is_instant else self.get_alpha(id, clock))
	self._set_word(id, _FrameLayout.LOOK_ALPHA_TO, alpha)
	self._set_word(id, _FrameLayout.LOOK_ALPHA_ANCHOR, floorf(start))
	self._set_word(id, _FrameLayout.LOOK_ALPHA_PROGRESS, rate * (floorf(start) - start))
	self._set_word(id, _FrameLayout.LOOK_ALPHA_RATE, rate)
	if alpha < 1.0:
		features = features | FEATURE_ALPHA

## Switches count from the first mesh. Attachments start at FIRST_ATTACHMENT.
func is_switched(id: int, index: int) -> bool:
	return (int(self.get_word(id, self._word_of(index))) & self._bit_of(index)) != 0

func set_switched(id: int, index: int, is_on: bool) -> void:
	var others: int = int(self.get_word(id, self._word_of(index))) & ~self._bit_of(index)
	self._set_word(id, self._word_of(index), others | self._bit_of(index) if is_on else others)
	if is_on:
		features = features | (FEATURE_MESHES if index < FIRST_ATTACHMENT else FEATURE_ATTACHMENTS)

## Keeps each instance's switches with their names when the meshes or attachments change.
func move_switches(old_names: PackedStringArray, new_names: PackedStringArray) -> void:
	if (features & (FEATURE_MESHES | FEATURE_ATTACHMENTS)) == 0 or old_names == new_names:
		return
	for id in range(records.count):
		var moved: PackedInt32Array = PackedInt32Array()
		for word in range(_FrameLayout.LOOK_SWITCHES, _FrameLayout.LOOK_ATTACHMENTS + 1):
			if self.get_word(id, word) == 0.0:
				continue
			var first: int = (word - _FrameLayout.LOOK_SWITCHES) * _FrameLayout.SWITCHES_PER_WORD
			for index in range(first, mini(first + _FrameLayout.SWITCHES_PER_WORD, old_names.size())):
				if self.is_switched(id, index):
					moved.append(new_names.find(old_names[index]))
			self._set_word(id, word, 0.0)
		for index in moved:
			if index >= 0:
				self.set_switched(id, index, true)

func get_word(id: int, word: int) -> float:
	return records.words[id * _FrameLayout.LOOK_WORDS + word]

func _set_word(id: int, word: int, value: float) -> void:
	records.words[id * _FrameLayout.LOOK_WORDS + word] = value
	records.dirty.mark(id)

func _word_of(index: int) -> int:
	return _FrameLayout.LOOK_SWITCHES + floori(float(index) / _FrameLayout.SWITCHES_PER_WORD)

func _bit_of(index: int) -> int:
	return 1 << (index % _FrameLayout.SWITCHES_PER_WORD)

const FEATURE_COLOR: int = 1

const FEATURE_ALPHA: int = 2

const FEATURE_MESHES: int = 4

const FEATURE_ATTACHMENTS: int = 8

const FIRST_ATTACHMENT: int = 3 * _FrameLayout.SWITCHES_PER_WORD

## Seconds. A 32-bit progress could not follow a shorter one.
const SHORTEST_FADE: float = 0.001
