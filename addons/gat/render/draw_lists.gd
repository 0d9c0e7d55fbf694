# Built from src/render/draw_lists.ts. Edit the source and run "npm run build".
@tool
## One MultiMesh and one render instance for each list. They live in the RenderingServer only, so saving,
## navmesh baking and physics interpolation never read or overwrite what is in them.
extends RefCounted

const _Body = preload("res://addons/gat/render/body.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")

var multimeshes: Array[RID] = []
var _instances: Array[RID] = []
var _outfit: _Outfit
var _capacities: PackedInt32Array = PackedInt32Array()
# What the instances were last given.
var _placement: Array = []
var _appearance: Array = []
var _bounds: AABB = AABB()

## Makes anew the lists whose room has changed. One with no room has an empty RID. `meshes` are the outfit's. `allocate` takes a MultiMesh, its list and its room.
func fit(meshes: Array[ArrayMesh], outfit: _Outfit, rooms: PackedInt32Array, allocate: Callable, owner: Node) -> void:
	var count: int = rooms.size()
	multimeshes.resize(count)
	_instances.resize(count)
	_capacities.resize(count)
	for list in range(count):
		if _capacities[list] == rooms[list]:
			continue
		self._free_list(list)
		_capacities[list] = rooms[list]
		if rooms[list] == 0:
			continue
		var multimesh: RID = RenderingServer.multimesh_create()
		allocate.call(multimesh, list, rooms[list])
		RenderingServer.multimesh_set_mesh(multimesh, meshes[outfit.list_mesh_numbers[list]].get_rid())
		multimeshes[list] = multimesh
		_instances[list] = RenderingServer.instance_create()
		RenderingServer.instance_set_base(_instances[list], multimesh)
		RenderingServer.instance_attach_object_instance_id(_instances[list], owner.get_instance_id())
	_outfit = outfit
	_placement = []
	_appearance = []
	_bounds = AABB()

func release() -> void:
	for list in range(_instances.size()):
		self._free_list(list)
	_instances = []
	multimeshes = []

func _free_list(list: int) -> void:
	for rid in [_instances[list], multimeshes[list]]:
		if rid.is_valid():
			RenderingServer.free_rid(rid)
	_instances[list] = RID()
	multimeshes[list] = RID()

## An empty scenario takes the lists out of the picture.
func place(scenario: RID, transform: Transform3D) -> void:
	var placement: Array = [scenario, transform]
	if placement == _placement:
		return
	var has_moved_world: bool = _placement.is_empty() or _placement[0] != scenario
	_placement = placement
	for instance in _instances:
		if not instance.is_valid():
			continue
		if has_moved_world:
			RenderingServer.instance_set_scenario(instance, scenario)
		RenderingServer.instance_set_transform(instance, transform)
		# Or its motion vectors would come from the world's origin.
		if has_moved_world:
			RenderingServer.instance_teleport(instance)

func set_bounds(bounds: AABB) -> void:
	if bounds == _bounds:
		return
	_bounds = bounds
	for multimesh in multimeshes:
		if multimesh.is_valid():
			RenderingServer.multimesh_set_custom_aabb(multimesh, bounds)

## The node's inherited properties send no signal, so they are compared each frame.
func mirror(node: GeometryInstance3D) -> void:
	var fading: Array = [node.transparency, node.visibility_range_fade_mode]
	var ranges: Vector4 = Vector4(node.visibility_range_begin, node.visibility_range_end, node.visibility_range_begin_margin, node.visibility_range_end_margin)
	var flags: Array = [node.cast_shadow, node.gi_mode, node.ignore_occlusion_culling]
	var step: float = maxf(SORT_STEP, _bounds.size.length() * DEPTH_PRECISION)
	var appearance: Array = [step, node.layers, node.sorting_offset, fading, ranges, flags]
	if appearance == _appearance:
		return
	_appearance = appearance
	for list in range(_instances.size()):
		var instance: RID = _instances[list]
		if not instance.is_valid():
			continue
		var is_shadow_list: bool = _outfit.list_shadows[list]
		var body: _Body = _outfit.list_bodies[list]
		self._mirror_shadows(instance, node, body, is_shadow_list)
		RenderingServer.instance_set_layer_mask(instance, body.find_layers(node))
		var offset: float = body.settings.sorting_offset + maxi(0, body.sort_place) * step
		RenderingServer.instance_set_pivot_data(instance, node.sorting_offset + offset, true)
		var transparency: float = lerpf(node.transparency, 1.0, body.settings.transparency)
		RenderingServer.instance_geometry_set_transparency(instance, transparency)
		var fade_mode: int = node.visibility_range_fade_mode
		RenderingServer.instance_geometry_set_visibility_range(instance, ranges.x, ranges.y, ranges.z, ranges.w, fade_mode)
		self._mirror_flags(instance, node, body, is_shadow_list)

func _mirror_shadows(instance: RID, node: GeometryInstance3D, body: _Body, is_shadow_list: bool) -> void:
	var setting: int = body.find_shadow_setting(node)
	var colors_cast: bool = _outfit.do_colors_cast(node)
	var mode: int = RenderingServer.SHADOW_CASTING_SETTING_SHADOWS_ONLY
	var is_used: bool = setting != GeometryInstance3D.SHADOW_CASTING_SETTING_OFF and not colors_cast
	if not is_shadow_list:
		mode = setting if colors_cast else RenderingServer.SHADOW_CASTING_SETTING_OFF
		is_used = node.cast_shadow != GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY
	RenderingServer.instance_geometry_set_cast_shadows_setting(instance, mode)
	RenderingServer.instance_set_visible(instance, is_used)

func _mirror_flags(instance: RID, node: GeometryInstance3D, body: _Body, is_shadow_list: bool) -> void:
	var is_dynamic: bool = node.gi_mode == GeometryInstance3D.GI_MODE_DYNAMIC or body.settings.has_dynamic_gi
	# A crowd moves, so it is never part of baked light.
	RenderingServer.instance_geometry_set_flag(instance, RenderingServer.INSTANCE_FLAG_USE_BAKED_LIGHT, false)
	RenderingServer.instance_geometry_set_flag(instance, RenderingServer.INSTANCE_FLAG_USE_DYNAMIC_GI, is_dynamic and not is_shadow_list)
	var ignores_occlusion: bool = node.ignore_occlusion_culling or body.settings.ignores_occlusion
	RenderingServer.instance_geometry_set_flag(instance, RenderingServer.INSTANCE_FLAG_IGNORE_OCCLUSION_CULLING, ignores_occlusion)

## Metres between the places of sorted parts. All lists have one box, so this alone orders them.
const SORT_STEP: float = 0.01

## An orthogonal camera measures to a corner of the box, in single precision, so a vast box needs longer steps.
const DEPTH_PRECISION: float = 0.0000002
