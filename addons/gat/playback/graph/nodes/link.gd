# Built from src/playback/graph/nodes/link.ts. Edit the source and run "npm run build".
@tool
## One transition of a state machine.
extends RefCounted

const _Fade = preload("res://addons/gat/playback/graph/fade.gd")
const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")

var target: int
var fade: _Fade
var priority: int
var resets: bool
var breaks_loop: bool
var is_automatic: bool
var waits_for_end: bool
var is_synced: bool
## The address of its condition, or -1.
var condition: int = -1

## `path` is the machine's.
func _init(source: AnimationNodeStateMachineTransition, target_state: int, path: String, plan: _Plan):
	# ERROR: Unsupported expression: SuperKeyword
	target = target_state
	fade = _Fade.new(source.xfade_time, source.xfade_curve, false)
	priority = source.priority
	resets = source.reset
	breaks_loop = source.break_loop_at_end
	is_automatic = source.advance_mode == AnimationNodeStateMachineTransition.ADVANCE_MODE_AUTO
	waits_for_end = source.switch_mode == AnimationNodeStateMachineTransition.SWITCH_MODE_AT_END
	is_synced = source.switch_mode == AnimationNodeStateMachineTransition.SWITCH_MODE_SYNC
	if source.advance_condition != "":
		condition = plan.add_value("" + str(path) + "conditions/" + str(source.advance_condition), _Parameter.FLAG, 0.0)

func is_open(words: PackedFloat64Array) -> bool:
	return is_automatic and (condition < 0 or words[condition] != 0.0)
