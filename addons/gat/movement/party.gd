# Built from src/movement/party.ts. Edit the source and run "npm run build".
@tool
## A crowd as a member of a navigation. It lasts as long as the crowd, which may join and leave any number of times.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Core = preload("res://addons/gat/core/core.gd")
const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _GaitSetup = preload("res://addons/gat/movement/gait_setup.gd")
const _MotionFeed = preload("res://addons/gat/movement/motion_feed.gd")
const _SavedPart = preload("res://addons/gat/movement/saved_part.gd")
const _Stepper = preload("res://addons/gat/movement/stepper.gd")

## It has a navigator now, which knows of no earlier orders but those of a loaded state. `post` works.
signal joined
## It has no navigator any more.
signal left
## A step is about to start. What a handler posts is in time for it.
signal stepping(seconds: float)
## Has the records of the inbox's `news`.
signal reported(news: PackedInt64Array)
## Null while the crowd has no navigation.
var stepper: _Stepper = null
## Its number in the navigator.
var index: int = -1
## The object id of each party's crowd, or 0. The simulation keeps it up to date.
var crowd_ids: PackedInt64Array = PackedInt64Array()
## It may be freed while a selection keeps this.
var crowd: Node3D
var state: _CrowdState
## The crowd's own, or one with the default values.
var locomotion: GatLocomotion = GatLocomotion.new()
var gaits: _GaitSetup
var feed: _MotionFeed
## By the name under which each is saved.
var saved_parts: Dictionary = {}
## The number of its step that is under way, or 0.
var step: int = 0
## Reports whose signals have yet to be emitted.
var news: PackedInt64Array = PackedInt64Array()
## How many agents the navigator will have for it, once all that is posted has run.
var posted_count: int = 0
## The command that loaded its agents, until another is posted for it.
var last_load: Callable = Callable()
## True from when it loads a moving state with no navigation, until it joins one.
var awaits_navigation: bool = false
var _core
var _has_own_locomotion: bool = false
var _mode: int = _Agent.MODE_ACTIVE
var _is_led: bool = false
var _is_previewed: bool = false

