# Built from src/data/attachments/gat_health_bar.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_health_bar.svg")
## A bar over an instance's head that shows a value from 0 to 1, such as its health. It always faces the camera.
##
## Add it to [member GatMultiMeshInstance3D.attachments], and call [method GatMultiMeshInstance3D.set_instance_bar_value] with
## its name, which starts as [code]"health"[/code]. A [GatSelection] sets many at once. A crowd can have four bars, each with
## its own name and [member GatAttachment.position]. With no joint, that position counts from just above the character.
## It is not lit, casts no shadow, and keeps its colours when its instance is tinted.
extends GatAttachment
class_name GatHealthBar

## Its width and height. From far away it is still two pixels high.
@export_custom(PropertyHint.PROPERTY_HINT_NONE, "suffix:m", PropertyUsageFlags.PROPERTY_USAGE_DEFAULT)
var size: Vector2 = Vector2(0.8, 0.1):
	set(value):
		size = value
		self._follow_shape()

## The colour of a full bar.
@export_color_no_alpha
var full_color: Color = Color(0.3, 0.85, 0.25):
	set(value):
		full_color = value
		self._follow_colors()

## The colour that it changes to as it runs low.
@export_color_no_alpha
var low_color: Color = Color(0.95, 0.15, 0.1):
	set(value):
		low_color = value
		self._follow_colors()

## The colour of its empty part, and of its border.
@export_color_no_alpha
var background_color: Color = Color(0.08, 0.08, 0.08):
	set(value):
		background_color = value
		self._follow_colors()

## Shows it only on instances whose value is below 1, such as the wounded.
@export
var hide_when_full: bool = false:
	set(value):
		hide_when_full = value
		self._material.set_shader_parameter("hide_when_full", value)

## Hides it on instances whose value is 0, such as the dead.
@export
var hide_when_empty: bool = false:
	set(value):
		hide_when_empty = value
		self._material.set_shader_parameter("hide_when_empty", value)

var _quad: QuadMesh = QuadMesh.new()
var _material: ShaderMaterial = ShaderMaterial.new()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	self._become_marker(StringName("health"), _quad, _material, GatHealthBar._SHADER)
	self._follow_colors()
	self._follow_shape()

func _is_bar() -> bool:
	return true

# It turns to the camera.
func _find_box() -> AABB:
	return AABB().grow(size.length() / 2.0)

func _find_metric_space(rig: GatRig) -> Transform3D:
	if rig == null or joint != "":
		# ERROR: Unsupported expression: SuperKeyword
		return super._find_metric_space(rig)
	return Transform3D(Basis.IDENTITY, Vector3(0.0, rig._find_bounds().end.y * GatHealthBar._HEIGHT, 0.0))

func _find_problem() -> String:
	if not (size.x > 0.0 and size.y > 0.0 and size.is_finite()):
		return "its size is " + str(size) + ". Give it a width and a height above 0."
	# ERROR: Unsupported expression: SuperKeyword
	return super._find_problem()

func _follow_colors() -> void:
	for property in ["full_color", "low_color", "background_color"]:
		_material.set_shader_parameter(property, self.get(property))

func _follow_shape() -> void:
	if size.is_finite():
		_quad.size = size
	_material.set_shader_parameter("size", size)
	self.emit_changed()

const _SHADER: Shader = preload("res://addons/gat/shaders/health_bar.gdshader")

# As a share of the character's.
const _HEIGHT: float = 1.12
