# Built from src/core/space/looks.ts. Edit the source and run "npm run build".
@tool
## Whether each instance is shown, its colour and alpha, the user's four floats and its switched meshes.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Dress = preload("res://addons/gat/core/dress/dress.gd")
const _Journal = preload("res://addons/gat/core/space/journal.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")

var records: _Records = _Records.new(_FrameLayout.LOOK_WORDS)
var words: PackedFloat32Array = self.records.words
## The FEATURE_ flags that any instance has used. Materials pay only for those.
var features: int = 0
var dress: _Dress = _Dress.new()
## The bits of the meshes that a script has ever hidden, in words as a look has them.
var hidden_meshes: PackedInt32Array = PackedInt32Array()
var _roll: _Roll
var _moves: _Journal
var _moved_switches: PackedInt32Array = PackedInt32Array()

func _init(roll: _Roll, moves: _Journal):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_moves = moves
	hidden_meshes.resize(_FrameLayout.LOOK_ATTACHMENTS - _FrameLayout.LOOK_SWITCHES)
	for part in range(4):
		records.blank[_FrameLayout.LOOK_COLOR + part] = 1.0
	records.blank[_FrameLayout.LOOK_ALPHA_FROM] = 1.0
	records.blank[_FrameLayout.LOOK_ALPHA_TO] = 1.0

## Takes a PRESENCE_ constant.
func set_presence(id: int, presence: int) -> void:
	if _roll.presences[id] == presence:
		return
	_roll.presences[id] = presence
	words[id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_PRESENCE] = float(presence)
	records.mark(id)
	_moves.note(id)

## Shows an id that is used again, with a fresh look.
func renew(id: int) -> void:
	self.set_presence(id, _FrameLayout.PRESENCE_SHOWN)
	records.reset(id)
	dress.overrules.forget(id)

## `word` is LOOK_COLOR or LOOK_CUSTOM.
func get_color(id: int, word: int) -> Color:
	var at: int = id * _FrameLayout.LOOK_WORDS + word
	return Color(words[at], words[at + 1], words[at + 2], words[at + 3])

func set_color(id: int, word: int, red: float, green: float, blue: float, alpha: float) -> void:
	var at: int = id * _FrameLayout.LOOK_WORDS + word
	words[at] = red
	words[at + 1] = green
	words[at + 2] = blue
	words[at + 3] = alpha
	records.mark(id)
	if word != _FrameLayout.LOOK_COLOR:
		return
	features = features | FEATURE_COLOR
	if alpha < 1.0:
		features = features | FEATURE_ALPHA

func get_alpha(id: int, clock: float) -> float:
	var words: PackedFloat32Array = self.words
	var at: int = id * _FrameLayout.LOOK_WORDS
	var elapsed: float = clock - words[at + _FrameLayout.LOOK_ALPHA_ANCHOR]
	var progress: float = words[at + _FrameLayout.LOOK_ALPHA_PROGRESS] + words[at + _FrameLayout.LOOK_ALPHA_RATE] * elapsed
	var start: float = words[at + _FrameLayout.LOOK_ALPHA_FROM]
	return lerpf(start, words[at + _FrameLayout.LOOK_ALPHA_TO], clampf(progress, 0.0, 1.0))

## Fades from the present alpha, starting `delay` seconds from now.
func fade_alpha(id: int, clock: float, alpha: float, seconds: float, delay: float) -> void:
	var words: PackedFloat32Array = self.words
	var at: int = id * _FrameLayout.LOOK_WORDS
	var start: float = clock + delay
	var rate: float = 1.0 / maxf(seconds, SHORTEST_FADE)
	words[at + _FrameLayout.LOOK_ALPHA_FROM] = alpha if seconds == 0.0 and delay == 0.0 else self.get_alpha(id, clock)
	words[at + _FrameLayout.LOOK_ALPHA_TO] = alpha
	words[at + _FrameLayout.LOOK_ALPHA_ANCHOR] = floorf(start)
	words[at + _FrameLayout.LOOK_ALPHA_PROGRESS] = rate * (floorf(start) - start)
	words[at + _FrameLayout.LOOK_ALPHA_RATE] = rate
	records.mark(id)
	if alpha < 1.0:
		features = features | FEATURE_ALPHA

## Those that were used, and those that the variation needs.
func list_features() -> int:
	var paints: bool = dress.rules.count_regions() + dress.rules.count_texture_sets() > 0
	return (features | (FEATURE_PAINT if paints else 0) | (FEATURE_MESHES if dress.rules.hides_meshes() else 0))

