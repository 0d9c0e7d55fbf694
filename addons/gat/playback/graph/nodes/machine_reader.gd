# Built from src/playback/graph/nodes/machine_reader.ts. Edit the source and run "npm run build".
@tool
## Reads a state machine's states and transitions.
extends RefCounted

const _GraphWords = preload("res://addons/gat/core/graph/graph_words.gd")
const _Node = preload("res://addons/gat/core/graph/node.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _KnownSettings = preload("res://addons/gat/playback/graph/known_settings.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _FadeReader = preload("res://addons/gat/playback/graph/nodes/fade_reader.gd")

## Start and End, then the others by name.
static func list_states(source: AnimationNodeStateMachine) -> PackedStringArray:
	var ends: PackedStringArray = PackedStringArray(["Start", "End"])
	var others: PackedStringArray = PackedStringArray()
	for name in source.get_node_list():
		if not ends.has(name):
			others.append(name)
	others.sort()
	return (ends + others)

static func read(source: AnimationNodeStateMachine, node: int, plan: _Plan) -> void:
	var path: String = plan.paths.get(node)
	if source.state_machine_type == AnimationNodeStateMachine.STATE_MACHINE_TYPE_GROUPED:
		plan.refuse(path, "is a grouped state machine. Set its State Machine Type to Nested or Root.")
	var is_nested: bool = source.state_machine_type == AnimationNodeStateMachine.STATE_MACHINE_TYPE_NESTED
	plan.set_flag(node + _Node.MACHINE_IS_NESTED, is_nested)
	plan.set_flag(node + _Node.ALLOWS_SELF, source.allow_transition_to_self)
	plan.set_flag(node + _Node.MACHINE_RESETS_ENDS, source.reset_ends)
	var at: int = plan.add_words(PackedFloat64Array([-1.0, 0.0, -1.0, 0.0, -1.0, -1.0, -1.0, 0.0, -1.0, 0.0, 0.0]))
	plan.add_clock(0.0)
	plan.table[node + _Node.AT] = at
	var names: PackedStringArray = list_states(source)
	plan.expose("" + str(path) + "playback", _Node.NAME, at, at + _GraphWords.CURRENT, names)
	for index in range(names.size()):
		var state: int = plan.find_input(node, index)
		plan.table[state + _Node.X] = source.get_node_position(names[index]).x
		plan.table[state + _Node.Y] = source.get_node_position(names[index]).y
		plan.set_flag(state + _Node.STATE_IS_LAST, is_nested)
	var link_count: int = read_links(source, names, node, plan)
	for word in [_GraphWords.TRAVEL, _GraphWords.START, _GraphWords.CURRENT, _GraphWords.GOAL]:
		plan.limit([at + word], -1, names.size() - 1)
	plan.limit([at + _GraphWords.PREVIOUS], -1, -1 if link_count == 0 else names.size() - 1)
	plan.limit([at + _GraphWords.ORIGIN], 0, names.size() - 1)
	plan.limit([at + _GraphWords.LINK], -1, link_count - 1)

## Returns how many transitions are not disabled. Those are its links.
static func read_links(source: AnimationNodeStateMachine, names: PackedStringArray, node: int, plan: _Plan) -> int:
	var path: String = plan.paths.get(node)
	var table: PackedFloat64Array = plan.table
	var links: int = table.size()
	table[node + _Node.MACHINE_LINKS] = links
	table.resize(links + source.get_transition_count() * _Node.LINK_SIZE)
	# By state: where the address of its next link goes.
	var tails: Dictionary = {}
	var count: int = 0
	for index in range(source.get_transition_count()):
		var transition = source.get_transition(index)
		var origin: String = source.get_transition_from(index)
		var target: String = source.get_transition_to(index)
		var state: int = plan.find_input(node, names.find(origin))
		var link: int = links + count * _Node.LINK_SIZE
		read_link(transition, link, path, plan)
		_KnownSettings.check(transition, "" + str(path) + str(origin) + "/", plan)
		if table[link + _Node.LINK_IS_AUTOMATIC] != 0.0 and transition.advance_expression.strip_edges() != "":
			var cause: String = "has an advance expression on its transition to \"" + str(target) + "\", and a crowd runs no code."
			plan.refuse("" + str(path) + str(origin) + "/", "" + str(cause) + " Clear it, and use an Advance Condition.")
		plan.set_flag(state + _Node.STATE_IS_LAST, false)
		if transition.advance_mode == AnimationNodeStateMachineTransition.ADVANCE_MODE_DISABLED:
			continue
		table[link + _Node.LINK_TARGET] = names.find(target)
		table[link + _Node.LINK_NUMBER] = count
		table[tails.get(state, state + _Node.STATE_EXIT)] = link
		tails.set(state, link + _Node.LINK_NEXT)
		if transition.xfade_time > 0.0:
			table[node + _Node.MOST_AT_ONCE] = 2.0
		if transition.break_loop_at_end and table[link + _Node.LINK_WAITS_FOR_END] != 0.0:
			table[state + _Node.STATE_ROLE] = _FrameLayout.FLAG_EXACT
		plan.outline.append("" + str(origin) + ">" + str(target))
		count += 1
	return count

## `path` is the machine's.
static func read_link(source: AnimationNodeStateMachineTransition, link: int, path: String, plan: _Plan) -> void:
	var table: PackedFloat64Array = plan.table
	var condition: String = "" + str(path) + "conditions/" + str(source.advance_condition)
	var is_automatic: bool = source.advance_mode == AnimationNodeStateMachineTransition.ADVANCE_MODE_AUTO
	var mode: int = source.switch_mode
	table[link + _Node.LINK_FADE] = _FadeReader.read(source.xfade_time, source.xfade_curve, false, table)
	table[link + _Node.LINK_PRIORITY] = source.priority
	table[link + _Node.LINK_CONDITION] = 0 if source.advance_condition == "" else plan.add_value(condition, _Node.FLAG, 0.0, 1.0)
	plan.set_flag(link + _Node.LINK_RESETS, source.reset)
	plan.set_flag(link + _Node.LINK_BREAKS_LOOP, source.break_loop_at_end)
	plan.set_flag(link + _Node.LINK_IS_AUTOMATIC, is_automatic)
	plan.set_flag(link + _Node.LINK_WAITS_FOR_END, mode == AnimationNodeStateMachineTransition.SWITCH_MODE_AT_END)
	plan.set_flag(link + _Node.LINK_IS_SYNCED, mode == AnimationNodeStateMachineTransition.SWITCH_MODE_SYNC)
