# Built from src/playback/graph/nodes/branch_reader.ts. Edit the source and run "npm run build".
@tool
## Reads the nodes of a blend tree that have input ports.
extends RefCounted

const _GraphWords = preload("res://addons/gat/core/graph/graph_words.gd")
const _Node = preload("res://addons/gat/core/graph/node.gd")
const _Walk = preload("res://addons/gat/core/graph/walk.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _FadeReader = preload("res://addons/gat/playback/graph/nodes/fade_reader.gd")

static func read(source: AnimationNode, node: int, plan: _Plan) -> void:
	var path: String = plan.paths.get(node)
	var at: int = 0
	if source is AnimationNodeSync:
		plan.set_flag(node + _Node.IS_SYNCED, source.sync)
	if source is AnimationNodeOneShot:
		at = read_shot(source, node, path, plan)
	elif source is AnimationNodeTransition:
		at = read_selector(source, node, path, plan)
	elif source is AnimationNodeTimeSeek:
		at = read_seek(source, node, path, plan)
	elif source is AnimationNodeSync:
		at = read_blend(source, node, path, plan)
	else:
		at = plan.add_value("" + str(path) + "scale", _Node.NUMBER, 1.0, _Node.LARGEST_FACTOR)
	plan.table[node + _Node.AT] = at

## Returns the address of its words, as the others do.
static func read_blend(source: AnimationNode, node: int, path: String, plan: _Plan) -> int:
	var verb: String = source.get_class().trim_prefix("AnimationNode").left(-1).to_lower()
	plan.set_flag(node + _Node.IS_ADDED, verb != "blend")
	plan.table[node + _Node.MOST_AT_ONCE] = 2.0
	# The engine offers no filter on a Blend3, and ignores one that is set.
	if not (source is AnimationNodeBlend3):
		plan.add_filter(source, node)
	return plan.add_value("" + str(path) + str(verb) + "_amount", _Node.NUMBER, 0.0, _Node.LARGEST_FACTOR)

static func read_seek(source: AnimationNodeTimeSeek, node: int, path: String, plan: _Plan) -> int:
	plan.table[node + _Node.SEEK_LEAST] = _GraphWords.LEAST_SEEK if source.explicit_elapse else _GraphWords.RESET
	var at: int = plan.add_words(PackedFloat64Array([_GraphWords.NO_SEEK]))
	plan.expose("" + str(path) + "seek_request", _Node.NUMBER, at, at, PackedStringArray())
	return at

static func read_shot(source: AnimationNodeOneShot, node: int, path: String, plan: _Plan) -> int:
	var table: PackedFloat64Array = plan.table
	table[node + _Node.SHOT_FADE_IN] = _FadeReader.read(source.fadein_time, source.fadein_curve, false, table)
	table[node + _Node.SHOT_FADE_OUT] = _FadeReader.read(source.fadeout_time, source.fadeout_curve, false, table)
	table[node + _Node.SHOT_DELAY] = source.autorestart_delay if source.autorestart else INF
	table[node + _Node.SHOT_RANDOM_DELAY] = source.autorestart_random_delay
	table[node + _Node.MOST_AT_ONCE] = 2.0
	plan.set_flag(node + _Node.SHOT_BREAKS_LOOP, source.break_loop_at_end)
	plan.set_flag(node + _Node.IS_ADDED, source.mix_mode == AnimationNodeOneShot.MIX_MODE_ADD)
	if source.autorestart and source.autorestart_random_delay > 0.0:
		plan.set_flag(_Node.HAS_CHANCE, true)
	plan.add_filter(source, node)
	var at: int = plan.add_words(PackedFloat64Array([AnimationNodeOneShot.ONE_SHOT_REQUEST_NONE, 0.0, 0.0]))
	plan.add_clock(0.0)
	plan.add_clock(INF)
	plan.expose("" + str(path) + "request", _Node.CHOICE, at, at, PackedStringArray(["None", "Fire", "Abort", "Fade Out"]))
	plan.expose("" + str(path) + "active", _Node.FLAG, -1, at + _GraphWords.SHOT_ACTIVE, PackedStringArray())
	plan.expose("" + str(path) + "internal_active", _Node.FLAG, -1, at + _GraphWords.SHOT_HOLDING, PackedStringArray())
	return at

static func read_selector(source: AnimationNodeTransition, node: int, path: String, plan: _Plan) -> int:
	var table: PackedFloat64Array = plan.table
	table[node + _Node.SELECTOR_FADE] = _FadeReader.read(source.xfade_time, source.xfade_curve, true, table)
	if source.xfade_time > 0.0:
		table[node + _Node.MOST_AT_ONCE] = 2.0
	plan.set_flag(node + _Node.ALLOWS_SELF, source.allow_transition_to_self)
	var names: PackedStringArray = PackedStringArray()
	for index in range(plan.get_tag(node + _Node.INPUT_COUNT)):
		var input: int = plan.find_input(node, index)
		names.append(source.get_input_name(index))
		plan.set_flag(input + _Node.INPUT_RESETS, source.is_input_reset(index))
		plan.set_flag(input + _Node.INPUT_ADVANCES, source.is_input_set_as_auto_advance(index))
		plan.set_flag(input + _Node.INPUT_BREAKS_LOOP, source.is_input_loop_broken_at_end(index))
	if names.is_empty():
		plan.refuse(path, "has no inputs. Add some to it.")
	var at: int = plan.add_words(PackedFloat64Array([-1.0, 0.0, 0.0, -1.0, 0.0]))
	plan.add_clock(0.0)
	plan.limit([at, at + _GraphWords.SELECTOR_PREVIOUS], -1, names.size() - 1)
	plan.limit([at + _GraphWords.SELECTOR_CURRENT], 0, names.size() - 1)
	plan.limit([at + _GraphWords.SELECTOR_PREVIOUS_ROLE], 0, _Walk.SILENT)
	plan.expose("" + str(path) + "transition_request", _Node.NAME, at, at, names)
	plan.expose("" + str(path) + "current_state", _Node.NAME, -1, at + _GraphWords.SELECTOR_CURRENT, names)
	plan.expose("" + str(path) + "current_index", _Node.CHOICE, -1, at + _GraphWords.SELECTOR_CURRENT, names)
	return at
