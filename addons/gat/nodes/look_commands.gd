# Built from src/nodes/look_commands.ts. Edit the source and run "npm run build".
@tool
## Commands on how instances look. Each checks all its arguments, then acts on every id.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _ShapeValues = preload("res://addons/gat/playback/shape_values.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState
var _guard: _CrowdGuard

func _init(state: _CrowdState, guard: _CrowdGuard):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_guard = guard

func set_visible(ids: PackedInt32Array, is_shown: bool) -> void:
	if self._passes("show or hide %", ids):
		for id in ids:
			_state.looks.set_shown(id, is_shown)

## `word` is LOOK_COLOR or LOOK_CUSTOM.
func set_color(ids: PackedInt32Array, word: int, color: Color, action: String) -> void:
	_guard.check_finite(Vector4(color.r, color.g, color.b, color.a).is_finite(), color)
	if self._passes(action, ids):
		for id in ids:
			_state.looks.set_color(id, word, color)

func fade(ids: PackedInt32Array, alpha: float, seconds: float, delay: float) -> void:
	_guard.check_range("alpha", alpha, 0.0, 1.0)
	_guard.check_duration("the time", seconds)
	_guard.check_duration("the delay", delay)
	if not self._passes("set the alpha of %", ids):
		return
	for id in ids:
		_state.looks.fade_alpha(id, _state.get_clock(), alpha, seconds, delay)

func set_mesh_visible(ids: PackedInt32Array, mesh: StringName, is_shown: bool) -> void:
	var index: int = _guard.find_switch(mesh)
	if not self._passes("show or hide \"" + str(mesh) + "\" on %", ids):
		return
	for id in ids:
		_state.looks.set_switched(id, index, is_shown != _state.is_shown_by_default(index))

## `values` has one for each id, or one for all.
func set_shape(ids: PackedInt32Array, shape: StringName, values: PackedFloat32Array) -> void:
	var shapes: _ShapeValues = _state.looks.shapes
	if values.size() != 1 and values.size() != ids.size():
		_guard.fail("there are " + str(values.size()) + " values. Pass one for each instance.")
	for value in values:
		if not (absf(value) <= _ShapeValues.MAX_VALUE):
			_guard.check_range("the value", value, -_ShapeValues.MAX_VALUE, _ShapeValues.MAX_VALUE)
	var room: int = floori(float(_ShapeValues.MAX_WORDS) / maxi(shapes.names.size(), 1))
	if _state.looks.records.count > room:
		_guard.fail("with " + str(shapes.names.size()) + " blend shapes, a crowd can set those of " + str(room) + " instances. Split it.")
	var index: int = self.find_shape(ids, shape, "set")
	if index >= 0:
		for place in range(ids.size()):
			shapes.set_value(ids[place], index, values[place % values.size()])

func clear_shape(ids: PackedInt32Array, shape: StringName) -> void:
	var index: int = self.find_shape(ids, shape, "clear")
	if index >= 0:
		for id in ids:
			_state.looks.shapes.set_value(id, index, _FrameLayout.SHAPE_UNSET)

## Ends a call's checks. Returns -1 if any failed.
func find_shape(ids: PackedInt32Array, shape: StringName, verb: String) -> int:
	var names: PackedStringArray = _state.looks.shapes.names
	var index: int = names.find(String(shape))
	if _guard.check_players(ids) and index < 0:
		_guard.fail_name("blend shape", String(shape), names)
	if _guard.is_clean():
		return index
	_guard.passes("" + str(verb) + " the blend shape \"" + str(shape) + "\" of %", ids)
	return -1

func remove(ids: PackedInt32Array) -> void:
	if not self._passes("remove %", ids):
		return
	for id in ids:
		if _state.looks.has_instance(id):
			_state.remove_instance(id)

func _passes(action: String, ids: PackedInt32Array) -> bool:
	_guard.check_ids(ids)
	return _guard.passes(action, ids)
