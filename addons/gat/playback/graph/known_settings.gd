# Built from src/playback/graph/known_settings.ts. Edit the source and run "npm run build".
@tool
## Names the settings of an animation node that a crowd does not follow, such as those of a later Godot.
extends RefCounted

const _Plan = preload("res://addons/gat/playback/graph/plan.gd")

## `source` is a node, or one of its transitions.
static func check(source: Resource, path: String, plan: _Plan) -> void:
	var known: RegEx = RegEx.create_from_string("^(" + str("|".join(PackedStringArray(NAMES))) + ")$")
	var owner: String = "has" if source is AnimationNode else "has a transition with"
	var script = source.get_script()
	for method in [] if script == null else script.get_script_method_list():
		if (method).get("name") == "_process":
			plan.warn(path, "has a script with _process(), and a crowd runs no code. It plays as if it had no script.")
	for property in source.get_property_list():
		if ((property.get("usage")) & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) == 0:
			continue
		var name: String = str(property.get("name"))
		var value = source.get(name)
		var is_followed: bool = value <= LAST_CHOICES.get(name) if LAST_CHOICES.has(name) else known.search(name) != null or (name == "abort_on_reset" and is_abort_idle())
		if is_followed or is_default(source, name):
			continue
		var way_out: String = "It plays without it. Reset the property, or update the add-on."
		plan.warn(path, "" + str(owner) + " " + str(name) + " set to " + str(value) + ", which this version of Gat Crowds does not know. " + str(way_out))

## In Godot 4.6 a OneShot's abort_on_reset has no effect.
static func is_abort_idle() -> bool:
	return (Engine.get_version_info().get("hex")) < GODOT_4_7

static func is_default(source: Resource, name: String) -> bool:
	var usual = ClassDB.class_get_property_default_value(source.get_class(), name)
	# With no default to go by, a setting that is off does nothing.
	if usual == null:
		return not (source.get(name))
	return typeof(usual) == typeof(source.get(name)) and usual == source.get(name)

const GODOT_4_7: int = 0x040700

## The last value that is known of each enum.
const LAST_CHOICES: Dictionary = {
	"advance_mode": 2,
	"blend_mode": 2,
	"loop_mode": 2,
	"mix_mode": 1,
	"play_mode": 1,
	"state_machine_type": 2,
	"switch_mode": 2,
	"sync_mode": 3,
}

## Patterns of the settings that are followed, or that change nothing in what plays.
const NAMES: Array[String] = ["script|resource_\\w+|metadata/.+|graph_offset|snap|(min|max)_space|(value|x|y)_label", "sync|filter_enabled|filters|explicit_elapse|nodes/[^/]+/(node|position)|node_connections", "animation|advance_on_start|use_custom_timeline|timeline_length|stretch_time_scale|start_offset", "fade(in|out)_(time|curve)|break_loop_at_end|autorestart(_delay|_random_delay)?", "xfade_(time|curve)|allow_transition_to_self|input_count|input_\\d+/(name|auto_advance|break_loop_at_end|reset)", "blend_point_\\d+/(node|pos|name)|auto_triangles|triangles|cyclic_length", "states/[^/]+/(node|position)|transitions|reset_ends|reset|priority|advance_(condition|expression)"]
