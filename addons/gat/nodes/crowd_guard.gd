# Built from src/nodes/crowd_guard.ts. Edit the source and run "npm run build".
@tool
## Checks the arguments of one call on a crowd, and logs the first thing that is wrong with them. Each call makes its own.
extends RefCounted

const _Columns = preload("res://addons/gat/core/space/columns.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Mirroring = preload("res://addons/gat/data/mirroring.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")

var _state: _CrowdState
var _problem: String = ""

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state

## Ends the checks of a call. `action` is what it would have done, with % for the instances.
func passes(action: String, ids: PackedInt32Array = PackedInt32Array()) -> bool:
	if _problem == "":
		return true
	var subject: String = "instance " + str(ids[0]) if ids.size() == 1 else "" + str(ids.size()) + " instances"
	var place: int = action.rfind("%")
	push_error("Cannot " + str(action if place < 0 else action.erase(place).insert(place, subject)) + ": " + str(_problem))
	return false

func is_clean() -> bool:
	return _problem == ""

func fail(problem: String) -> void:
	if _problem == "":
		_problem = problem

func check_ids(ids: PackedInt32Array) -> void:
	var place: int = _state.core.find_absent(ids)
	if place < 0:
		return
	var id: int = ids[place]
	var which: String = "" if ids.size() == 1 else "one of them is " + str(id) + ", but "
	self.fail("instance " + str(id) + " was removed. Use an id from add_instance()." if id >= 0 and id < _state.core.get_count() else which + self._explain_range())

## Returns whether the ids are good and there is something to play.
func check_players(ids: PackedInt32Array) -> bool:
	self.check_ids(ids)
	if _state.playback == null:
		var character: GatCharacter = _state.character
		self.fail("the crowd has no character. Set its character first." if character == null else character._find_problem())
	return _problem == ""

## The same for a selection, which passes over removed ids.
func check_selected_players(ids: PackedInt32Array) -> bool:
	return self.check_players(_state.list_present(ids))

## An id too large for 32 bits must not wrap round to a valid one.
static func one(id: int) -> PackedInt32Array:
	return PackedInt32Array([clampi(id, -2147483647, 2147483647)])

## Ends the checks of a call on one instance, as the next does.
func has(id: int, action: String) -> bool:
	self.check_ids(self.one(id))
	return self.passes(action, self.one(id))

func can_play(id: int, action: String) -> bool:
	self.check_players(self.one(id))
	return self.passes(action, self.one(id))

func check_layer(layer: int) -> void:
	if layer != 0 and layer != 1:
		self.fail("the layer is " + str(layer) + ". Use 0 or 1.")

func check_range(what: String, value: float, least: float, most: float) -> void:
	if not (value >= least and value <= most):
		self.fail("" + str(what) + " is " + str(value) + ". Pass a number from " + str(int(least)) + " to " + str(int(most)) + ".")

## For a time that may be negative, as a default's stand-in is.
func check_time(what: String, seconds: float) -> void:
	self.check_range(what, seconds, -_Format.MAX_SECONDS, _Format.MAX_SECONDS)

func check_duration(what: String, seconds: float) -> void:
	self.check_range(what, seconds, 0.0, _Format.MAX_SECONDS)

func check_distance(what: String, distance: float) -> void:
	if not (distance >= 0.0):
		self.fail("" + str(what) + " is " + str(distance) + ". Pass 0 or more.")

func check_speed(speed: float) -> void:
	self.check_range("speed", speed, -_Format.MAX_SPEED, _Format.MAX_SPEED)

func check_finite(is_all_finite: bool, value) -> void:
	if not is_all_finite:
		self.fail("it is " + str(value) + ". Pass finite numbers.")

## Call once `check_players` has passed. Returns -1 for an unknown name, as the next does.
func find_slot(clip: StringName) -> int:
	var slot: int = _state.playback.table.find_slot(clip)
	if slot < 0:
		self.fail_name("clip", String(clip), _state.playback.table.rig._list_playable_names())
	return slot

func find_joint(joint: StringName) -> int:
	var names: PackedStringArray = _state.playback.table.rig._joint_names
	var index: int = names.find(String(joint))
	if index < 0:
		self.fail_name("joint", String(joint), names)
	return index

## A clip's slot, or a sequence's number.
func find_source(name: StringName) -> int:
	var slot: int = _state.playback.table.find_slot(name)
	if slot >= 0:
		return slot
	var known: PackedStringArray = _state.playback.table.rig._list_playable_names()
	for sequence in _state.sequences:
		if sequence == null:
			continue
		known.append(String(sequence.name))
		if sequence.name != name:
			continue
		self.fail(sequence._find_problem())
		for clip in sequence.clips:
			if not self.is_clean() or self.find_slot(StringName(clip)) >= 0:
				continue
			_problem = "the sequence names \"" + str(clip) + "\", but " + str(_problem)
		if not self.is_clean():
			return -1
		return _state.playback.table.add_sequence(sequence)
	self.fail_name("clip", String(name), known)
	return -1

func find_switch(mesh: StringName) -> int:
	var index: int = -1 if mesh == "" else _state.switch_names.find(String(mesh))
	if index >= 0:
		return index
	var known: PackedStringArray = _state.list_switch_names()
	var character: GatCharacter = _state.character
	var is_beyond: bool = character != null and character._mesh_names.has(String(mesh))
	if is_beyond:
		self.fail("only the first 72 meshes of a character can be switched. Move it up in the scene.")
	self.fail("the crowd has no such mesh or attachment. " + str(_Names.suggest(String(mesh), known)))
	return -1

func check_mirroring() -> void:
	var table: _ClipTable = _state.playback.table
	if table.rig._vertex_frame_count > 0:
		self.fail("vertex animation has no joints to mirror. Bake a mirrored clip.")
	if table.mirroring == null:
		self.fail("its rig has mirroring off. Turn it on in the dock, or set GatRig.mirroring_enabled.")

func fail_name(kind: String, name: String, names: PackedStringArray) -> void:
	if kind == "clip" and name.begins_with(_Mirroring.PREFIX):
		self.check_mirroring()
	self.fail("" + str(_Format.name_of(_state.character)) + " has no such " + str(kind) + ". " + str(_Names.suggest(name, names)))

## Call when the core has refused the rows.
func explain_rows(rows: PackedFloat32Array, first_id: int) -> void:
	var given: int = floori(float(rows.size()) / _Layout.MATRIX_WORDS)
	if rows.size() % _Layout.MATRIX_WORDS != 0:
		self.fail("there are " + str(rows.size()) + " floats. Pass 12 for each instance, in the order of MultiMesh.buffer.")
	elif first_id < 0 or first_id > _state.core.get_count() - given:
		self.fail("they are for instances " + str(first_id) + " to " + str(first_id + given - 1) + ", but " + str(self._explain_range()))
	else:
		var at: int = _Columns.find_not_finite(rows)
		var id: int = first_id + floori(float(at) / _Layout.MATRIX_WORDS)
		self.fail("the one for instance " + str(id) + " holds " + str(rows[at]) + ". Pass finite numbers.")

func _explain_range() -> String:
	var count: int = _state.core.get_count()
	if count == 0:
		return "the crowd has no instances. Set instance_count first."
	return "the crowd has instances 0 to " + str(count - 1) + ". Use one of those ids, or raise instance_count."
