# Built from src/render/occlusion/occlusion.ts. Edit the source and run "npm run build".
@tool
## Occlusion culling for a crowd that has it turned on.
extends RefCounted

const _GpuCrowd = preload("res://addons/gat/render/compute/gpu_crowd.gd")
const _CrowdMeshes = preload("res://addons/gat/render/crowd_meshes.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _Views = preload("res://addons/gat/render/views.gd")
const _DepthTests = preload("res://addons/gat/render/occlusion/depth_tests.gd")
const _GpuOcclusion = preload("res://addons/gat/render/occlusion/gpu_occlusion.gd")
const _LateLists = preload("res://addons/gat/render/occlusion/late_lists.gd")

## Whether the coming frame is tested. The materials must then have their late copies.
var is_active: bool = false
var _gpu: _GpuCrowd
var _passes: _GpuOcclusion
var _meshes: _CrowdMeshes
var _outfit: _Outfit
var _cut_distance: float
var _lists: _LateLists
# Of the materials that the lists were judged by.
var _flags: PackedInt32Array = PackedInt32Array()
var _version: int = -1
var _cameras: Array[Camera3D] = []
var _places: PackedVector3Array = PackedVector3Array()

## `size` is the character's, in metres.
func _init(gpu: _GpuCrowd, meshes: _CrowdMeshes, outfit: _Outfit, size: float):
	# ERROR: Unsupported expression: SuperKeyword
	_gpu = gpu
	_passes = _GpuOcclusion.new(gpu)
	_meshes = meshes
	_outfit = outfit
	_cut_distance = size * CUT_SIZES

## Call once a frame, when the meshes are dressed.
func update(node: GeometryInstance3D, views: _Views) -> void:
	var flags: PackedInt32Array = _meshes.classify_materials()
	if flags != _flags:
		_meshes.link_all()
	if flags != _flags or _meshes.version != _version:
		_lists = _LateLists.new(_meshes, _outfit)
	_flags = flags
	_version = _meshes.version
	is_active = _lists.can_hide and views.are_known and not views.shows_overdraw and self._allows(node)

## Call just before the crowd's own passes are queued, if it is active.
func request(node: GeometryInstance3D, views: _Views) -> void:
	var passes: _GpuOcclusion = _passes
	var lists: _LateLists = _lists
	var margin: float = node.extra_cull_margin
	# One that draws none of the crowd, such as that of a held weapon, would find everybody in sight.
	var layers: int = _outfit.find_layers(node)
	var cameras: Array[Camera3D] = []
	for camera in views.cameras:
		if (camera.cull_mask & layers) != 0:
			cameras.append(camera)
	var is_cut: bool = self._follow_cameras(cameras)
	_gpu.queue(func(): passes.begin_frame(lists, margin, is_cut))
	_DepthTests.request(cameras, passes)

func _allows(node: GeometryInstance3D) -> bool:
	var fades: bool = node.visibility_range_fade_mode == GeometryInstance3D.VISIBILITY_RANGE_FADE_SELF
	return not node.ignore_occlusion_culling and node.transparency == 0.0 and not fades

## Returns whether the picture cuts. Many would then be late, and miss effects such as SSAO, so none is withheld.
func _follow_cameras(cameras: Array[Camera3D]) -> bool:
	var is_cut: bool = cameras != _cameras
	_cameras = cameras
	_places.resize(cameras.size())
	for index in range(cameras.size()):
		var place: Vector3 = cameras[index].get_camera_transform().origin
		is_cut = is_cut or place.distance_to(_places[index]) > _cut_distance
		_places[index] = place
	return is_cut

## A camera that goes this many times the character's size in one frame has jumped.
const CUT_SIZES: float = 3.0
