# Built from src/playback/crowd_state.ts. Edit the source and run "npm run build".
@tool
## All that there is to a crowd, apart from its node and its drawing.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _Program = preload("res://addons/gat/playback/graph/program.gd")
const _Runner = preload("res://addons/gat/playback/graph/runner.gd")
const _SharedRun = preload("res://addons/gat/playback/graph/shared_run.gd")
const _IkGoals = preload("res://addons/gat/playback/ik/ik_goals.gd")
const _Looks = preload("res://addons/gat/playback/looks.gd")
const _Placements = preload("res://addons/gat/playback/placements.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _RootMotion = preload("res://addons/gat/playback/root_motion.gd")
const _RootStep = preload("res://addons/gat/playback/root_step.gd")

signal instance_removed(id: int)
signal graph_started
var placements: _Placements = _Placements.new()
var looks: _Looks = _Looks.new()
var ik: _IkGoals = _IkGoals.new()
var settings: _BlendSettings = _BlendSettings.new()
## Null while there is no character that can be played.
var playback: _Playback
var character: GatCharacter = null
var sequences: Array[GatSequence] = []
var attachments: Array[GatAttachment] = []
## What each of the looks' switches stands for. Unused places are empty.
var switch_names: PackedStringArray = PackedStringArray()
var graph: _Program = null
## By parameter name: what the graph starts with, and the crowd's own defaults, which win.
var graph_values: Dictionary = {}
var graph_defaults: Dictionary = {}
## Why the graph does not run, or an empty string.
var graph_problem: String = ""
# The clock while there is no playback.
var _idle_clock: float = 0.0

func get_clock() -> float:
	return _idle_clock if playback == null else playback.clock

## Another rig, or one that was baked again, has other clips, so only the graph's state is kept. Returns whether that happened.
func set_character(new_character: GatCharacter) -> bool:
	character = new_character
	self.follow_switches()
	var rig: GatRig = new_character._get_played_rig() if new_character != null and new_character._find_problem() == "" else null
	ik.set_character(null if rig == null else new_character)
	if rig == null if playback == null else rig != null and playback.refit(rig):
		return false
	var old: _Playback = playback
	self.restart(rig, self.get_clock())
	if old != null and old.graph != null and rig != null and playback.graph != null:
		self._carry_graph(old)
	return true

func _carry_graph(old: _Playback) -> void:
	var run: _SharedRun = playback.graph
	run.take_over(run.player, (old.graph).player, old.clock)
	for id in old.store.list_ids():
		var earlier: _Player = old.peek(id)
		if not earlier.is_commanded or earlier.graph_words.is_empty():
			continue
		var player: _Player = _Player.new()
		run.take_over(player, earlier, old.clock)
		player.is_mirrored = earlier.is_mirrored and playback.table.mirroring != null
		playback.commit(id, player)

func restart(rig: GatRig, clock: float) -> void:
	_idle_clock = clock
	if playback != null:
		playback.is_retired = true
	playback = (null if rig == null else _Playback.new(rig, settings, clock, looks.list_ids))
	if rig != null:
		playback.resize(looks.records.count)
	self.start_graph()

## Call after changing `graph`. Every instance starts over on it, if it can run.
func start_graph() -> void:
	var run: _SharedRun = null
	graph_problem = "" if graph == null else graph.plan.problem
	if graph != null and graph_problem == "" and playback != null:
		var runner: _Runner = _Runner.new(graph, playback.table, settings)
		var values: Dictionary = graph_values.merged(graph_defaults, true)
		graph_problem = runner.problem
		if runner.problem == "":
			run = _SharedRun.new(runner, values, playback.clock)
	if playback != null:
		playback.set_graph(run)
	if graph != null:
		graph_started.emit()

func list_graph_warnings() -> PackedStringArray:
	return PackedStringArray() if graph == null else graph.plan.warnings

func list_clip_names() -> PackedStringArray:
	return PackedStringArray() if playback == null else playback.table.rig._list_playable_names()

func list_joint_names() -> PackedStringArray:
	return PackedStringArray() if playback == null else playback.table.rig.get_joint_names()

## Tells sequences and attachments what to list in their drop-downs. They do not know their crowd.
func offer_names() -> void:
	for sequence in sequences:
		if sequence != null:
			sequence._offered_clips = self.list_clip_names()
	for attachment in attachments:
		if attachment != null:
			attachment._offered_joints = self.list_joint_names()

## Call when the character's meshes or the attachments change.
func follow_switches() -> void:
	var names: PackedStringArray = PackedStringArray() if character == null else character.get_mesh_names()
	names.resize(_Looks.FIRST_ATTACHMENT)
	for attachment in attachments.slice(0, _FrameLayout.SWITCHES_PER_WORD):
		names.append("" if attachment == null else String(attachment.name))
	looks.move_switches(switch_names, names)
	switch_names = names

## True for a switch whose mesh is shown until it is switched.
func is_shown_by_default(index: int) -> bool:
	return index < _Looks.FIRST_ATTACHMENT or attachments[index - _Looks.FIRST_ATTACHMENT].visible_by_default

func set_speed_scale(scale: float) -> void:
	settings.speed_scale = scale
	if scale * settings.direction >= 0.0:
		return
	settings.direction = -settings.direction
	if playback != null:
		playback.turn_round()

func set_event_weight_threshold(weight: float) -> void:
	if weight == settings.event_weight_threshold:
		return
	settings.event_weight_threshold = weight
	if playback != null:
		playback.wake_graphs()

func set_count(count: int) -> void:
	if count != looks.records.count:
		placements.bounds.forget()
	self._resize(count)

func _resize(count: int) -> void:
	placements.resize(count)
	looks.resize(count)
	ik.resize(count)
	if playback != null:
		playback.resize(count)

## Returns the id: the last one removed if there is one, else a new one.
func add_instance(transform: Transform3D) -> int:
	var id: int = looks.reuse_id()
	if id < 0:
		id = looks.records.count
		self._resize(id + 1)
	elif playback != null:
		playback.welcome(id)
	placements.set_transform(id, transform)
	placements.teleport(id, 1)
	placements.arrivals += 1
	return id

func remove_instance(id: int) -> void:
	looks.remove(id)
	ik.forget(id)
	if playback != null:
		playback.remove(id)
	instance_removed.emit(id)

## A step in which nothing moved.
func stand_still() -> void:
	if playback != null and playback.root_motion != null:
		playback.root_motion.begin_step(playback.clock)

## `report` is called whenever there are notices, and may change anything, the playback itself included.
func advance(seconds: float, report: Callable) -> void:
	var playback: _Playback = self.playback
	if playback == null:
		_idle_clock += seconds
		return
	playback.advance_to(playback.clock + seconds, report)
	var root: _RootMotion = playback.root_motion
	if root == null or playback != self.playback:
		return
	for id in root.movers.keys():
		self.apply_motion(id)
		root.retire(id, playback.peek(id), playback.clock)

## Moves an instance by its root motion up to the clock. Handlers need that in the middle of a step.
func apply_motion(id: int) -> void:
	var root: _RootMotion = null if playback == null else playback.root_motion
	if root == null or not root.movers.has(id):
		return
	var step: _RootStep = root.gather(id, playback.peek(id), playback.clock)
	if step.has_way_left():
		placements.set_transform(id, root.move(placements.get_transform(id), step))
