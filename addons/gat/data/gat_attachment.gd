# Built from src/data/gat_attachment.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_attachment.svg")
## Something that the characters of a crowd hold or wear, such as a sword or a hat: a rigid mesh that follows a joint.
##
## Add it to [member GatMultiMeshInstance3D.attachments], and give it a mesh and a joint. While it is open in the inspector,
## click it in the 3D viewport to move, turn and scale it. Choose who carries it with
## [method GatMultiMeshInstance3D.set_instance_mesh_visible].
extends Resource
class_name GatAttachment

const _DropDown = preload("res://addons/gat/data/drop_down.gd")

## What scripts and variations call it, as in [method GatMultiMeshInstance3D.set_instance_mesh_visible].
@export
var name: StringName = StringName(""):
	set(value):
		name = value
		self.emit_changed()

## What is drawn, with its own materials. Simpler versions for far instances are made from it.
@export
var mesh: Mesh = null:
	set(value):
		if mesh != null:
			mesh.changed.disconnect(self.emit_changed)
		mesh = value
		if value != null:
			value.changed.connect(self.emit_changed)
		self.emit_changed()

## The joint that carries it: one of [method GatRig.get_joint_names]. While this is empty, it follows the instance
## itself and no clip moves it.
@export
var joint: StringName = StringName(""):
	set(value):
		joint = value
		self.emit_changed()

