# Built from src/nodes/dress/look_change.ts. Edit the source and run "npm run build".
@tool
## Collects changes to what some instances wear, and makes all of them or none. A value of null leaves that part to the rules.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _RuleCheck = preload("res://addons/gat/data/variation/rule_check.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _RuleTable = preload("res://addons/gat/playback/dress/rule_table.gd")
const _Wardrobe = preload("res://addons/gat/playback/dress/wardrobe.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var guard: _CrowdGuard
var _state: _CrowdState
var _wardrobe: _Wardrobe
var _core
var _ids: PackedInt32Array
var _calls: Array[Callable] = []

func _init(state: _CrowdState, ids: PackedInt32Array):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_wardrobe = state.wardrobe
	_core = state.core
	_ids = ids
	guard = _CrowdGuard.new(state)
	guard.check_ids(ids)

## `action` is as a guard takes it.
func apply(action: String) -> void:
	if guard.passes(action, _ids):
		for change in _calls:
			change.call()

## Returns -1 for an unknown name.
func find_rule(kind: String, name: String, names: PackedStringArray) -> int:
	var index: int = names.find(name)
	if index >= 0:
		return index
	if _state.variation == null:
		guard.fail("the crowd has no variation. Give it or its character one that has this " + str(kind) + ".")
	else:
		guard.fail("the variation has no " + str(kind) + " \"" + str(name) + "\". " + str(_Names.suggest(name, names)))
	return -1

## Takes a dictionary like those of `get_instance_look`, or a part of one.
func take(look: Dictionary) -> void:
	var known: PackedStringArray = PackedStringArray(PARTS)
	for key in look.keys():
		if not known.has(str(key)):
			guard.fail("a look has no \"" + str(key) + "\". " + str(_Names.suggest(str(key), known)))
		elif typeof(look.get(key)) != Variant.Type.TYPE_DICTIONARY:
			guard.fail("its \"" + str(key) + "\" is " + str(var_to_str(look.get(key))) + ". Pass a dictionary with a value for each name.")
	if not guard.is_clean():
		return
	# In this order, so that a single mesh can be worn besides its group's choice.
	for part in known:
		var values: Dictionary = look.get(part, {})
		for name in values.keys():
			if part == "variants":
				self.choose(str(name), values.get(name))
			elif part == "meshes":
				self.show(str(name), values.get(name))
			elif part == "colors":
				self.paint(str(name), values.get(name))
			else:
				self.choose_texture(str(name), values.get(name))

func choose(group: String, mesh) -> void:
	var index: int = self.find_rule("group", group, _wardrobe.group_names)
	if index < 0:
		return
	var members: PackedInt32Array = _wardrobe.group_members[index]
	if mesh == null:
		_calls.append(_core.release_switches.bind(_ids, members))
		return
	var names: PackedStringArray = PackedStringArray()
	for member in members:
		names.append(_state.switch_names[member])
	var place: int = names.find(str(mesh))
	if not _RuleCheck.is_name(mesh) or (place < 0 and str(mesh) != ""):
		guard.fail("the group \"" + str(group) + "\" has no mesh \"" + str(mesh) + "\". " + str(_Names.suggest(str(mesh), names)))
	var chosen: int = -1 if place < 0 else members[place]
	var is_on: bool = chosen >= 0 and not _state.is_shown_by_default(chosen)
	_calls.append(_core.choose_in_group.bind(_ids, members, chosen, is_on))

func show(mesh: String, is_shown) -> void:
	var index: int = guard.find_switch(StringName(mesh))
	if index < 0:
		return
	if is_shown == null:
		_calls.append(_core.release_switches.bind(_ids, PackedInt32Array([index])))
	elif self._has_type(mesh, is_shown, Variant.Type.TYPE_BOOL, "true or false"):
		var is_on: bool = is_shown != _state.is_shown_by_default(index)
		_calls.append(_core.set_switched.bind(_ids, index, is_on))

func paint(region: String, color) -> void:
	if self.find_rule("colour region", region, _wardrobe.region_names) < 0:
		return
	var code: int = 0
	if color != null:
		if not self._has_type(region, color, Variant.Type.TYPE_COLOR, "a Color"):
			return
		if not _RuleCheck.is_plain_color(color):
			guard.fail("the colour of \"" + str(region) + "\" is " + str(color) + ". Give each channel a number from 0 to 1.")
		code = _RuleTable.encode_color(color)
		if code == 0:
			code = -1
	_calls.append(_core.set_region_color.bind(_ids, _wardrobe.color_slots.names.find(region), code))

func choose_texture(name: String, index) -> void:
	var number: int = self.find_rule("texture variants", name, _wardrobe.texture_names)
	if number < 0:
		return
	var chosen: int = -1
	if index != null:
		if not self._has_type(name, index, Variant.Type.TYPE_INT, "an int"):
			return
		chosen = index
		var count: int = _wardrobe.texture_counts[number]
		# With no textures an instance reads as 0, and a look that was read must be one that can be set.
		if chosen < 0 or chosen >= maxi(count, 1):
			guard.fail("the index is " + str(chosen) + ", and \"" + str(name) + "\" has " + str(count) + " textures. Count them from 0.")
	var slot: int = _wardrobe.texture_slots.names.find(name)
	_calls.append(_core.set_texture_variant.bind(_ids, slot, chosen))

func _has_type(name: String, value, kind: int, wanted: String) -> bool:
	if typeof(value) == kind:
		return true
	guard.fail("the value for \"" + str(name) + "\" is " + str(var_to_str(value)) + ". Pass " + str(wanted) + ", or null.")
	return false

const PARTS: Array[String] = ["variants", "meshes", "colors", "textures"]
