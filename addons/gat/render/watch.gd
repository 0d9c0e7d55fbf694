# Built from src/render/watch.ts. Edit the source and run "npm run build".
@tool
## Tells whether anything can see a crowd. While the crowd rests, this is all that runs for it in a frame. It keeps copies
## of what it needs, since with hundreds of crowds each further object that it read would cost more than the test does.
## It calls the getters of the node, since reading a property from outside would first run the `_get` of its script.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _DetailSettings = preload("res://addons/gat/render/detail_settings.gd")
const _Surroundings = preload("res://addons/gat/render/surroundings.gd")

var _node: GeometryInstance3D
var _core
var _surroundings: _Surroundings
var _rig: GatRig
var _still_clip: GatClip
var _has_shapes: bool
var _reach: float = 0.0
var _is_always_needed: bool = false
var _has_own_box: bool = false
var _draw_distance: float = INF
var _shadow_distance: float = INF
# Whether the renderer has left the crowd to this, and what sends no signal when it changes, as it was then.
var _is_in_charge: bool = false
var _override: Material = null
var _overlay: Material = null
var _interpolates: bool = false
var _excess_version: int = 0

func _init(node: GeometryInstance3D, core, surroundings: _Surroundings, rig: GatRig, has_shapes: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_node = node
	_core = core
	_surroundings = surroundings
	_rig = rig._get_original()
	_still_clip = _rig._still_clip
	_has_shapes = has_shapes

## `reach` is how far a clip takes the skin from an unscaled instance's origin.
func follow(settings: _DetailSettings, reach: float, shows_bounds: bool) -> void:
	_reach = reach
	_has_own_box = _node.get_custom_aabb().has_volume()
	_is_always_needed = shows_bounds or not settings.culling_enabled or settings.transform_writer.is_valid()
	_draw_distance = settings.draw_distance if settings.draw_distance > 0.0 else INF
	_shadow_distance = minf(_draw_distance, settings.shadow_distance if settings.shadow_distance > 0.0 else INF)

## Also measures the bounds of a crowd that is shown.
func is_needed() -> bool:
	var node: GeometryInstance3D = _node
	if not node.is_visible_in_tree():
		return false
	var casts: bool = node.get_cast_shadows_setting() != GeometryInstance3D.SHADOW_CASTING_SETTING_OFF
	return _core.is_crowd_needed(PackedFloat32Array() if _is_always_needed else _surroundings.describe_world(node), node.get_global_transform_interpolated(), _reach, node.get_extra_cull_margin(), _draw_distance, _shadow_distance if casts else -1.0, _has_own_box)

func take_charge() -> void:
	_is_in_charge = true
	_override = _node.get_material_override()
	_overlay = _node.get_material_overlay()
	_interpolates = _node.is_physics_interpolated_and_enabled()
	_excess_version = _core.get_shape_excess_version()

## Has the renderer run in the next frame.
func give_up_charge() -> void:
	_is_in_charge = false

## True if the crowd's node and renderer have nothing to do in this frame.
func is_quiet() -> bool:
	var node: GeometryInstance3D = _node
	return (_is_in_charge and node.get_material_override() == _override and node.get_material_overlay() == _overlay and node.is_physics_interpolated_and_enabled() == _interpolates and _rig._still_clip == _still_clip and (not _has_shapes or _core.get_shape_excess_version() == _excess_version) and not self.is_needed())
