# Built from src/playback/crowd_state.ts. Edit the source and run "npm run build".
@tool
## All that there is to a crowd, apart from its node and its drawing.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _Looks = preload("res://addons/gat/playback/looks.gd")
const _Placements = preload("res://addons/gat/playback/placements.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _RootMotion = preload("res://addons/gat/playback/root_motion.gd")

var placements: _Placements = _Placements.new()
var looks: _Looks = _Looks.new()
var settings: _BlendSettings = _BlendSettings.new()
## Null while there is no character that can be played.
var playback: _Playback
var character: GatCharacter = null
var sequences: Array[GatSequence] = []
var attachments: Array[GatAttachment] = []
## What each of the looks' switches stands for. Unused places are empty.
var switch_names: PackedStringArray = PackedStringArray()
# The clock while there is no playback.
var _idle_clock: float = 0.0

func get_clock() -> float:
	return self._idle_clock if self.playback == null else self.playback.clock

## Another rig has other clips, so every instance goes back to autoplay. Returns whether that happened.
func set_character(new_character: GatCharacter) -> bool:
	self.character = new_character
	self.follow_switches()
	var rig: GatRig = new_character.rig if new_character != null and new_character._find_problem() == "" else null
	if rig == (null if self.playback == null else self.playback.table.rig):
		return false
	self.restart(rig, self.get_clock())
	return true

func restart(rig: GatRig, clock: float) -> void:
	self._idle_clock = clock
	self.playback = (null if rig == null else _Playback.new(rig, self.settings, clock, self.looks.has_instance))
	if rig != null:
		self.playback.resize(self.looks.records.count)

## Call when the character's meshes or the attachments change.
func follow_switches() -> void:
	var names: PackedStringArray = PackedStringArray() if self.character == null else self.character.get_mesh_names()
	names.resize(_Looks.FIRST_ATTACHMENT)
	for attachment in self.attachments.slice(0, _FrameLayout.SWITCHES_PER_WORD):
		names.append("" if attachment == null else String(attachment.name))
	self.looks.move_switches(self.switch_names, names)
	self.switch_names = names

## True for a switch whose mesh is shown until it is switched.
func is_shown_by_default(index: int) -> bool:
	return index < _Looks.FIRST_ATTACHMENT or self.attachments[index - _Looks.FIRST_ATTACHMENT].visible_by_default

func set_speed_scale(scale: float) -> void:
	self.settings.speed_scale = scale
	if scale * self.settings.direction >= 0.0:
		return
	self.settings.direction = -self.settings.direction
	if self.playback != null:
		self.playback.turn_round()

func resize(count: int) -> void:
	self.placements.resize(count)
	self.looks.resize(count)
	if self.playback != null:
		self.playback.resize(count)

## Returns the id: the last one removed if there is one, else a new one.
func add_instance(transform: Transform3D) -> int:
	var id: int = self.looks.reuse_id()
	if id < 0:
		id = self.looks.records.count
		self.resize(id + 1)
	elif self.playback != null:
		self.playback.welcome(id)
	self.placements.set_transform(id, transform)
	self.placements.teleport(id, 1)
	return id

func remove_instance(id: int) -> void:
	self.looks.remove(id)
	if self.playback != null:
		self.playback.remove(id)

## `report` is called whenever there are notices, and may change anything, the playback itself included.
func advance(seconds: float, report: Callable) -> void:
	var playback: _Playback = self.playback
	if playback == null:
		self._idle_clock += seconds
		return
	playback.advance_to(playback.clock + seconds, report)
	var root: _RootMotion = playback.root_motion
	if root == null or playback != self.playback:
		return
	for id in root.movers.keys():
		var player: _Player = playback.peek(id)
		self.placements.set_transform(id, root.move(self.placements.get_transform(id), root.gather(id, player, playback.clock)))
		root.retire(id, player, playback.clock)
