# Built from src/render/outlook.ts. Edit the source and run "npm run build".
@tool
## A world's views in one frame, with the lights whose shadows they may see. Crowds with the usual settings share one.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Views = preload("res://addons/gat/render/views.gd")

var views: _Views
var _lights: Array[Light3D]
# By layers.
var _described: Dictionary = {}

func _init(seen_by: _Views, lights: Array[Light3D]):
	# ERROR: Unsupported expression: SuperKeyword
	views = seen_by
	_lights = lights

## A frame buffer with only the views and the lights that take shadows from any of `layers`. Do not change it.
func describe(layers: int) -> PackedFloat32Array:
	if _described.has(layers):
		return _described.get(layers)
	var frame: PackedFloat32Array = PackedFloat32Array()
	frame.resize(_FrameLayout.FRAME_VIEWS)
	frame[_FrameLayout.FRAME_VIEW_COUNT] = views.count
	frame.append_array(views.words)
	frame[_FrameLayout.FRAME_CASTERS] = self._add_lights(frame, layers) if views.are_known else _FrameLayout.CASTERS_ALL
	_described.set(layers, frame)
	return frame

## Returns who must cast shadows.
func _add_lights(words: PackedFloat32Array, layers: int) -> int:
	var views: _Views = self.views
	var suns: PackedFloat32Array = PackedFloat32Array()
	var lamps: PackedFloat32Array = PackedFloat32Array()
	for light in _lights:
		if not light.shadow_enabled or (light.shadow_caster_mask & layers) == 0:
			continue
		if not light.is_visible_in_tree() or (light.get_world_3d()).scenario != views.scenario:
			continue
		var placement: Transform3D = light.global_transform
		if light is DirectionalLight3D:
			var away: Vector3 = placement.basis.z.normalized()
			var distance: float = light.directional_shadow_max_distance
			# The engine ignores a distance of 0, and any distance for an orthogonal camera.
			var is_limited: bool = distance > 0.0 and not views.has_flat_view
			suns.append_array([-away.x, -away.y, -away.z, distance if is_limited else _FrameLayout.UNLIMITED])
		else:
			var reach: float = light.get_param(Light3D.PARAM_RANGE)
			var centre: Vector3 = placement.origin
			if views.may_see(centre, reach):
				lamps.append_array([centre.x, centre.y, centre.z, reach])
	if lamps.size() > MAX_LAMPS * _FrameLayout.LIGHT_WORDS:
		return _FrameLayout.CASTERS_ALL
	words[_FrameLayout.FRAME_SUN_COUNT] = float(suns.size()) / _FrameLayout.LIGHT_WORDS
	words[_FrameLayout.FRAME_LAMP_COUNT] = float(lamps.size()) / _FrameLayout.LIGHT_WORDS
	words.append_array(suns)
	words.append_array(lamps)
	# With no light node to go by, a light made through the RenderingServer still gets the shadows in view.
	return _FrameLayout.CASTERS_IN_VIEW if suns.is_empty() and lamps.is_empty() else _FrameLayout.CASTERS_LIT

const ALL_LAYERS: int = -1

## Past this many, testing each instance against each lamp costs more than it saves.
const MAX_LAMPS: int = 64