## By a script or by the rules. Switches count from the first mesh. Attachments start at FIRST_ATTACHMENT.
func is_switched(id: int, index: int) -> bool:
	return self._is_set(id, index) or dress.is_switched(id, index)

## Holds a switch on or off, whatever the rules say now or later.
func overrule_switch(id: int, index: int, is_on: bool) -> void:
	self.set_switched(id, index, is_on)
	dress.overrules.set_bit(id, _DressLayout.OVERRULE_PINS, index, not is_on)

## Leaves it to the rules again.
func release_switch(id: int, index: int) -> void:
	if self._is_set(id, index):
		self.set_switched(id, index, false)
	dress.overrules.set_bit(id, _DressLayout.OVERRULE_PINS, index, false)
	dress.overrules.set_bit(id, _DressLayout.OVERRULE_CHOSEN, index, false)

## Leaves all meshes, colours and textures to the rules. A flash and the bars stay.
func release(id: int) -> void:
	for word in range(_DressLayout.SWITCH_WORDS):
		words[id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_SWITCHES + word] = 0.0
	records.mark(id)
	for field in range(dress.overrules.width):
		if field < _DressLayout.OVERRULE_FLASH_COLOR or field >= _DressLayout.OVERRULE_COLORS:
			dress.overrules.write(id, field, 0.0)

func _is_set(id: int, index: int) -> bool:
	return ((self._read_bits(self._find_switch_word(id, index)) >> (index % _FrameLayout.SWITCHES_PER_WORD)) & 1) != 0

func set_switched(id: int, index: int, is_on: bool) -> void:
	var at: int = self._find_switch_word(id, index)
	var bit: int = 1 << (index % _FrameLayout.SWITCHES_PER_WORD)
	var bits: int = self._read_bits(at) | bit
	words[at] = float(bits if is_on else bits - bit)
	records.mark(id)
	if is_on and index < FIRST_ATTACHMENT:
		features = features | FEATURE_MESHES
	elif is_on:
		features = features | FEATURE_ATTACHMENTS
	if is_on:
		self.note_hidden_meshes(id)

func note_hidden_meshes(id: int) -> void:
	var at: int = id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_SWITCHES
	for word in range(hidden_meshes.size()):
		if words[at + word] != 0.0:
			hidden_meshes[word] = hidden_meshes[word] | self._read_bits(at + word)

## `targets` has the new index of each switch, or -1 for one that is gone.
func move_switches(targets: PackedInt32Array) -> void:
	dress.overrules.move_bits(_DressLayout.OVERRULE_PINS, targets)
	dress.overrules.move_bits(_DressLayout.OVERRULE_CHOSEN, targets)
	if (features & (FEATURE_MESHES | FEATURE_ATTACHMENTS)) == 0:
		return
	var moved: PackedInt32Array = _moved_switches
	for id in range(records.count):
		moved.clear()
		for first in range(0, SWITCH_COUNT, _FrameLayout.SWITCHES_PER_WORD):
			var at: int = self._find_switch_word(id, first)
			if words[at] == 0.0:
				continue
			for index in range(first, mini(first + _FrameLayout.SWITCHES_PER_WORD, targets.size())):
				if self._is_set(id, index):
					moved.append(targets[index])
			words[at] = 0.0
			records.mark(id)
		for target in moved:
			if target >= 0 and target < SWITCH_COUNT:
				self.set_switched(id, target, true)

func _find_switch_word(id: int, index: int) -> int:
	var word: int = int(float(index) / float(_FrameLayout.SWITCHES_PER_WORD))
	return id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_SWITCHES + word

# A saved state may hold any number there.
func _read_bits(at: int) -> int:
	var word: float = words[at]
	return int(word) if word > 0.0 and word < float(1 << _FrameLayout.SWITCHES_PER_WORD) else 0

const FEATURE_COLOR: int = 1

const FEATURE_ALPHA: int = 2

const FEATURE_MESHES: int = 4

const FEATURE_ATTACHMENTS: int = 8

## Colour regions or texture variants.
const FEATURE_PAINT: int = 16

const FEATURE_FLASH: int = 32

const FEATURE_BARS: int = 64

## With any of these, the passes write each instance's dress.
const DRESS_FEATURES: int = 112

## Those that a user can ask for ahead, and those that a saved state holds beside its looks.
const PREPARED_FEATURES: int = 103

const SAVED_FEATURES: int = 15

const FIRST_ATTACHMENT: int = 3 * _FrameLayout.SWITCHES_PER_WORD

const SWITCH_COUNT: int = 4 * _FrameLayout.SWITCHES_PER_WORD

## Seconds. A 32-bit progress could not follow a shorter one.
const SHORTEST_FADE: float = 0.001
