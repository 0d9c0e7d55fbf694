# Built from src/bake/scene/mixer_settings.ts. Edit the source and run "npm run build".
@tool
## Names the settings of a scene's mixers that a character does not store. One that is unknown here is named too.
extends RefCounted

const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")

static func report_all(mixers: Array[AnimationMixer], report: _BakeReport) -> void:
	var starting: PackedStringArray = PackedStringArray()
	for mixer in mixers:
		if mixer is AnimationPlayer and mixer.active and String(mixer.autoplay) != "":
			starting.append(mixer.name)
		if not (mixer is AnimationTree):
			_report_player(mixer, report)
		elif mixer.active and mixer.get("tree_root") != null:
			report.warn("The AnimationTree \"" + str(mixer.name) + "\" is not part of the character. Set the crowd's graph to GatGraph.from_tree() of it.")
	if starting.size() < 2:
		return
	var names: String = "\", \"".join(starting)
	report.warn("The players \"" + str(names) + "\" play at once, but each of their clips is baked alone. Merge the clips, or play the others as overrides.")

static func _report_player(player: AnimationMixer, report: _BakeReport) -> void:
	var same: PackedStringArray = PackedStringArray()
	var others: PackedStringArray = PackedStringArray()
	for name in _list_changed(player):
		if ON_CROWD.has(name):
			same.append(name)
		elif name != "blend_times" and not name.begins_with("next/"):
			others.append(name)
		else:
			report.warn("The blend times and next animations of \"" + str(player.name) + "\" are not baked. Give play() a blend time, and call queue().")
	var start: String = "These settings of \"" + str(player.name) + "\" are not baked: "
	if not same.is_empty():
		report.warn(start + ", ".join(same) + ". Set the properties of the same names on the crowd.")
	if not others.is_empty():
		report.warn(start + ", ".join(others) + ". A crowd plays as with their defaults.")

static func _list_changed(player: AnimationMixer) -> PackedStringArray:
	var plain: Node = ClassDB.instantiate(player.get_class())
	var known: PackedStringArray = PackedStringArray(HARMLESS)
	for property in ClassDB.class_get_property_list("Node"):
		known.append(str(property.get("name")))
	var changed: PackedStringArray = PackedStringArray()
	for property in player.get_property_list():
		var name: String = str(property.get("name"))
		var usage: int = property.get("usage")
		if (usage & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) == 0 or known.has(name.get_slice("/", 0)):
			continue
		if (usage & PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE) != 0:
			continue
		if player.get(name) != plain.get(name):
			changed.append(name)
	plain.free()
	return changed

const ON_CROWD: Array[String] = ["autoplay", "speed_scale", "playback_default_blend_time", "root_motion_track", "root_motion_local"]

## They are baked, or say only when and whether the player runs. Capture is judged with its tracks.
const HARMLESS: Array[String] = ["script", "metadata", "libraries", "root_node", "active", "reset_on_save", "audio_max_polyphony", "callback_mode_process", "callback_mode_method", "movie_quit_on_finish", "playback_auto_capture", "playback_auto_capture_duration", "playback_auto_capture_ease_type", "playback_auto_capture_transition_type"]
