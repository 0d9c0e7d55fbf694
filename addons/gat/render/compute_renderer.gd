# Built from src/render/compute_renderer.ts. Edit that file and run "npm run build".
@tool
## Draws one character, in one kind of skinning, for a crowd node. Main thread. Call `release` when done.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Placements = preload("res://addons/gat/playback/placements.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _ComputePasses = preload("res://addons/gat/render/compute_passes.gd")
const _CrowdBounds = preload("res://addons/gat/render/crowd_bounds.gd")
const _CrowdMeshes = preload("res://addons/gat/render/crowd_meshes.gd")
const _DrawLists = preload("res://addons/gat/render/draw_lists.gd")
const _DrawPlan = preload("res://addons/gat/render/draw_plan.gd")
const _FrameBuffer = preload("res://addons/gat/render/frame_buffer.gd")
const _GpuCrowd = preload("res://addons/gat/render/gpu_crowd.gd")
const _InstanceUploads = preload("res://addons/gat/render/instance_uploads.gd")
const _LightRegistry = preload("res://addons/gat/render/light_registry.gd")
const _PoseProgram = preload("res://addons/gat/render/pose_program.gd")
const _RigBuffer = preload("res://addons/gat/render/rig_buffer.gd")
const _ShaderInjector = preload("res://addons/gat/render/shader_injector.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")
const _SkinTraits = preload("res://addons/gat/render/skin_traits.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")

static var _shared_lights: WeakRef = WeakRef.new()
var gpu: _GpuCrowd = _GpuCrowd.new()
var plan: _DrawPlan = null
var _node: GeometryInstance3D
var _character: GatCharacter
var _playback: _Playback
var _program: _PoseProgram
var _traits: _SkinTraits
var _texels: int
var _meshes: _CrowdMeshes
var _lights: _LightRegistry
var _lists: _DrawLists = _DrawLists.new()
var _receiver: _ShaderReceiver = _ShaderReceiver.new()
# -1 until the rig is uploaded.
var _loop_mode_version: int = -1

## The node must be in the tree.
func _init(node: GeometryInstance3D, character: GatCharacter, playback: _Playback, is_linear: bool):
	# ERROR: Unsupported expression: SuperKeyword
	self._node = node
	self._character = character
	self._playback = playback
	self._program = _PoseProgram.new(character)
	self._traits = _SkinTraits.new(character, self._program)
	self._texels = self._traits.choose_texels(is_linear)
	self._lights = self._share_lights()
	var injector: _ShaderInjector = _ShaderInjector.new(self._texels, self._traits.has_extra_influences)
	self._meshes = _CrowdMeshes.new(character, injector, self.gpu.joint_texture)
	node.add_child(self._receiver, false, Node.INTERNAL_MODE_BACK)
	self._meshes.update(node, self._receiver)
	self.gpu.queue(self.gpu.start.bind(_ComputePasses.load_sources()))

static func is_supported() -> bool:
	return RenderingServer.get_rendering_device() != null

func release() -> void:
	self._lists.release()
	self.gpu.queue(self.gpu.stop)
	if is_instance_valid(self._receiver):
		self._receiver.queue_free()

func hide() -> void:
	self._lists.place(RID(), Transform3D.IDENTITY)

## Call just before each frame is drawn, when cameras and lights are where they will be.
func draw(placements: _Placements, bounds: _CrowdBounds) -> void:
	var node: GeometryInstance3D = self._node
	self._meshes.update(node, self._receiver)
	if placements.count == 0 or not node.is_visible_in_tree() or not self._meshes.is_dressed:
		self.hide()
		return
	self._fit_capacity(placements)
	var transform: Transform3D = node.get_global_transform_interpolated()
	bounds.scan(placements)
	var box: AABB = node.custom_aabb if node.custom_aabb.has_volume() else bounds.get_box(self._traits.reach)
	self._lists.set_bounds(box.grow(node.extra_cull_margin))
	self._lists.place((node.get_world_3d()).scenario, transform)
	self._lists.mirror(node, self._meshes.overlay)
	var frame: _FrameBuffer = _FrameBuffer.new(self._playback, transform, self._traits.bounds_margin)
	frame.describe_scene(node, self._lights.lights)
	var uploads: Array[_Upload] = _InstanceUploads.collect(placements, self._playback.layers)
	uploads.append(_Upload.new(_FrameLayout.BINDING_FRAME, 0, frame.words.to_byte_array()))
	if self._loop_mode_version != self._playback.loop_mode_version:
		uploads.append(self._upload_rig())
	self.gpu.queue(self.gpu.run_frame.bind(uploads))

## A crowd that grows gets room to spare, so that adding one instance at a time seldom reallocates.
func _fit_capacity(placements: _Placements) -> void:
	var count: int = placements.count
	var old_capacity: int = 0 if self.plan == null else self.plan.capacity
	if count <= old_capacity and count * 4 + _FrameLayout.GROUP_SIZE > old_capacity:
		return
	var spare: int = (count >> 2) + _FrameLayout.GROUP_SIZE if old_capacity > 0 and count > old_capacity else 0
	var plan: _DrawPlan = _DrawPlan.new(self._character, count + spare, self._texels)
	plan.set_steps(_RigBuffer.find_steps_address(self._playback.table), self._program.joints.size())
	self.plan = plan
	self._lists.create(self._meshes.meshes, plan.list_capacities, self._node.get_instance_id())
	self.gpu.queue(self.gpu.allocate.bind(plan, self._lists.multimeshes))
	_InstanceUploads.mark_all(placements, self._playback.layers)

func _upload_rig() -> _Upload:
	var is_new: bool = self._loop_mode_version < 0
	self._loop_mode_version = self._playback.loop_mode_version
	if is_new:
		return _Upload.new(_FrameLayout.BINDING_RIG, 0, _RigBuffer.encode(self._playback.table, self._program))
	return _Upload.new(_FrameLayout.BINDING_RIG, 0, _RigBuffer.encode_slots(self._playback.table, self._program))

func _share_lights() -> _LightRegistry:
	var lights = self._shared_lights.get_ref()
	if lights == null:
		lights = _LightRegistry.new(self._node.get_tree())
		self._shared_lights = weakref(lights)
	return lights
