# Built from src/editor/preview/preview_player.ts. Edit the source and run "npm run build".
@tool
## Drives a crowd of one, as a game would, to show the selected clip or a blend.
extends Node

const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _VariationValues = preload("res://addons/gat/editor/variation/variation_values.gd")
const _PreviewTarget = preload("res://addons/gat/editor/preview/preview_target.gd")

var crowd: GatMultiMeshInstance3D = GatMultiMeshInstance3D.new()
var transition_time: float = 0.2
var is_playing: bool = true
## -1 leaves the choice to the crowd.
var level: int = -1
## Where the rig allows it.
var is_mirrored: bool = false
## The chain that follows a target, if any.
var ik_chain: String = ""
## Leaves the variation's colour regions out.
var has_own_colors: bool = false
var _target: _PreviewTarget = _PreviewTarget.new()
var _document: _Document
var _sequence: PackedStringArray = PackedStringArray()
var _position: float = 0.0
var _override: String = ""
var _weight: float = 1.0
var _shown_mesh: ArrayMesh = null
var _shown_rig: GatRig = null
var _shown_name: String = ""
var _shown_level: int = -1
var _options: GatOverrideOptions = GatOverrideOptions.new()
var _rest_time: float = 0.0
var _is_look_stale: bool = true
var _had_own_colors: bool = false

func _init(document: _Document):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document
	crowd.instance_count = 1
	crowd.callback_mode_process = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL
	self.add_child(crowd)
	self.add_child(_target)
	document.scrubbed.connect(_scrub)
	document.changed.connect(func(): self.set("_is_look_stale", true))

## With no clips, the selected one plays.
func blend(clips: PackedStringArray, position: float, override: String, weight: float) -> void:
	_sequence = clips
	_position = position
	_override = override
	_weight = weight

## Catches up with the document and the settings, and moves time on.
func step(delta: float) -> void:
	var is_new_rig: bool = self._follow_character()
	if _shown_rig == null:
		return
	if _is_look_stale or has_own_colors != _had_own_colors:
		self._follow_look()
	var name: String = self._choose_base()
	if name != _shown_name or is_new_rig:
		_shown_name = name
		if name == "":
			crowd.stop(0)
		else:
			crowd.play(0, StringName(name), transition_time if is_playing else 0.0)
		if is_new_rig or not is_playing:
			self._seek_playhead()
	if _sequence.size() > 1 and crowd.get_blend_position(0) != _position:
		crowd.set_blend_position(0, _position)
	self._follow_override()
	var mirrors: bool = is_mirrored and _shown_rig._find_mirroring() != null
	if mirrors != crowd.is_instance_mirrored(0):
		crowd.set_instance_mirrored(0, mirrors)
	_target.lead(crowd, ik_chain, delta if is_playing else 0.0)
	if is_playing:
		self._advance(delta)

## Returns whether the rig is another, on which the instance plays nothing yet.
func _follow_character() -> bool:
	var character: GatCharacter = _document.character
	var mesh: ArrayMesh = null if character == null else character._meshes[0]
	var rig: GatRig = _document.get_rig()
	if mesh == _shown_mesh and rig == _shown_rig and level == _shown_level:
		return false
	# A copy, so that the crowd changes only here.
	var shown: GatCharacter = null if character == null else (character.duplicate())
	if shown != null and level >= 0 and level < shown.get_lod_count():
		shown._meshes = shown._meshes.slice(level, level + 1)
		shown._mesh_errors = PackedFloat32Array([0.0])
	crowd.variation = null
	crowd.character = shown
	_is_look_stale = true
	var is_new_rig: bool = rig != _shown_rig
	_shown_mesh = mesh
	_shown_rig = rig
	_shown_level = level
	return is_new_rig

## The one figure has the model's own size, which the skeleton and the bounds are drawn at, and all its props.
func _follow_look() -> void:
	var character: GatCharacter = _document.character
	var shown: GatCharacter = crowd.character
	_is_look_stale = false
	_had_own_colors = has_own_colors
	if shown.material_overrides != character.material_overrides:
		shown.material_overrides = character.material_overrides
	if shown.variation != character.variation:
		shown.variation = character.variation
	if character.variation == null:
		if crowd.variation != null:
			crowd.variation = null
		return
	var values: Dictionary = _VariationValues.of(character.variation)
	for left_out in ["size_range", "prop_chances", "blend_shape_ranges"]:
		values.erase(left_out)
	if has_own_colors:
		values.set("color_regions", [])
	var own: GatVariation = GatVariation.new() if crowd.variation == null else crowd.variation
	_VariationValues.put(own, values)
	if crowd.variation == null:
		crowd.variation = own

func _choose_base() -> String:
	for name in _sequence:
		if not (_shown_rig).has_clip(StringName(name)):
			_sequence = PackedStringArray()
	if _sequence.size() == 1:
		return _sequence[0]
	if _sequence.is_empty():
		var clip: GatClip = _document.find_clip()
		return "" if clip == null else clip.resource_name
	# An edit to a sequence that is playing would not show, so each row of clips has its own name.
	var sequence: GatSequence = GatSequence.new()
	sequence.name = StringName(str(_sequence))
	sequence.clips = _sequence
	if String(sequence.name) != _shown_name:
		crowd.sequences = [sequence]
	return String(sequence.name)

func _follow_override() -> void:
	var name: String = _override if (_shown_rig).has_clip(StringName(_override)) else ""
	var fade_time: float = transition_time if is_playing else 0.0
	if name == "" and crowd.get_override_clip(0) != "":
		crowd.stop_override(0, 0, fade_time)
	if name == "":
		return
	if name != String(crowd.get_override_clip(0)):
		_options = GatOverrideOptions.new()
		_options.loop = true
		_options.weight = _weight
		_options.fade_in_time = fade_time
		crowd.play_override(0, StringName(name), _options)
	elif _options.weight != _weight:
		_options.weight = _weight
		crowd.set_override_weight(0, 0, _weight)

func _advance(delta: float) -> void:
	crowd.advance(delta)
	_rest_time = 0.0 if crowd.is_playing(0) or _shown_name == "" else _rest_time + delta
	if _rest_time > REST_TIME:
		crowd.play(0, StringName(_shown_name), 0.0)
	var row: GatClipOptions = _document.get_row()
	if row != null and _sequence.is_empty() and _shown_name != "":
		_document.playhead = row.start_time + crowd.get_current_animation_position(0) * row.speed

func _scrub() -> void:
	is_playing = false
	self.step(0.0)
	if _shown_rig == null or _shown_name == "":
		return
	# Stopping ends a fade that would otherwise stand frozen.
	crowd.stop(0)
	crowd.play(0, StringName(_shown_name), 0.0)
	self._seek_playhead()

func _seek_playhead() -> void:
	var row: GatClipOptions = _document.get_row()
	if row == null or _shown_name == "" or not _sequence.is_empty():
		return
	# A loop's very end is its start.
	var last: float = crowd.get_current_animation_length(0) * 0.9999
	crowd.seek(0, clampf((_document.playhead - row.start_time) / row.speed, 0.0, last))

## Seconds for which a clip that does not loop shows its end before it plays again.
const REST_TIME: float = 0.6
