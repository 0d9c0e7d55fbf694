# Built from src/core/dress/dress.ts. Edit the source and run "npm run build".
@tool
## What each instance wears: what a script has set, or else what the rules give. shaders/parts/rules.inc does the same.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _Overrules = preload("res://addons/gat/core/dress/overrules.gd")
const _Rules = preload("res://addons/gat/core/dress/rules.gd")

var rules: _Rules = _Rules.new()
var overrules: _Overrules = _Overrules.new()

## Whether the rules turn a switch on: hide a mesh, or have an attachment differ from its default.
func is_switched(id: int, index: int) -> bool:
	var words: PackedInt32Array = rules.words
	var word: int = _Overrules.find_word(index)
	var bit: int = _Overrules.find_bit(index)
	if (words[_DressLayout.RULES_RULED + word] & bit) == 0:
		return false
	if overrules.has_bit(id, _DressLayout.OVERRULE_PINS, index):
		return false
	var is_attachment: bool = word == _DressLayout.SWITCH_WORDS - 1
	var is_off_by_default: bool = is_attachment and (words[_DressLayout.RULES_OFF_BY_DEFAULT] & bit) != 0
	return self._is_dealt(id, index) == is_off_by_default

## A mesh that is in a group and has a chance too is worn only if both give it.
func _is_dealt(id: int, index: int) -> bool:
	var rules: _Rules = self.rules
	var members: int = _DressLayout.RULE_MEMBERS + _Overrules.find_word(index)
	var bit: int = _Overrules.find_bit(index)
	for loadout in range(rules.count_loadouts()):
		var rule: int = rules.find_loadout(loadout)
		if (rules.words[rule + members] & bit) == 0:
			continue
		if rules.choose(id, rule) != index or (loadout < rules.count_groups() and self._has_chosen(id, rule)):
			return false
	return true

func _has_chosen(id: int, rule: int) -> bool:
	for word in range(_DressLayout.SWITCH_WORDS):
		var chosen: int = int(overrules.read(id, _DressLayout.OVERRULE_CHOSEN + word))
		if (chosen & rules.words[rule + _DressLayout.RULE_MEMBERS + word]) != 0:
			return true
	return false

## 1 + 0xRRGGBB, or 0 for the model's own colour.
func get_color(id: int, region: int) -> int:
	var rule: int = rules.find_region(region)
	var own: int = int(overrules.read(id, _DressLayout.OVERRULE_COLORS + self._slot_of(rule)))
	return rules.choose(id, rule) if own == 0 else maxi(own, 0)

## An index that the set no longer has gives way to the rule.
func get_texture(id: int, texture_set: int) -> int:
	var rule: int = rules.find_texture_set(texture_set)
	var own: int = overrules.get_texture(id, self._slot_of(rule))
	return own if own >= 0 and own < rules.words[rule + _DressLayout.RULE_CHOICE_COUNT] else rules.choose(id, rule)

## It starts at `strength`, and fades evenly.
func flash(id: int, clock: float, red: float, green: float, blue: float, strength: float, seconds: float) -> void:
	var rate: float = 0.0 if seconds == 0.0 else strength / maxf(seconds, SHORTEST_FLASH)
	var overrules: _Overrules = self.overrules
	overrules.write(id, _DressLayout.OVERRULE_FLASH_COLOR, red)
	overrules.write(id, _DressLayout.OVERRULE_FLASH_COLOR + 1, green)
	overrules.write(id, _DressLayout.OVERRULE_FLASH_COLOR + 2, blue)
	overrules.write(id, _DressLayout.OVERRULE_FLASH_ANCHOR, floorf(clock))
	overrules.write(id, _DressLayout.OVERRULE_FLASH_START, 0.0 if rate == 0.0 else strength + rate * (clock - floorf(clock)))
	overrules.write(id, _DressLayout.OVERRULE_FLASH_RATE, rate)

func get_bar(id: int, slot: int) -> float:
	var own: float = overrules.read(id, _DressLayout.OVERRULE_BARS + slot)
	return 1.0 if own == 0.0 else maxf(own, 0.0)

func set_bar(id: int, slot: int, value: float) -> void:
	var word: float = -1.0 if value < LEAST_BAR else value
	overrules.write(id, _DressLayout.OVERRULE_BARS + slot, 0.0 if value >= 1.0 else word)

func _slot_of(rule: int) -> int:
	return rules.words[rule + _DressLayout.RULE_SLOT]

## Seconds. A 32-bit strength could not follow a shorter one.
const SHORTEST_FLASH: float = 0.001

## Less than this might be rounded to 0, which stands for a full bar.
const LEAST_BAR: float = 0.000000001
