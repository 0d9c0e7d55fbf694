# Built from src/nodes/dress/dress_commands.ts. Edit the source and run "npm run build".
@tool
## Reads and overrules what a variation gives instances, flashes them and sets their bars. A null leaves a part to the rules.
extends RefCounted

const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Wardrobe = preload("res://addons/gat/playback/dress/wardrobe.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")
const _LookChange = preload("res://addons/gat/nodes/dress/look_change.gd")

var _state: _CrowdState
var _wardrobe: _Wardrobe

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_wardrobe = state.wardrobe

func set_variant(ids: PackedInt32Array, group: StringName, mesh) -> void:
	var change: _LookChange = _LookChange.new(_state, ids)
	change.choose(String(group), mesh)
	change.apply("" + str("clear" if mesh == null else "choose") + " the \"" + str(group) + "\" of %")

func clear_mesh(ids: PackedInt32Array, mesh: StringName) -> void:
	var change: _LookChange = _LookChange.new(_state, ids)
	change.show(String(mesh), null)
	change.apply("clear the visibility of \"" + str(mesh) + "\" on %")

func set_color(ids: PackedInt32Array, region: StringName, color) -> void:
	var change: _LookChange = _LookChange.new(_state, ids)
	change.paint(String(region), color)
	change.apply("" + str("clear" if color == null else "set") + " the colour of \"" + str(region) + "\" on %")

func set_texture(ids: PackedInt32Array, name: StringName, index) -> void:
	var change: _LookChange = _LookChange.new(_state, ids)
	change.choose_texture(String(name), index)
	change.apply("" + str("clear" if index == null else "choose") + " the \"" + str(name) + "\" of %")

func set_look(ids: PackedInt32Array, look: Dictionary) -> void:
	var change: _LookChange = _LookChange.new(_state, ids)
	change.take(look)
	change.apply("set the look of %")

func reset_look(ids: PackedInt32Array) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_ids(ids)
	if not guard.passes("reset the look of %", ids):
		return
	var switched: Dictionary = {}
	for marker in self._list_markers():
		switched.set(marker, PackedInt32Array())
		for id in ids:
			if _state.core.is_switched(id, marker):
				switched.get(marker).append(id)
	_state.core.release_looks(ids)
	for kept in switched.keys():
		_state.core.set_switched(switched.get(kept), kept, true)

func get_variant(id: int, group: StringName) -> StringName:
	var index: int = self._find_rule(id, "group", group, _wardrobe.group_names)
	return StringName("") if index < 0 else self._find_worn(id, index)

func get_color(id: int, region: StringName) -> Color:
	var index: int = self._find_rule(id, "colour region", region, _wardrobe.region_names)
	return _state.core.get_region_color(id, index)

func get_texture(id: int, name: StringName) -> int:
	var index: int = self._find_rule(id, "texture variants", name, _wardrobe.texture_names)
	return -1 if index < 0 else _state.core.get_texture_variant(id, index)

## A group's meshes are listed only where "variants" does not tell all, so that one edit of that is enough.
func get_look(id: int) -> Dictionary:
	var look: Dictionary = {}
	if not _CrowdGuard.new(_state).has(id, "get the look of %"):
		return look
	for part in _LookChange.PARTS:
		look.set(part, {})
	var names: PackedStringArray = _state.switch_names
	var meshes = look.get("meshes")
	var markers: PackedInt32Array = self._list_markers()
	for index in range(names.size()):
		if names[index] != "" and not meshes.has(names[index]) and not markers.has(index):
			meshes.set(StringName(names[index]), self._is_worn(id, index))
	for group in range(_wardrobe.group_names.size()):
		var worn: StringName = self._find_worn(id, group)
		(look.get("variants")).set(StringName(_wardrobe.group_names[group]), worn)
		for member in _wardrobe.group_members[group]:
			if names[member] == String(worn) or not self._is_worn(id, member):
				meshes.erase(names[member])
	for region in _wardrobe.region_names:
		(look.get("colors")).set(StringName(region), self.get_color(id, StringName(region)))
	for name in _wardrobe.texture_names:
		(look.get("textures")).set(StringName(name), self.get_texture(id, StringName(name)))
	return look

## The switches of rings and bars, which are no part of a look.
func _list_markers() -> PackedInt32Array:
	var markers: PackedInt32Array = PackedInt32Array()
	for number in range(_state.attachments.size()):
		var attachment: GatAttachment = _state.attachments[number]
		if attachment != null and attachment._is_marker():
			markers.append(_Looks.FIRST_ATTACHMENT + number)
	return markers

func flash(ids: PackedInt32Array, color: Color, seconds: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_ids(ids)
	for channel in [color.r, color.g, color.b]:
		guard.check_range("a channel of the colour", channel, 0.0, BRIGHTEST_FLASH)
	guard.check_range("the colour's alpha", color.a, 0.0, 1.0)
	guard.check_duration("the duration", seconds)
	if guard.passes("flash %", ids):
		_state.core.flash(ids, _state.core.get_clock(), color, seconds)

## `selected` is the ids with the removed ones still in their places. `values` has one for each of those, or one for all.
func set_bars(ids: PackedInt32Array, selected: PackedInt32Array, bar: StringName, values: PackedFloat32Array) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if values.size() != 1 and values.size() != selected.size():
		guard.fail("there are " + str(values.size()) + " values. Pass one for each instance.")
	var bad: int = _state.core.find_beyond(values, LARGEST_FLOAT)
	if bad >= 0:
		guard.check_finite(false, values[bad])
	var slot: int = self._find_bar(guard, ids, bar, "set")
	if slot >= 0:
		_state.core.set_bars(selected, slot, values)

## Nothing for a bad call.
func read_bars(ids: PackedInt32Array, selected: PackedInt32Array, bar: StringName) -> PackedFloat32Array:
	var slot: int = self._find_bar(_CrowdGuard.new(_state), ids, bar, "get")
	return PackedFloat32Array() if slot < 0 else _state.core.read_bars(selected, slot)

## Ends a call's checks. Returns the bar's slot, or -1 if any failed.
func _find_bar(guard: _CrowdGuard, ids: PackedInt32Array, bar: StringName, verb: String) -> int:
	guard.check_ids(ids)
	var names: PackedStringArray = _wardrobe.bar_names
	if names.is_empty():
		guard.fail("the crowd has no bars. Add a GatHealthBar of that name to its attachments.")
	elif not names.has(String(bar)):
		guard.fail("the crowd has no such bar. " + str(_Names.suggest(String(bar), names)))
	if guard.is_clean():
		return _wardrobe.bar_slots.names.find(String(bar))
	guard.passes("" + str(verb) + " the bar \"" + str(bar) + "\" of %", ids)
	return -1

## For a query. Returns -1 if the id or the name is bad.
func _find_rule(id: int, kind: String, name: StringName, names: PackedStringArray) -> int:
	if _state.core.has_instance(id) and names.has(String(name)):
		return names.find(String(name))
	var change: _LookChange = _LookChange.new(_state, _CrowdGuard.one(id))
	change.find_rule(kind, String(name), names)
	change.apply("get the \"" + str(name) + "\" of %")
	return -1

func _find_worn(id: int, group: int) -> StringName:
	for member in _wardrobe.group_members[group]:
		if self._is_worn(id, member):
			return StringName(_state.switch_names[member])
	return StringName("")

func _is_worn(id: int, index: int) -> bool:
	return _state.core.is_switched(id, index) != _state.is_shown_by_default(index)

## Far past what makes a glow, and within what a half float holds.
const BRIGHTEST_FLASH: float = 100.0

const LARGEST_FLOAT: float = 1e39
