# Built from src/render/frame_buffer.ts. Edit the source and run "npm run build".
@tool
## What the compute passes are told each frame: the clock, the cameras, and the lights that need shadow casters.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _RootMotion = preload("res://addons/gat/playback/root_motion.gd")
const _DetailSettings = preload("res://addons/gat/render/detail_settings.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _SkinTraits = preload("res://addons/gat/render/skin_traits.gd")
const _Views = preload("res://addons/gat/render/views.gd")

var words: PackedFloat32Array = PackedFloat32Array()

func _init(playback: _Playback, transform: Transform3D, traits: _SkinTraits, tick_lag: float):
	# ERROR: Unsupported expression: SuperKeyword
	words.resize(_FrameLayout.FRAME_VIEWS)
	words[_FrameLayout.FRAME_CLOCK_SECONDS] = floorf(playback.clock)
	words[_FrameLayout.FRAME_CLOCK_FRACTION] = playback.clock - floorf(playback.clock)
	words[_FrameLayout.FRAME_INSTANCE_COUNT] = playback.count
	words[_FrameLayout.FRAME_RANDOM_OFFSETS] = float(playback.autoplay.has_offsets)
	words[_FrameLayout.FRAME_AUTOPLAY_COUNT] = playback.autoplay.count_layers()
	words[_FrameLayout.FRAME_SEED] = playback.autoplay.seed_bits
	words[_FrameLayout.FRAME_TICK_LAG] = tick_lag
	words[_FrameLayout.FRAME_BOUNDS_MARGIN] = traits.bounds_margin
	words[_FrameLayout.FRAME_BOUNDS_SCALE] = traits.bounds_scale
	# Twice any clip's, for blends that swing wider.
	words[_FrameLayout.FRAME_REACH] = maxf(2.0 * traits.reach, 1e-6)
	_Words.write_transform(words, _FrameLayout.FRAME_NODE_TRANSFORM, transform)
	self._describe_root(playback.root_motion)

func _describe_root(root: _RootMotion) -> void:
	words[_FrameLayout.FRAME_ROOT_JOINT] = -1 if root == null else root.joint
	if root == null:
		return
	for word in range(root.pose.size()):
		words[_FrameLayout.FRAME_ROOT_POSE + word] = root.pose[word]
	_Words.write_vector(words, _FrameLayout.FRAME_ROOT_ORIGIN, root.transform.origin)

## `size` is the character's, in metres.
func describe_detail(settings: _DetailSettings, views: _Views, size: float) -> void:
	var words: PackedFloat32Array = self.words
	var drawn: float = self._limit(settings.draw_distance, views.has_camera)
	words[_FrameLayout.FRAME_DRAW_DISTANCE] = drawn
	words[_FrameLayout.FRAME_SHADOW_DISTANCE] = minf(drawn, self._limit(settings.shadow_distance, views.has_camera))
	words[_FrameLayout.FRAME_SHADOW_COARSENESS] = 1.0 / settings.shadow_lod_bias
	words[_FrameLayout.FRAME_HYSTERESIS] = settings.lod_hysteresis
	var scale: float = size / USUAL_SIZE if settings.animation_lod_enabled else 1.0
	var near: float = settings.animation_lod_near * scale if settings.animation_lod_enabled else UNLIMITED
	words[_FrameLayout.FRAME_ANIMATION_NEAR] = near
	words[_FrameLayout.FRAME_ANIMATION_FAR] = maxf(near, settings.animation_lod_far * scale)
	words[_FrameLayout.FRAME_ANIMATION_INTERVAL] = settings.animation_lod_interval
	words[_FrameLayout.FRAME_SHARING_DISTANCE] = self._limit(settings.pose_sharing_distance * scale, settings.animation_lod_enabled)

func _limit(distance: float, applies: bool) -> float:
	return distance if applies and distance > 0.0 else UNLIMITED

func describe_scene(node: GeometryInstance3D, outfit: _Outfit, views: _Views, lights: Array[Light3D]) -> void:
	var setting: int = node.cast_shadow
	words[_FrameLayout.FRAME_VIEW_COUNT] = views.count
	words[_FrameLayout.FRAME_DRAWS_COLOR] = float(setting != GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY)
	words[_FrameLayout.FRAME_COLOR_CASTS] = float(outfit.do_colors_cast(node))
	words.append_array(views.words)
	if setting != GeometryInstance3D.SHADOW_CASTING_SETTING_OFF:
		words[_FrameLayout.FRAME_CASTERS] = self._add_lights(node, outfit.find_layers(node), lights, views) if views.are_known else _FrameLayout.CASTERS_ALL

## Returns who must cast shadows.
func _add_lights(node: GeometryInstance3D, layers: int, lights: Array[Light3D], views: _Views) -> int:
	var world: World3D = node.get_world_3d()
	var suns: PackedFloat32Array = PackedFloat32Array()
	var lamps: PackedFloat32Array = PackedFloat32Array()
	for light in lights:
		if not light.shadow_enabled or (light.shadow_caster_mask & layers) == 0:
			continue
		if not light.is_visible_in_tree() or light.get_world_3d() != world:
			continue
		var placement: Transform3D = light.global_transform
		if light is DirectionalLight3D:
			var away: Vector3 = placement.basis.z.normalized()
			var distance: float = light.directional_shadow_max_distance
			# The engine ignores a distance of 0, and any distance for an orthogonal camera.
			suns.append_array([-away.x, -away.y, -away.z, distance if distance > 0.0 and not views.has_flat_view else UNLIMITED])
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

const UNLIMITED: float = 1e20

## The size, in metres, of the character that apparent distances are given for.
const USUAL_SIZE: float = 1.8

## Past this many, testing each instance against each lamp costs more than it saves.
const MAX_LAMPS: int = 64
