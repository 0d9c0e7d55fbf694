# Built from src/bake/character_builder.ts. Edit the source and run "npm run build".
@tool
## The stages of one bake. Each gives up once the report has a failure.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _RigCheck = preload("res://addons/gat/data/rig_check.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")
const _HiddenNodes = preload("res://addons/gat/bake/appearance/hidden_nodes.gd")
const _BakeLimits = preload("res://addons/gat/bake/bake_limits.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _JointTree = preload("res://addons/gat/bake/joint_tree.gd")
const _KernelQueue = preload("res://addons/gat/bake/kernel_queue.gd")
const _MeshLevels = preload("res://addons/gat/bake/mesh_levels.gd")
const _MeshRequest = preload("res://addons/gat/bake/mesh_request.gd")
const _OwnLevels = preload("res://addons/gat/bake/own_levels.gd")
const _RigFitting = preload("res://addons/gat/bake/retarget/rig_fitting.gd")
const _RigBuilder = preload("res://addons/gat/bake/rig_builder.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")
const _SourceShape = preload("res://addons/gat/bake/source_shape.gd")

var _options: GatBakeOptions
var _report: _BakeReport
var _queue: _KernelQueue = _KernelQueue.new()

func _init(options: GatBakeOptions, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_options = options
	_report = report

func build(root: Node) -> GatCharacter:
	var hidden: _HiddenNodes = _HiddenNodes.new(root, _options, _report)
	hidden.set_visible(true)
	var scene: _SourceScene = _SourceScene.new(root, _report)
	hidden.set_visible(false)
	scene.exclude_meshes(_options.excluded_meshes)
	if scene.meshes.is_empty():
		_report.fail(self._explain_no_mesh(scene))
		return null
	var obstacle: String = "" if _options.rig == null else _RigCheck.find_obstacle(_options.rig)
	if obstacle != "":
		_report.fail(obstacle)
		return null
	_report.note_progress(0.0, "Reading the model")
	scene.read_clips(_options)
	var excess: String = _BakeLimits.find_problem(scene)
	if excess != "":
		_report.fail(excess)
		return null
	var tree: _JointTree = _JointTree.new(scene.list_moving_nodes(), scene.skeletons, scene.find_scale_ranges(), scene.list_moving_nodes(true))
	var request: _MeshRequest = self._gather_meshes(scene, tree)
	if _report.has_failed():
		return null
	var fitting: _RigFitting = _RigFitting.new(root, tree, request.palette, _options, _report)
	# Clips are measured on the skin, and levels of detail in the clips' poses, so the meshes go to the kernel twice.
	var skin: _KernelMessage = request.create_message(1)
	skin.send()
	request.check(skin)
	if _report.has_failed():
		return null
	var character: GatCharacter = self._bind_character(request, skin, fitting.joint_names)
	fitting.store_in(character)
	character._mesh_names = scene.mesh_names
	character._blend_shapes = request.shapes.read_answer(skin)
	character._appearance = scene.appearance.describe()
	var rig_builder: _RigBuilder = _RigBuilder.new(tree, _options, _report, _queue)
	rig_builder.shapes = character._blend_shapes
	var rig: GatRig = self._begin_rig(rig_builder, scene, skin) if _options.rig == null else _options.rig
	if _options.rig == null:
		rig._bound_poses = request.palette.list_bound_poses(tree.joints.size())
	self._apply_pose_options(character, rig)
	var problem: String = character._find_misfit(rig)
	if problem != "":
		_report.fail(problem)
	else:
		character.rig = rig
		self._build_levels_and_clips(character, request, rig_builder)
	_queue.close()
	# Only now, since a baked character refuses a rig that has no clips yet.
	character.format_version = _Format.VERSION
	_report.note_progress(1.0, "Done")
	return null if _report.has_failed() else character

## A shared rig keeps its own mirroring.
func _apply_pose_options(character: GatCharacter, rig: GatRig) -> void:
	var chains: Array[GatIKChain] = []
	for chain in _options.ik_chains:
		if chain != null:
			chains.append(chain.duplicate())
	character.ik_chains = chains
	if rig == _options.rig:
		return
	rig.mirroring_enabled = _options.mirroring_enabled
	rig.mirror_pairs = _options.mirror_pairs.duplicate()

func _explain_no_mesh(scene: _SourceScene) -> String:
	if scene.hidden_mesh_count > 0:
		return "all its meshes are hidden or excluded. Show the ones that the crowd should draw."
	if scene.has_clips():
		return "it has clips but no mesh. Bake the model, with this file among its clip_sources."
	return "it has no mesh. Bake a scene with at least one MeshInstance3D that has a mesh."

func _gather_meshes(scene: _SourceScene, tree: _JointTree) -> _MeshRequest:
	var request: _MeshRequest = _MeshRequest.new(scene, tree, _report)
	var levels: Array[Array] = _OwnLevels.new(scene, _options, _report).levels
	if _report.has_failed():
		return request
	for level in range(levels.size()):
		for node in levels[level]:
			request.add_mesh(node, level)
	var shapes: Array[_SourceShape] = scene.list_moving_shapes()
	tree.add_shapes(shapes)
	for value in scene.appearance.found:
		tree.joints.append(value)
	var numbers: int = shapes.size() + scene.appearance.found.size()
	var count: int = maxi(tree.joints.size(), request.palette.joints.size() + numbers)
	var what: String = "joints" if shapes.is_empty() else "joints and animated blend shapes"
	if numbers > shapes.size():
		what = "" + str(what) + ", counting each number that a track of visibility or of a material sets"
	if count > _Format.MAX_JOINTS:
		_report.fail("it has " + str(count) + " " + str(what) + ", and the limit is " + str(_Format.MAX_JOINTS) + ". Remove unused bones.")
	return request

func _bind_character(request: _MeshRequest, skin: _KernelMessage, joint_names: PackedStringArray) -> GatCharacter:
	var boxes: PackedFloat32Array = skin.sections[_Protocol.BUILT_SKIN_BOXES].to_float32_array()
	var character: GatCharacter = GatCharacter.new()
	character.resource_name = _report.source_name
	character._bind_matrices = request.palette.matrices
	for joint in request.palette.joints:
		character._bind_joints.append(joint_names[joint])
		character._bind_boxes.append_array(boxes.slice(joint * _Layout.BOX_WORDS, (joint + 1) * _Layout.BOX_WORDS))
	return character

func _begin_rig(builder: _RigBuilder, scene: _SourceScene, skin: _KernelMessage) -> GatRig:
	if scene.cuts.is_empty() and builder.shapes == null:
		_report.warn("The scene has no clips, so the character will stand still.")
	var boxes: PackedFloat32Array = skin.sections[_Protocol.BUILT_SKIN_BOXES].to_float32_array()
	return builder.begin(scene, boxes, skin.get_float(_Protocol.BUILT_SIZE))

## The levels take longest, so they start ahead of the clips that are still waiting.
func _build_levels_and_clips(character: GatCharacter, request: _MeshRequest, rig_builder: _RigBuilder) -> void:
	request.set_poses(character._get_played_rig(), character._list_rig_joints())
	var levels: _KernelMessage = request.create_message(_options.max_lod_count)
	_queue.add(levels, true)
	rig_builder.collect_clips()
	_report.note_progress(_RigBuilder.CLIPS_DONE, "Building levels of detail")
	if _report.has_failed():
		return
	_queue.wait_for(levels)
	request.check(levels)
	if _report.has_failed():
		return
	character._meshes = _MeshLevels.build(levels, request.materials)
	character._mesh_errors = levels.sections[_Protocol.BUILT_ERRORS].to_float32_array()
