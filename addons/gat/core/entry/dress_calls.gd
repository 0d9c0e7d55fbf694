# Built from src/core/entry/dress_calls.ts. Edit the source and run "npm run build".
@tool
## The calls about a variation's rules and what overrules them. Those that take a list pass over ids that are not in use.
extends "res://addons/gat/core/entry/look_calls.gd"

const _Dress = preload("res://addons/gat/core/dress/dress.gd")
const _Overrules = preload("res://addons/gat/core/dress/overrules.gd")
const _LookCalls = preload("res://addons/gat/core/entry/look_calls.gd")

var _dress: _Dress = self.looks.dress
var _overrules: _Overrules = self.looks.dress.overrules

func set_rules(words: PackedInt32Array) -> void:
	_dress.rules.words.clear()
	_dress.rules.words.append_array(words)

## `chosen` is one of a group's `members`, or -1 for none. `is_on` is the state of its switch that shows it.
func choose_in_group(ids: PackedInt32Array, members: PackedInt32Array, chosen: int, is_on: bool) -> void:
	for id in ids:
		if not roll.has_instance(id):
			continue
		for member in members:
			looks.release_switch(id, member)
			if member == chosen:
				looks.overrule_switch(id, member, is_on)
			if member == chosen or chosen < 0:
				_overrules.set_bit(id, _DressLayout.OVERRULE_CHOSEN, member, true)

func release_switches(ids: PackedInt32Array, switches: PackedInt32Array) -> void:
	for id in ids:
		if roll.has_instance(id):
			for index in switches:
				looks.release_switch(id, index)

func release_looks(ids: PackedInt32Array) -> void:
	for id in ids:
		if roll.has_instance(id):
			looks.release(id)

## Transparent for the model's own colour.
func get_region_color(id: int, region: int) -> Color:
	var is_known: bool = roll.has_instance(id) and region >= 0 and region < _dress.rules.count_regions()
	var bits: int = _dress.get_color(id, region) - 1 if is_known else -1
	if bits < 0:
		return Color(1.0, 1.0, 1.0, 0.0)
	return Color(float(bits >> 16) / 255.0, float((bits >> 8) & 255) / 255.0, float(bits & 255) / 255.0, 1.0)

## `code` is as the overrules hold it.
func set_region_color(ids: PackedInt32Array, slot: int, code: int) -> void:
	for id in ids:
		if roll.has_instance(id):
			_overrules.write(id, _DressLayout.OVERRULE_COLORS + slot, float(code))

func get_texture_variant(id: int, texture_set: int) -> int:
	var is_known: bool = texture_set >= 0 and texture_set < _dress.rules.count_texture_sets()
	return _dress.get_texture(id, texture_set) if is_known and roll.has_instance(id) else 0

## An index of -1 leaves it to the rule.
func set_texture_variant(ids: PackedInt32Array, slot: int, index: int) -> void:
	for id in ids:
		if roll.has_instance(id):
			_overrules.set_texture(id, slot, index)

func flash(ids: PackedInt32Array, clock: float, color: Color, seconds: float) -> void:
	looks.features = looks.features | _Looks.FEATURE_FLASH
	for id in ids:
		if roll.has_instance(id):
			_dress.flash(id, clock, color.r, color.g, color.b, color.a, seconds)

## A removed instance's bar reads as full.
func read_bars(ids: PackedInt32Array, slot: int) -> PackedFloat32Array:
	var values: PackedFloat32Array = columns.floats
	values.resize(ids.size())
	for place in range(ids.size()):
		values[place] = _dress.get_bar(ids[place], slot) if roll.has_instance(ids[place]) else 1.0
	return values.duplicate()

## `values` has one for each id, or one for all. They are held within 0 to 1.
func set_bars(ids: PackedInt32Array, slot: int, values: PackedFloat32Array) -> void:
	looks.features = looks.features | _Looks.FEATURE_BARS
	var stride: int = 0 if values.size() == 1 else 1
	for place in range(ids.size()):
		if roll.has_instance(ids[place]):
			_dress.set_bar(ids[place], slot, values[place * stride])

## Frees a slot for another name. `field` is OVERRULE_BARS, OVERRULE_COLORS or OVERRULE_TEXTURES.
func clear_overrule_slot(field: int, slot: int) -> void:
	for id in range(roll.count if field < _overrules.width else 0):
		if field == _DressLayout.OVERRULE_TEXTURES:
			_overrules.set_texture(id, slot, -1)
		else:
			_overrules.write(id, field + slot, 0.0)

## The words of an instance's overrules, or 0 while there are none.
func get_overrule_words() -> int:
	return _overrules.width

func read_overrules() -> PackedFloat32Array:
	return _overrules.records.words.duplicate()

func check_saved_overrules(count: int, record_words: int, words: PackedFloat32Array) -> bool:
	if record_words == 0:
		return words.is_empty()
	if record_words < 0 or record_words != _Overrules.find_end_of_field(record_words - 1):
		return false
	return words.size() == count * record_words and _Overrules.are_sound(record_words, words)

## Call once that check has passed for the crowd's count.
func restore_overrules(record_words: int, words: PackedFloat32Array) -> void:
	_overrules.clear(record_words)
	if not words.is_empty():
		_overrules.records.write(0, words, 0, roll.count)