func _init(crowd: Node3D, state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	self.crowd = crowd
	self.state = state
	_core = state.core
	gaits = _GaitSetup.new(state)
	feed = _MotionFeed.new(state.core)

## Why the crowd cannot take orders, or an empty string.
func find_problem() -> String:
	if stepper != null:
		return ""
	if Engine.is_editor_hint():
		return "in the editor, a crowd moves only in a preview. Turn on its navigation's preview."
	return "the crowd has no navigation. Set its navigation to a GatNavigation3D first."

## The crowd of a party of the same navigation, or null.
func find_crowd(party: int) -> Node3D:
	return (instance_from_id(crowd_ids[party])) if party >= 0 and party < crowd_ids.size() else null

## Has the navigator run a command before its next step, after it has learnt what scripts did to the instances.
func post(command: Callable) -> void:
	if stepper == null:
		return
	self.post_changes()
	last_load = Callable()
	stepper.post(command)

## Call for instances that get a new order. What a step under way reports about their old one is then dropped.
func note_ordered(ids: PackedInt32Array) -> void:
	if step != 0:
		_core.note_ordered(ids)

## From the crowd's own space to the global one.
func find_space() -> Transform3D:
	return crowd.global_transform if crowd.is_inside_tree() else crowd.transform

func post_changes() -> void:
	var space: Transform3D = self.find_space()
	if _core.is_link_current(space):
		return
	if _mode != _Agent.MODE_ABSENT and space.is_finite() and not _core.is_link_in_space(space):
		# What is left of the last step is in the old space.
		if feed.has_waiting():
			self._post_gathered()
		feed.finish()
		_core.move_link(space)
	self._post_gathered()

## Takes the crowd's own, or null.
func follow_locomotion(own: GatLocomotion) -> void:
	if own != null:
		locomotion = own
	elif _has_own_locomotion:
		locomotion = GatLocomotion.new()
	_has_own_locomotion = own != null
	self.follow_gaits()
	if stepper == null:
		return
	var body: GatLocomotion = locomotion
	var settings: Array = [index, body.radius, body.mass, body.speed, body.speed_variation]
	settings.append_array([body.acceleration, body.turn_rate, body.height])
	stepper.post(Callable(stepper.navigator, "set_party").bindv(settings))

## Call whenever what the locomotion names may have changed.
func follow_gaits() -> void:
	var has_agents: bool = stepper != null or awaits_navigation
	gaits.follow(locomotion if _has_own_locomotion and has_agents and not _is_led else null)

## Takes an agent's mode, for all of its instances. Those of a crowd that `is_led` by nodes are only obstacles.
func set_mode(mode: int, is_led: bool) -> void:
	if mode == _mode and is_led == _is_led:
		return
	_mode = mode
	_core.set_crowd_mode(mode)
	if is_led == _is_led:
		return
	_is_led = is_led
	state.ticks.set_stepped(not is_led)
	self.follow_gaits()

## The navigator must have been told to add the party.
func enter(stepper: _Stepper, index: int, crowd_ids: PackedInt64Array) -> void:
	self.stepper = stepper
	self.index = index
	self.crowd_ids = crowd_ids
	posted_count = 0
	awaits_navigation = false
	_is_previewed = Engine.is_editor_hint()
	if _is_previewed:
		_core.keep_homes()
	_core.open_link()
	state.ticks.set_stepped(true)
	self.follow_locomotion(locomotion if _has_own_locomotion else null)

## The instances stay where they are, or after a preview go back to where they were placed.
func exit() -> void:
	self._post_gathered()
	feed.finish()
	self.forget_step()
	if _is_previewed:
		_core.return_home()
	_core.close_link()
	state.ticks.set_stepped(false)
	stepper = null
	index = -1
	crowd_ids = PackedInt64Array()
	_mode = _Agent.MODE_ACTIVE
	_is_led = false
	_is_previewed = false
	self.follow_gaits()
	left.emit()

func forget_step() -> void:
	step = 0
	last_load = Callable()
	news = PackedInt64Array()
	feed.stop()

## The rows that a scene saves. A preview does not change them.
func read_placed_rows() -> PackedFloat32Array:
	if not _is_previewed:
		return _core.read_rows(_core.get_count())
	self._post_gathered()
	return _core.read_homes()

## Takes the results of its step. `crowd_ids` are the parties' as that step started.
func receive(motion: PackedFloat32Array, reports: PackedInt32Array, crowd_ids: PackedInt64Array, may_spread: bool) -> void:
	self.finish_motion()
	var most_at_once: int = MOST_AT_ONCE if state.is_native else MOST_AT_ONCE_AS_SCRIPT
	var spreads: bool = may_spread and _core.get_count() > most_at_once
	feed.begin(PackedFloat32Array() if _is_led else motion, step, spreads)
	if not spreads:
		self.finish_motion()
	if _is_led:
		feed.stop()
	if not reports.is_empty():
		news.append_array(_core.receive_reports(reports, crowd_ids, step))
	step = 0

## `phase` is the share of a step that has passed since the last.
func show(phase: float, steps_per_tick: float) -> void:
	if feed.has_waiting():
		self.post_changes()
	feed.show(phase)
	state.ticks.note_steps(steps_per_tick)

func finish_motion() -> void:
	if feed.has_waiting():
		self.post_changes()
	feed.finish()

func _post_gathered() -> void:
	var stepper: _Stepper = self.stepper
	var changes: PackedFloat64Array = _core.take_link_changes()
	var count: int = _core.get_count()
	if changes.is_empty() and count == posted_count:
		return
	posted_count = count
	last_load = Callable()
	var navigator = stepper.navigator
	var index: int = self.index
	stepper.post(func(): navigator.apply_changes(index, count, changes))

## A larger crowd takes a step's motion over several frames.
const MOST_AT_ONCE: int = 8192

const MOST_AT_ONCE_AS_SCRIPT: int = 128
