# Built from src/render/frame_buffer.ts. Edit the source and run "npm run build".
@tool
## What the compute passes are told each frame: the clock, the cameras, and the lights that need shadow casters.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Glide = preload("res://addons/gat/core/space/glide.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _Ticks = preload("res://addons/gat/playback/ticks.gd")
const _DetailSettings = preload("res://addons/gat/render/detail_settings.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _Outlook = preload("res://addons/gat/render/outlook.gd")
const _SkinTraits = preload("res://addons/gat/render/skin_traits.gd")
const _Views = preload("res://addons/gat/render/views.gd")

var words: PackedFloat32Array = PackedFloat32Array()

func _init(playback: _Playback, transform: Transform3D, traits: _SkinTraits):
	# ERROR: Unsupported expression: SuperKeyword
	words.resize(_FrameLayout.FRAME_VIEWS)
	words[_FrameLayout.FRAME_CLOCK_SECONDS] = floorf(playback.clock)
	words[_FrameLayout.FRAME_CLOCK_FRACTION] = playback.clock - floorf(playback.clock)
	words[_FrameLayout.FRAME_INSTANCE_COUNT] = playback.count
	words[_FrameLayout.FRAME_RANDOM_OFFSETS] = float(playback.autoplay.has_offsets)
	words[_FrameLayout.FRAME_AUTOPLAY_COUNT] = playback.core.count_autoplay_layers()
	words[_FrameLayout.FRAME_SEED] = playback.autoplay.seed_bits
	words[_FrameLayout.FRAME_FIRST_WAITING] = _Glide.NONE_WAITING
	words[_FrameLayout.FRAME_BOUNDS_MARGIN] = traits.bounds_margin
	words[_FrameLayout.FRAME_BOUNDS_SCALE] = traits.bounds_scale
	# Twice any clip's, for blends that swing wider.
	words[_FrameLayout.FRAME_REACH] = maxf(2.0 * traits.reach, 1e-6)
	_Words.write_transform(words, _FrameLayout.FRAME_NODE_TRANSFORM, transform)
	self._describe_root(playback.core)
	if playback.table.held_places > 0:
		self._describe_held_poses(playback)
	if playback.autoplay.draws_clips:
		self._describe_clip_draws(playback.core)

## Has instances drawn between their previous and their current transforms.
func describe_glide(ticks: _Ticks) -> void:
	var glide: PackedFloat64Array = ticks.read_glide()
	words[_FrameLayout.FRAME_HAS_PREVIOUS] = 1.0
	words[_FrameLayout.FRAME_TICK_LAG] = glide[0]
	words[_FrameLayout.FRAME_LAG_SLOPE] = glide[1]
	words[_FrameLayout.FRAME_FIRST_WAITING] = glide[2]

## Takes the state's sizes.
func describe_sizes(sizes: Vector3) -> void:
	_Words.write_vector(words, _FrameLayout.FRAME_SIZES, sizes)
	words[_FrameLayout.FRAME_REACH] *= sizes.y

func _describe_held_poses(playback: _Playback) -> void:
	words[_FrameLayout.FRAME_HELD_ADDRESS] = playback.core.get_held_address()
	words[_FrameLayout.FRAME_HELD_WORDS] = _FrameLayout.HELD_JOINTS + playback.table.rig._rest_poses.size()

func _describe_clip_draws(core) -> void:
	var turns: float = core.count_turns()
	words[_FrameLayout.FRAME_CLIP_DRAWS] = core.find_clip_draws()
	words[_FrameLayout.FRAME_TURN] = floori(turns) % _FrameLayout.DRAW_TURNS
	words[_FrameLayout.FRAME_TURN_FRACTION] = turns - floorf(turns)

func _describe_root(core) -> void:
	words[_FrameLayout.FRAME_ROOT_JOINT] = core.get_root_joint()
	if words[_FrameLayout.FRAME_ROOT_JOINT] < 0.0:
		return
	var pose: PackedFloat32Array = core.read_root_pose()
	for word in range(pose.size()):
		words[_FrameLayout.FRAME_ROOT_POSE + word] = pose[word]
	_Words.write_vector(words, _FrameLayout.FRAME_ROOT_ORIGIN, core.get_root_origin())

## `size` is the character's, in metres.
func describe_detail(settings: _DetailSettings, views: _Views, size: float) -> void:
	var words: PackedFloat32Array = self.words
	var drawn: float = self._limit(settings.draw_distance, views.has_camera)
	words[_FrameLayout.FRAME_DRAW_DISTANCE] = drawn
	words[_FrameLayout.FRAME_SHADOW_DISTANCE] = minf(drawn, self._limit(settings.shadow_distance, views.has_camera))
	words[_FrameLayout.FRAME_SHADOW_COARSENESS] = 1.0 / settings.shadow_lod_bias
	words[_FrameLayout.FRAME_HYSTERESIS] = settings.lod_hysteresis
	var scale: float = size / USUAL_SIZE if settings.animation_lod_enabled else 1.0
	var near: float = settings.animation_lod_near * scale if settings.animation_lod_enabled else _FrameLayout.UNLIMITED
	words[_FrameLayout.FRAME_ANIMATION_NEAR] = near
	words[_FrameLayout.FRAME_ANIMATION_FAR] = maxf(near, settings.animation_lod_far * scale)
	words[_FrameLayout.FRAME_ANIMATION_INTERVAL] = settings.animation_lod_interval
	words[_FrameLayout.FRAME_SHARING_DISTANCE] = self._limit(settings.pose_sharing_distance * scale, settings.animation_lod_enabled)

func _limit(distance: float, applies: bool) -> float:
	return distance if applies and distance > 0.0 else _FrameLayout.UNLIMITED

func describe_scene(node: GeometryInstance3D, outfit: _Outfit, outlook: _Outlook) -> void:
	var setting: int = node.cast_shadow
	var casts: bool = setting != GeometryInstance3D.SHADOW_CASTING_SETTING_OFF
	var scene: PackedFloat32Array = outlook.describe(outfit.find_layers(node) if casts else 0)
	for word in SCENE_WORDS:
		words[word] = scene[word]
	words.append_array(scene.slice(_FrameLayout.FRAME_VIEWS))
	if not casts:
		words[_FrameLayout.FRAME_CASTERS] = _FrameLayout.CASTERS_NONE
	words[_FrameLayout.FRAME_DRAWS_COLOR] = float(setting != GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY)
	words[_FrameLayout.FRAME_COLOR_CASTS] = float(outfit.do_colors_cast(node))

## The size, in metres, of the character that apparent distances are given for.
const USUAL_SIZE: float = 1.8

## The words of the header that an outlook gives.
const SCENE_WORDS: Array[int] = [_FrameLayout.FRAME_VIEW_COUNT, _FrameLayout.FRAME_SUN_COUNT, _FrameLayout.FRAME_LAMP_COUNT, _FrameLayout.FRAME_CASTERS]
