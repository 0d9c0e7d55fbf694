# Built from src/nodes/event_commands.ts. Edit the source and run "npm run build".
@tool
## Hands collected events to the game.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _EventLog = preload("res://addons/gat/core/play/event_log.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdGuard = preload("res://addons/gat/nodes/crowd_guard.gd")

var _state: _CrowdState

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state

func take(event: StringName, groups: int, space: Transform3D, center: Vector3, radius: float) -> GatEventBatch:
	var batch: GatEventBatch = GatEventBatch.new()
	var name: String = String(event)
	var guard: _CrowdGuard = _CrowdGuard.new(_state)
	if guard.check_players(PackedInt32Array()) and not _state.event_names.collected.has(name):
		guard.fail("the crowd does not collect them. Add the name to collected_events first. " + str(self._suggest(name)))
	guard.check_finite(center.is_finite(), center)
	guard.check_distance("the radius", radius)
	if not guard.is_clean() and not guard.passes("take the events \"" + str(event) + "\""):
		return batch
	var core = _state.core
	batch.ids = core.take_events(_state.event_names.number_of(name), groups, space, center, radius)
	batch.positions = core.list_event_positions().to_vector3_array()
	batch.ages = core.list_event_ages()
	batch._name = name
	batch._slots = core.list_event_slots()
	batch._indices = core.list_event_indices()
	batch._clips = _state.playback.table.clips
	var lost: int = core.take_lost_event_count()
	if lost > 0:
		push_warning("" + str(lost) + " events were lost, since " + str(_EventLog.MOST_ENTRIES) + " were waiting. Take each name in collected_events every frame.")
	return batch

func _suggest(name: String) -> String:
	var collected: PackedStringArray = _state.event_names.collected
	return "" if collected.is_empty() else _Names.suggest(name, collected)
