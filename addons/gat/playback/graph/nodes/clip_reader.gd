# Built from src/playback/graph/nodes/clip_reader.ts. Edit the source and run "npm run build".
@tool
## An Animation node. The rest of its entry in the table is filled in for each rig.
extends RefCounted

const _Node = preload("res://addons/gat/core/graph/node.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")

var node: int
var _path: String
var _name: StringName
# A custom timeline. Its length is 0 if there is none.
var _timeline: float = 0.0
var _loop_mode: int = -1
var _start_offset: float = 0.0
var _stretches: bool = true

func _init(source: AnimationNodeAnimation, path: String, plan: _Plan):
	# ERROR: Unsupported expression: SuperKeyword
	_path = path
	_name = StringName(source.animation)
	if _name == "":
		plan.refuse(path, "has no animation. Choose one for it.")
	if source.use_custom_timeline:
		_timeline = source.timeline_length
		_loop_mode = source.loop_mode
		_start_offset = source.start_offset
		_stretches = source.stretch_time_scale
		if not (_timeline >= 0.001):
			plan.refuse(path, "has a timeline of no length. Raise its Timeline Length.")
	node = plan.add_node(path, PackedInt32Array())
	plan.table[node + _Node.KIND] = _Node.KIND_CLIP
	plan.table[node + _Node.AT] = plan.add_clock(0.0)
	plan.table[node + _Node.CLIP_LOOP_MODE] = _loop_mode
	plan.set_flag(node + _Node.CLIP_IS_BACKWARDS, source.play_mode == AnimationNodeAnimation.PLAY_MODE_BACKWARD)
	plan.add_words(PackedFloat64Array([1.0, Animation.LOOP_NONE]))
	plan.outline.append(String(_name))

## Returns why the rig cannot play it, or an empty string.
func bind(clips: _ClipTable, table: PackedFloat64Array) -> String:
	var subject: String = _Plan.name_node(_path)
	var slot: int = clips.find_slot(_name)
	if slot < 0:
		var advice: String = _Names.suggest(String(_name), clips.rig._list_playable_names())
		return "" + str(subject) + " plays \"" + str(_name) + "\", but the character has no such clip. " + str(advice)
	var length: float = _timeline if _timeline > 0.0 else clips.lengths[slot]
	var span: float = 1.0 if _stretches else length / clips.lengths[slot]
	var start: float = (span * _start_offset) / length
	var is_section: bool = start >= 0.0 and start + span <= 1.0 + _FrameLayout.PHASE_EPSILON
	table[node + _Node.CLIP_SLOT] = slot
	table[node + _Node.CLIP_LENGTH] = length
	table[node + _Node.CLIP_START] = start
	table[node + _Node.CLIP_SPAN] = span
	table[node + _Node.CLIP_IS_SECTION] = float(is_section)
	var is_whole_loop: bool = _loop_mode == Animation.LOOP_LINEAR and is_equal_approx(span, 1.0)
	if _loop_mode <= Animation.LOOP_NONE or is_whole_loop or is_section:
		return ""
	return "" + str(subject) + " loops a timeline that runs past the ends of \"" + str(_name) + "\". Change its Start Offset or Timeline Length."