## How far it is from its joint, in metres along the joint's axes.
@export_custom(PropertyHint.PROPERTY_HINT_NONE, "suffix:m", PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
var position: Vector3 = Vector3.ZERO:
	get:
		return (self._position if self._is_in_metres else self._measure_transform().origin)
	set(value):
		self._change_to_metres()
		self._position = value
		self.emit_changed()

## How it is turned on its joint. As for [member Node3D.rotation], the inspector shows degrees and scripts use radians.
@export_custom(
    PropertyHint.PROPERTY_HINT_RANGE,
    "-360,360,0.1,or_less,or_greater,radians_as_degrees",
    PropertyUsageFlags.PROPERTY_USAGE_DEFAULT,
  )
var rotation: Vector3 = Vector3.ZERO:
	get:
		return (self._rotation if self._is_in_metres else self._find_angles(self._measure_transform().basis))
	set(value):
		self._change_to_metres()
		self._rotation = value
		self.emit_changed()

## How large it is. At 1 it has the size of its mesh, even on an armature that was exported at another scale.
@export_custom(PropertyHint.PROPERTY_HINT_LINK, "", PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
var scale: Vector3 = Vector3.ONE:
	get:
		return (self._scale if self._is_in_metres else self._measure_transform().basis.get_scale())
	set(value):
		self._change_to_metres()
		self._scale = value
		self.emit_changed()

## For scripts: its place in the joint's own space, as for a child of a [BoneAttachment3D]. This includes the armature's
## scale, which is often 100 in an FBX file. Set either this, or [member position], [member rotation] and [member scale].
## An attachment that a script makes is in the joint's space until one of those three is set.
@export_storage
var transform: Transform3D = Transform3D.IDENTITY:
	get:
		return self._place_on(self._offered_rig.get_ref())
	set(value):
		self._transform = value
		self._is_in_metres = false
		self.emit_changed()

## Whether an instance carries it until it is told otherwise. Changing it turns every instance's choice round.
@export
var visible_by_default: bool = true:
	set(value):
		visible_by_default = value
		self.emit_changed()

# Whether the position, rotation and scale place it, or the transform. Only those that do are stored.
@export_storage
var _is_in_metres: bool = false

# The editor fills such a property in a resource that the user has just made, and nothing else does.
@export_custom(
    PropertyHint.PROPERTY_HINT_RESOURCE_TYPE,
    "Resource",
    PropertyUsageFlags.PROPERTY_USAGE_EDITOR_INSTANTIATE_OBJECT,
  )
var _made_in_editor: Resource = null:
	set(value):
		if value != null:
			self._change_to_metres()

var _position: Vector3 = Vector3.ZERO
var _rotation: Vector3 = Vector3.ZERO
var _scale: Vector3 = Vector3.ONE
var _transform: Transform3D = Transform3D.IDENTITY
# Those of the crowd that last held it.
var _offered_rig: WeakRef = WeakRef.new()
var _offered_regions: PackedStringArray = PackedStringArray()
var _has_own_mesh: bool = false

func _validate_property(property: Dictionary) -> void:
	var key: String = str(property.get("name"))
	var rig = _offered_rig.get_ref()
	if key == "joint":
		_DropDown.offer(property, PackedStringArray() if rig == null else rig.get_joint_names())
	if key == "mesh" and _has_own_mesh:
		property.set("usage", PropertyUsageFlags.PROPERTY_USAGE_NONE)
	if key == "transform" if _is_in_metres else GatAttachment._METRIC_PROPERTIES.has(key):
		property.set("usage", (property.get("usage")) & ~PropertyUsageFlags.PROPERTY_USAGE_STORAGE)
	# Without the rig, the joint's space cannot be turned into metres.
	if not _is_in_metres and rig == null and joint != "" and GatAttachment._METRIC_PROPERTIES.has(key):
		property.set("usage", (property.get("usage")) | PropertyUsageFlags.PROPERTY_USAGE_READ_ONLY)

# Undo gives back the very transform, which the three cannot hold if it is sheared.
func _get_linked_undo_properties(property: String, _value) -> PackedStringArray:
	var converts: bool = not _is_in_metres and GatAttachment._METRIC_PROPERTIES.has(property)
	return PackedStringArray(["transform"] if converts else [])

# True for a sign over or under an instance, which is no part of its look.
func _is_marker() -> bool:
	return _has_own_mesh

func _is_bar() -> bool:
	return false

func _become_marker(first_name: StringName, shape: PrimitiveMesh, material: ShaderMaterial, shader: Shader) -> void:
	material.shader = shader
	shape.material = material
	name = first_name
	mesh = shape
	_has_own_mesh = true
	_is_in_metres = true

# The colour region that a marker takes its colour from, or nothing.
func _get_region() -> StringName:
	return StringName("")

# Around all that it draws, in its own space.
func _find_box() -> AABB:
	return (mesh).get_aabb()

# Its transform in its joint's space.
func _place_on(rig: GatRig) -> Transform3D:
	if not _is_in_metres:
		return _transform
	var basis: Basis = (Basis.from_euler(_rotation) * Basis.from_scale(_scale))
	return (self._find_metric_space(rig) * Transform3D(basis, _position))

# The joint's space without the scale that it has at rest, seen from the joint.
func _find_metric_space(rig: GatRig) -> Transform3D:
	var index: int = -1 if rig == null else rig._joint_names.find(String(joint))
	if index < 0:
		return Transform3D.IDENTITY
	var rest: Basis = (rig)._list_rest_transforms()[index].basis
	if rest.determinant() == 0.0:
		return Transform3D.IDENTITY
	return Transform3D((rest.inverse() * rest.orthonormalized()), Vector3.ZERO)

func _measure_transform() -> Transform3D:
	return (self._find_metric_space(_offered_rig.get_ref()).affine_inverse() * _transform)

# It stays where it is drawn.
func _change_to_metres() -> void:
	if _is_in_metres:
		return
	var metric: Transform3D = self._measure_transform()
	_position = metric.origin
	_rotation = self._find_angles(metric.basis)
	_scale = metric.basis.get_scale()
	_is_in_metres = true

func _find_angles(basis: Basis) -> Vector3:
	if not basis.is_finite() or basis.determinant() == 0.0:
		return Vector3.ZERO
	var turn: Basis = basis.orthonormalized()
	var angles: Vector3 = ((turn * Basis.from_scale(Vector3(-1.0, -1.0, -1.0))) if turn.determinant() < 0.0 else turn).get_euler()
	# Or the inspector would show -0.
	return (angles + Vector3.ZERO)

# Why it cannot be drawn, or an empty string. Its joint is the crowd's to check.
func _find_problem() -> String:
	if mesh == null or mesh.get_surface_count() == 0:
		return "it has no mesh. Give it one."
	var place: Transform3D = self._place_on(null)
	if place.is_finite() and place.basis.determinant() != 0.0:
		return ""
	var cause: String = "its position is " + str(_position) + ", its rotation " + str(_rotation) + " and its scale " + str(_scale) if _is_in_metres else "its transform is " + str(place)
	return "" + str(cause) + ". Give it finite numbers, and a scale above 0."

const _METRIC_PROPERTIES: Array[String] = ["position", "rotation", "scale"]
