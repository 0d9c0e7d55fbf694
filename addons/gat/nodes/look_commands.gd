# Built from src/nodes/look_commands.ts. Edit the source and run "npm run build".
@tool
## Commands on how instances look. Each checks all its arguments, then acts on every id.
extends RefCounted

const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _Shapes = preload("res://addons/gat/core/space/shapes.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _AppearanceQuery = preload("res://addons/gat/playback/appearance_query.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _ShapeQuery = preload("res://addons/gat/playback/shape_query.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state

func set_visible(ids: PackedInt32Array, is_shown: bool) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if self._passes(guard, "show or hide %", ids):
		_state.core.set_shown(ids, is_shown)

func is_visible(id: int) -> bool:
	return self._has(id, "get the visibility of %") and _state.core.is_shown(id)

func get_color(id: int) -> Color:
	return _state.core.get_color(id, false) if self._has(id, "get the colour of %") else Color.WHITE

func get_custom_data(id: int) -> Color:
	return _state.core.get_color(id, true) if self._has(id, "get the custom data of %") else Color()

func get_alpha(id: int) -> float:
	return _state.core.get_alpha(id, _state.core.get_clock()) if self._has(id, "get the alpha of %") else 0.0

## Sets the colour, or the custom data.
func set_color(ids: PackedInt32Array, is_custom: bool, color: Color) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_finite(Vector4(color.r, color.g, color.b, color.a).is_finite(), color)
	if self._passes(guard, "set the custom data of %" if is_custom else "set the colour of %", ids):
		_state.core.set_color(ids, is_custom, color)

func fade(ids: PackedInt32Array, alpha: float, seconds: float, delay: float) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	guard.check_range("alpha", alpha, 0.0, 1.0)
	guard.check_duration("the time", seconds)
	guard.check_duration("the delay", delay)
	if not self._passes(guard, "set the alpha of %", ids):
		return
	_state.core.fade_alpha(ids, _state.core.get_clock(), alpha, seconds, delay)

func set_mesh_visible(ids: PackedInt32Array, mesh: StringName, is_shown: bool) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var index: int = guard.find_switch(mesh)
	if not self._passes(guard, "show or hide \"" + str(mesh) + "\" on %", ids):
		return
	_state.core.set_switched(ids, index, is_shown != _state.is_shown_by_default(index))

## Takes one id.
func is_mesh_visible(ids: PackedInt32Array, mesh: StringName) -> bool:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var index: int = guard.find_switch(mesh)
	if not self._passes(guard, "get the visibility of \"" + str(mesh) + "\" on %", ids):
		return false
	if _state.core.is_switched(ids[0], index) == _state.is_shown_by_default(index):
		return false
	return index >= _Looks.FIRST_ATTACHMENT or _AppearanceQuery.new(_state, ids[0]).is_mesh_shown(index)

## `selected` is the ids with the removed ones still in their places. `values` has one for each of those, or one for all.
func set_shape(ids: PackedInt32Array, selected: PackedInt32Array, shape: StringName, values: PackedFloat32Array) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if values.size() != 1 and values.size() != selected.size():
		guard.fail("there are " + str(values.size()) + " values. Pass one for each instance.")
	var bad: int = _state.core.find_bad_shape_value(values)
	if bad >= 0:
		guard.check_range("the value", values[bad], -_Shapes.MAX_VALUE, _Shapes.MAX_VALUE)
	var shapes: int = _state.shapes.names.size()
	var room: int = floori(float(_Shapes.MAX_WORDS) / maxi(shapes, 1))
	if _state.core.get_count() > room:
		guard.fail("with " + str(shapes) + " blend shapes, a crowd can set those of " + str(room) + " instances. Split it.")
	var index: int = self._find_shape(guard, ids, shape, "set")
	if index >= 0:
		_state.core.set_shape_values(selected, index, values)

func get_shape(id: int, shape: StringName) -> float:
	if self._find_shape(_CrowdGuard.new(_state), _CrowdGuard.one(id), shape, "get") < 0:
		return 0.0
	return _ShapeQuery.new(_state, id).get_named_value(String(shape))

func clear_shape(ids: PackedInt32Array, shape: StringName) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	var index: int = self._find_shape(guard, ids, shape, "clear")
	if index >= 0:
		_state.core.set_shape_values(ids, index, PackedFloat32Array([_FrameLayout.SHAPE_UNSET]))

## Ends a call's checks. Returns -1 if any failed.
func _find_shape(guard: _CrowdGuard, ids: PackedInt32Array, shape: StringName, verb: String) -> int:
	var names: PackedStringArray = _state.shapes.names
	var index: int = names.find(String(shape))
	if guard.check_players(ids) and index < 0:
		guard.fail_name("blend shape", String(shape), names)
	if guard.is_clean():
		return index
	guard.passes("" + str(verb) + " the blend shape \"" + str(shape) + "\" of %", ids)
	return -1

func remove(ids: PackedInt32Array) -> void:
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if self._passes(guard, "remove %", ids):
		_state.remove_instances(ids)

func _has(id: int, action: String) -> bool:
	return _state.core.has_instance(id) or _CrowdGuard.new(_state).has(id, action)

func _passes(guard: _CrowdGuard, action: String, ids: PackedInt32Array) -> bool:
	guard.check_ids(ids)
	return guard.passes(action, ids)
