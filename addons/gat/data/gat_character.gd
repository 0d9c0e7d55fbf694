# Built from src/data/gat_character.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_character.svg")
## A model that is ready for a crowd, with its meshes, materials, levels of detail and animations.
##
## Make one in the Crowd dock or with [GatBaker], and give it to a [GatMultiMeshInstance3D].
extends Resource
class_name GatCharacter

const _AppearanceValues = preload("res://addons/gat/data/appearance/appearance_values.gd")
const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _CharacterCheck = preload("res://addons/gat/data/character_check.gd")
const _FittedRig = preload("res://addons/gat/data/fitted_rig.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _MaterialSlots = preload("res://addons/gat/data/material_slots.gd")
const _MeshBoxes = preload("res://addons/gat/data/mesh_boxes.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _PartedLevels = preload("res://addons/gat/data/parted_levels.gd")
const _RigCheck = preload("res://addons/gat/data/rig_check.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")

# Apart from `changed`, on which a crowd builds all its drawing again.
signal _variation_replaced

## The character's skeleton and its animations. Several characters can share one, if it has their joints by name.
@export
var rig: GatRig = null:
	set(value):
		var problem: String = "" if value == null or self.format_version == 0 else self._find_rig_problem(value)
		if problem != "":
			push_error("Cannot change the rig of " + str(_Format.name_of(self)) + ": " + str(problem))
			return
		if rig != null:
			rig.changed.disconnect(self.emit_changed)
		rig = value
		if value != null:
			value.changed.connect(self.emit_changed)
		self.emit_changed()

## Limbs that can reach for a target, and joints that can look at one. There may be 8. After changing the array in a
## script, assign it again.
@export
var ik_chains: Array[GatIKChain] = []:
	set(value):
		for old in ik_chains:
			if old != null and old.changed.is_connected(self.emit_changed):
				old.changed.disconnect(self.emit_changed)
		ik_chains = value
		for chain in value:
			if chain == null or chain.changed.is_connected(self.emit_changed):
				continue
			chain.changed.connect(self.emit_changed)
			if self.rig != null:
				chain._offered_joints = self.rig._joint_names
		if self.format_version != 0:
			self.emit_changed()

## Materials to wear in place of the baked ones, by a name from [method get_material_names]. They are kept when the
## character is baked again. After changing the dictionary itself, assign it again.
@export
var material_overrides: Dictionary = Dictionary():
	set(value):
		material_overrides = value
		if self.format_version != 0:
			self.emit_changed()

## How its instances differ from each other, in every crowd that has no variation of its own. Edit it in the Crowd dock.
@export
var variation: GatVariation = null:
	set(value):
		variation = value
		self._variation_replaced.emit()

## The version of the stored data. 0 until baked.
@export_storage
var format_version: int = 0
# Finest first, and how far each lies from the first, in metres.
@export_storage
var _meshes: Array[ArrayMesh] = []
@export_storage
var _mesh_errors: PackedFloat32Array = PackedFloat32Array()
# A vertex's bone indices name binds. A bind is a joint, the matrix into its space, and the skin's box there.
@export_storage
var _bind_joints: PackedStringArray = PackedStringArray()
@export_storage
var _bind_matrices: PackedFloat32Array = PackedFloat32Array()
@export_storage
var _bind_boxes: PackedFloat32Array = PackedFloat32Array()
# The source's meshes. Where there are several, a vertex has its mesh's number, from 1, in CUSTOM2.
@export_storage
var _mesh_names: PackedStringArray = PackedStringArray()
# Only vertex animation has it.
@export_storage
var _vertex_frames: _VertexFrames = null
# For a shared rig of another skeleton: the character's size over the rig's, or 0, and how far each joint is moved.
@export_storage
var _fit_scale: float = 0.0
@export_storage
var _fit_shifts: Dictionary = {}
# Null if no mesh has any.
@export_storage
var _blend_shapes: _BlendShapes = null
# Null if no clip changes visibility or a material.
@export_storage
var _appearance: _AppearanceValues = null
# What the dock or the command line baked it from: see src/bake/origin.ts.
@export_storage
var _origin: Dictionary = {}
var _fitted_rig: GatRig = null
# What that was made from.
var _fitted_terms: Array = []
var _mesh_boxes: _MeshBoxes = null
var _parted_levels: _PartedLevels = null

## The names of the source's meshes, which [method GatMultiMeshInstance3D.set_instance_mesh_visible] switches.
func get_mesh_names() -> PackedStringArray:
	return _mesh_names.duplicate()

## The names of the character's material slots. There is one for each material that it was baked with.
func get_material_names() -> PackedStringArray:
	return self._list_material_slots().names

## The material in a slot: the one in [member material_overrides], else the baked one. It is null if there is neither.
func get_material(slot: StringName) -> Material:
	var index: int = self._find_material_slot(slot, "get")
	if index < 0:
		return null
	var chosen = material_overrides.get(slot)
	return self._list_material_slots().materials[index] if chosen == null else chosen

## Puts a material into a slot, for every crowd of this character. [code]null[/code] brings back the baked one.
func set_material(slot: StringName, material: Material) -> void:
	if self._find_material_slot(slot, "set") < 0:
		return
	var overrides: Dictionary = material_overrides.duplicate()
	if material == null:
		overrides.erase(slot)
	else:
		overrides.set(slot, material)
	material_overrides = overrides

## The names of the meshes' blend shapes, each once, for [method GatMultiMeshInstance3D.set_blend_shape_value].
func get_blend_shape_names() -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	if _blend_shapes != null:
		for name in _blend_shapes.names:
			if not names.has(name):
				names.append(name)
	return names

## The number of levels of detail, the full mesh included.
func get_lod_count() -> int:
	return _meshes.size()

## A level's mesh in its bind pose, with one surface for each material, and for each mesh that is drawn in a way of its own. Level 0 is the full mesh.
func get_lod_mesh(level: int) -> ArrayMesh:
	if level >= 0 and level < _meshes.size():
		return _meshes[level]
	push_error("Cannot get level " + str(level) + " of " + str(_Format.name_of(self)) + ": it has levels 0 to " + str(_meshes.size() - 1) + ".")
	return null

# Godot is about to load the file again into this object. The new rig comes before the binds that fit it.
func _reset_state() -> void:
	format_version = 0
	emit_changed.call_deferred()

# Becomes a newer bake, so that all who hold this resource see it.
func _become(newer: GatCharacter) -> void:
	# Nobody may see half of each.
	self.set_block_signals(true)
	for property in newer.get_property_list():
		var name: String = str(property.get("name"))
		var is_own: bool = ((property.get("usage")) & PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE) != 0
		if is_own and name != "rig":
			self.set(name, newer.get(name))
	resource_name = newer.resource_name
	self.set_block_signals(false)
	rig = newer.rig

# The rig as this character plays it. There must be one.
func _get_played_rig() -> GatRig:
	var shared: GatRig = rig
	if _fit_scale == 0.0:
		return shared
	var terms: Array = [shared, shared._still_clip, shared._clips.duplicate(), _fit_scale, _fit_shifts]
	if terms != _fitted_terms:
		_fitted_rig = _FittedRig.new(shared, _fit_scale, _fit_shifts)
	_fitted_terms = terms
	return _fitted_rig

# They are measured when a ray first meets an instance with a mesh switched off.
func _get_mesh_boxes() -> _MeshBoxes:
	if _mesh_boxes == null or _mesh_boxes.source != _meshes[0]:
		_mesh_boxes = _MeshBoxes.new(_meshes[0], _bind_matrices, _bind_joints.size())
	return _mesh_boxes

# How many levels leave no gap when a mesh is hidden. They are counted when a crowd first hides one.
func _count_parted_levels() -> int:
	if _parted_levels == null or _parted_levels.source != _meshes:
		_parted_levels = _PartedLevels.new(_meshes, _mesh_errors)
	return (_parted_levels).count

func _list_material_slots() -> _MaterialSlots:
	return _MaterialSlots.new(_meshes)

func _find_material_slot(slot: StringName, verb: String) -> int:
	var names: PackedStringArray = self.get_material_names()
	var index: int = names.find(String(slot))
	if index >= 0:
		return index
	var cause: String = "" + str(_Format.name_of(self)) + " has no such slot. " + str(_Names.suggest(String(slot), names))
	push_error("Cannot " + str(verb) + " the material \"" + str(slot) + "\": " + str(cause))
	return -1

# The rig's clips that the variation gives a weight.
func _list_weighted_clips() -> PackedStringArray:
	var clips: PackedStringArray = PackedStringArray()
	if variation == null:
		return clips
	for clip in variation.clip_weights.keys():
		if (rig).has_clip(clip):
			clips.append(String(clip))
	return clips

# The rig's joint for each bind.
func _list_rig_joints() -> PackedInt32Array:
	var joints: PackedInt32Array = PackedInt32Array()
	for name in _bind_joints:
		joints.append((rig)._joint_names.find(name))
	return joints

# Why the character cannot be played, or an empty string.
func _find_problem() -> String:
	var problem: String = _Format.find_problem(self, format_version)
	if problem != "":
		return problem
	if rig == null:
		return "" + str(_Format.name_of(self)) + " has no rig. Give it back its GatRig, or bake it again."
	var damage: String = self._find_damage()
	return self._find_rig_problem(rig) if damage == "" else _Format.describe_damage(self, damage)

func _find_damage() -> String:
	var causes: Array[String] = [_CharacterCheck.check_meshes(_meshes, _mesh_errors), _CharacterCheck.check_binds(_bind_joints, _bind_matrices, _bind_boxes), _CharacterCheck.check_parts(_meshes, _bind_joints.size()), _CharacterCheck.check_fit(_fit_scale, _fit_shifts), _CharacterCheck.check_frames(_vertex_frames), _CharacterCheck.check_shapes(_blend_shapes), _CharacterCheck.check_appearance(_appearance, _meshes, _mesh_names.size())]
	for cause in causes:
		if cause != "":
			return cause
	return ""

func _find_rig_problem(candidate: GatRig) -> String:
	var problem: String = _RigCheck.find_obstacle(candidate)
	return self._find_misfit(candidate) if problem == "" else problem

func _find_misfit(candidate: GatRig) -> String:
	if candidate._vertex_frame_count != (0 if _vertex_frames == null else _vertex_frames.frame_count):
		return "the rig of " + str(_Format.name_of(candidate)) + " was made for other vertices. Vertex animation plays only with its own rig."
	for joint in _bind_joints:
		if not candidate._joint_names.has(joint):
			return "the rig of " + str(_Format.name_of(candidate)) + " has no joint \"" + str(joint) + "\". Use a rig baked from the same skeleton."
	return ""
