# Built from src/nodes/look_commands.ts. Edit the source and run "npm run build".
@tool
## Commands on how instances look. Each checks all its arguments, then acts on every id.
extends RefCounted

const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState
var _guard: _CrowdGuard

func _init(state: _CrowdState, guard: _CrowdGuard):
	# ERROR: Unsupported expression: SuperKeyword
	self._state = state
	self._guard = guard

func set_visible(ids: PackedInt32Array, is_shown: bool) -> void:
	if self._passes("show or hide %", ids):
		for id in ids:
			self._state.looks.set_shown(id, is_shown)

## `word` is LOOK_COLOR or LOOK_CUSTOM.
func set_color(ids: PackedInt32Array, word: int, color: Color, action: String) -> void:
	self._guard.check_finite(Vector4(color.r, color.g, color.b, color.a).is_finite(), color)
	if self._passes(action, ids):
		for id in ids:
			self._state.looks.set_color(id, word, color)

func fade(ids: PackedInt32Array, alpha: float, seconds: float, delay: float) -> void:
	self._guard.check_range("alpha", alpha, 0.0, 1.0)
	self._guard.check_duration("the time", seconds)
	self._guard.check_duration("the delay", delay)
	if not self._passes("set the alpha of %", ids):
		return
	for id in ids:
		self._state.looks.fade_alpha(id, self._state.get_clock(), alpha, seconds, delay)

func set_mesh_visible(ids: PackedInt32Array, mesh: StringName, is_shown: bool) -> void:
	var index: int = self._guard.find_switch(mesh)
	if not self._passes("show or hide \"" + str(mesh) + "\" on %", ids):
		return
	for id in ids:
		self._state.looks.set_switched(id, index, is_shown != self._state.is_shown_by_default(index))

func remove(ids: PackedInt32Array) -> void:
	if not self._passes("remove %", ids):
		return
	for id in ids:
		if self._state.looks.has_instance(id):
			self._state.remove_instance(id)

func _passes(action: String, ids: PackedInt32Array) -> bool:
	self._guard.check_ids(ids)
	return self._guard.passes(action, ids)
