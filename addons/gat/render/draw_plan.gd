# Built from src/render/draw_plan.ts. Edit the source and run "npm run build".
@tool
## The sizes of a crowd's lists and joint texture, for one outfit and capacity.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Body = preload("res://addons/gat/render/body.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")

var capacity: int
var texels_per_bind: int
var pose_capacity: int
var texture_size: Vector2i
# For each list: its room, its mesh among the outfit's, and whether it only casts shadows.
var list_capacities: PackedInt32Array = PackedInt32Array()
var list_meshes: PackedInt32Array = PackedInt32Array()
var list_shadows: Array[bool] = []
var item_count: int = 0
var words: PackedInt32Array = PackedInt32Array()

func _init(outfit: _Outfit, instance_capacity: int, texels: int):
	# ERROR: Unsupported expression: SuperKeyword
	capacity = instance_capacity
	texels_per_bind = texels
	var pose_texels: int = _FrameLayout.LOOK_TEXELS + outfit.bind_joints.size() * texels
	pose_capacity = mini(capacity, floori(MAX_TEXELS / pose_texels))
	var per_line: int = clampi(floori(LINE_TEXELS / pose_texels), 1, pose_capacity)
	texture_size = Vector2i(per_line * pose_texels, ceili(float(pose_capacity) / per_line))
	words.resize(_FrameLayout.PLAN_BODIES + outfit.bodies.size() * _FrameLayout.BODY_WORDS)
	words[_FrameLayout.PLAN_BODY_COUNT] = outfit.bodies.size()
	words[_FrameLayout.PLAN_POSE_CAPACITY] = pose_capacity
	words[_FrameLayout.PLAN_POSES_PER_LINE] = per_line
	words[_FrameLayout.PLAN_POSE_TEXELS] = pose_texels
	words[_FrameLayout.PLAN_LISTS_ADDRESS] = words.size()
	for index in range(outfit.bodies.size()):
		self._add_body(outfit.bodies[index], index)

func set_steps(address: int, count: int) -> void:
	words[_FrameLayout.PLAN_STEPS_ADDRESS] = address
	words[_FrameLayout.PLAN_STEP_COUNT] = count

func _add_body(body: _Body, index: int) -> void:
	var at: int = _FrameLayout.PLAN_BODIES + index * _FrameLayout.BODY_WORDS
	var first_mesh: int = list_meshes.size() >> 1
	words[at + _FrameLayout.BODY_FIRST_LIST] = list_meshes.size()
	words[at + _FrameLayout.BODY_LEVEL_COUNT] = body.meshes.size()
	words[at + _FrameLayout.BODY_BIT] = body.bit
	words[at + _FrameLayout.BODY_SHOWN_WHEN] = body.shown_when
	for is_shadow in [false, true]:
		for level in range(body.meshes.size()):
			list_meshes.append(first_mesh + level)
			list_shadows.append(is_shadow)
			self._add_list(body, level)

func _add_list(body: _Body, level: int) -> void:
	var mesh: ArrayMesh = body.meshes[level]
	var vertices: int = 0
	for surface in range(mesh.get_surface_count()):
		vertices += mesh.surface_get_array_len(surface)
	var is_coarsest: bool = level == body.meshes.size() - 1
	var room: int = capacity if is_coarsest else mini(capacity, ceili(LIST_VERTICES / vertices))
	var at: int = words.size()
	words.resize(at + _FrameLayout.LIST_WORDS)
	words[at + _FrameLayout.LIST_ERROR] = body.errors.to_byte_array().decode_s32(level * 4)
	words[at + _FrameLayout.LIST_CAPACITY] = room
	words[at + _FrameLayout.LIST_FIRST_ITEM] = item_count
	words[at + _FrameLayout.LIST_SURFACES] = mesh.get_surface_count()
	list_capacities.append(room)
	item_count += room

## One gibibyte of joint texture.
const MAX_TEXELS: float = 67108864.0

## A line is over half this wide, which keeps the largest texture within 16,384 lines.
const LINE_TEXELS: float = 8192.0

## No GPU draws more of one level at a playable rate, so a list needs no room for more.
const LIST_VERTICES: float = 32000000.0
