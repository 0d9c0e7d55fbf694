# Built from src/render/draw_plan.ts. Edit that file and run "npm run build".
@tool
## The sizes of a crowd's lists and joint texture, for one character and capacity.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")

var capacity: int
var texels_per_bind: int
var pose_capacity: int
var texture_size: Vector2i
## Colour lists, finest first, then the shadow lists.
var list_capacities: PackedInt32Array = PackedInt32Array()
var item_count: int = 0
var words: PackedInt32Array = PackedInt32Array()

func _init(character: GatCharacter, instance_capacity: int, texels: int):
	# ERROR: Unsupported expression: SuperKeyword
	self.capacity = instance_capacity
	self.texels_per_bind = texels
	var pose_texels: int = character._bind_joints.size() * texels
	self.pose_capacity = mini(self.capacity, floori(self.MAX_TEXELS / pose_texels))
	var per_line: int = clampi(floori(self.LINE_TEXELS / pose_texels), 1, self.pose_capacity)
	self.texture_size = Vector2i(per_line * pose_texels, ceili(float(self.pose_capacity) / per_line))
	var levels: int = character._meshes.size()
	self.words.resize(_FrameLayout.PLAN_LISTS + levels * 2 * _FrameLayout.LIST_WORDS)
	self.words[_FrameLayout.PLAN_LEVEL_COUNT] = levels
	self.words[_FrameLayout.PLAN_POSE_CAPACITY] = self.pose_capacity
	self.words[_FrameLayout.PLAN_POSES_PER_LINE] = per_line
	self.words[_FrameLayout.PLAN_POSE_TEXELS] = pose_texels
	for list in range(levels * 2):
		self._add_list(character, list % levels)

func set_steps(address: int, count: int) -> void:
	self.words[_FrameLayout.PLAN_STEPS_ADDRESS] = address
	self.words[_FrameLayout.PLAN_STEP_COUNT] = count

func _add_list(character: GatCharacter, level: int) -> void:
	var mesh: ArrayMesh = character._meshes[level]
	var vertices: int = 0
	for surface in range(mesh.get_surface_count()):
		vertices += mesh.surface_get_array_len(surface)
	var is_coarsest: bool = level == character._meshes.size() - 1
	var room: int = self.capacity if is_coarsest else mini(self.capacity, ceili(self.LIST_VERTICES / vertices))
	var at: int = _FrameLayout.PLAN_LISTS + self.list_capacities.size() * _FrameLayout.LIST_WORDS
	self.words[at + _FrameLayout.LIST_ERROR] = character._mesh_errors.to_byte_array().decode_s32(level * 4)
	self.words[at + _FrameLayout.LIST_CAPACITY] = room
	self.words[at + _FrameLayout.LIST_FIRST_ITEM] = self.item_count
	self.words[at + _FrameLayout.LIST_SURFACES] = mesh.get_surface_count()
	self.list_capacities.append(room)
	self.item_count += room

## One gibibyte of joint texture.
const MAX_TEXELS: float = 67108864.0

## A line is over half this wide, which keeps the largest texture within 16,384 lines.
const LINE_TEXELS: float = 8192.0

## No GPU draws more of one level at a playable rate, so a list needs no room for more.
const LIST_VERTICES: float = 32000000.0
