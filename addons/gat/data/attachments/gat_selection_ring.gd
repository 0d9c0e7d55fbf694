# Built from src/data/attachments/gat_selection_ring.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_selection_ring.svg")
## A ring on the ground around an instance, to show that it is selected or which team it is on.
##
## Add it to [member GatMultiMeshInstance3D.attachments]. To ring only some instances, turn
## [member GatAttachment.visible_by_default] off, and call [method GatSelection.set_instance_mesh_visible] with its name,
## which starts as [code]"ring"[/code]. It is not lit, casts no shadow, and keeps its colour when its instance is tinted.
extends GatAttachment
class_name GatSelectionRing


## From the instance to the ring's outer edge.
@export_range(0.01, 5.0, 0.01, "or_greater", "suffix:m")
var radius: float = 0.6:
	set(value):
		radius = value
		self._follow_shape()

## How wide its line is. From far away it is still a pixel wide.
@export_range(0.005, 1.0, 0.005, "or_greater", "suffix:m")
var width: float = 0.07:
	set(value):
		width = value
		self._material.set_shader_parameter("width", value)

## Its colour, unless a [member color_region] gives it one.
@export_color_no_alpha
var color: Color = Color(0.35, 1.0, 0.35):
	set(value):
		color = value
		self._material.set_shader_parameter("color", value)

## The name of a [GatColorRegion] of the crowd's variation. Each ring then has the colour of that region on its instance, such as a team's.
@export
var color_region: StringName = StringName(""):
	set(value):
		color_region = value
		self.emit_changed()

var _plane: PlaneMesh = PlaneMesh.new()
var _material: ShaderMaterial = ShaderMaterial.new()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	self._become_marker(StringName("ring"), _plane, _material, GatSelectionRing._SHADER)
	_material.set_shader_parameter("width", width)
	_material.set_shader_parameter("color", color)
	self._follow_shape()

func _validate_property(property: Dictionary) -> void:
	# ERROR: Unsupported expression: SuperKeyword
	super._validate_property(property)
	if property.get("name") == "color_region":
		_DropDown.offer(property, _offered_regions)

func _get_region() -> StringName:
	return color_region

func _find_metric_space(rig: GatRig) -> Transform3D:
	# ERROR: Unsupported expression: SuperKeyword
	return super._find_metric_space(rig).translated_local(Vector3(0.0, GatSelectionRing._CLEARANCE, 0.0))

func _find_problem() -> String:
	if not (radius > 0.0 and is_finite(radius)):
		return "its radius is " + str(radius) + ". Give it one above 0."
	# ERROR: Unsupported expression: SuperKeyword
	return super._find_problem()

func _follow_shape() -> void:
	if is_finite(radius):
		_plane.size = Vector2(2.0 * radius, 2.0 * radius)
	_material.set_shader_parameter("radius", radius)
	self.emit_changed()

const _SHADER: Shader = preload("res://addons/gat/shaders/selection_ring.gdshader")

# Metres above the ground.
const _CLEARANCE: float = 0.02
