# Built from src/bake/character_builder.ts. Edit that file and run "npm run build".
@tool
## The stages of one bake. Each gives up once the report has a failure.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _JointTree = preload("res://addons/gat/bake/joint_tree.gd")
const _KernelMessage = preload("res://addons/gat/bake/kernel_message.gd")
const _MeshLevels = preload("res://addons/gat/bake/mesh_levels.gd")
const _MeshRequest = preload("res://addons/gat/bake/mesh_request.gd")
const _RigBuilder = preload("res://addons/gat/bake/rig_builder.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")

var _options: GatBakeOptions
var _report: _BakeReport

func _init(options: GatBakeOptions, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	self._options = options
	self._report = report

func build(root: Node) -> GatCharacter:
	var scene: _SourceScene = _SourceScene.new(root, self._report)
	if scene.meshes.is_empty():
		self._report.fail(self._explain_no_mesh(scene))
		return null
	scene.read_clips()
	var tree: _JointTree = _JointTree.new(scene.list_moving_nodes(), scene.skeletons)
	var request: _MeshRequest = self._build_meshes(scene, tree)
	if self._report.has_failed():
		return null
	var character: GatCharacter = self._make_character(request, tree.list_names())
	if self._options.rig == null:
		var answer: _KernelMessage = request.message
		var boxes: PackedFloat32Array = answer.sections[_Protocol.BUILT_SKIN_BOXES].to_float32_array()
		var builder: _RigBuilder = _RigBuilder.new(tree, self._options, self._report)
		character.rig = builder.build(scene, boxes, answer.get_float(_Protocol.BUILT_SIZE))
		if scene.clips.is_empty():
			self._report.warn("The scene has no clips, so the character will stand still.")
	else:
		var problem: String = character._find_rig_problem(self._options.rig)
		if problem == "":
			character.rig = self._options.rig
		else:
			self._report.fail(problem)
	return null if self._report.has_failed() else character

func _explain_no_mesh(scene: _SourceScene) -> String:
	if scene.hidden_mesh_count > 0:
		return "all its meshes are hidden. Show the ones that the crowd should draw."
	if scene.has_clips():
		return "it has clips but no mesh. Add the clips to the scene of their model, and bake that."
	return "it has no mesh. Bake a scene with at least one MeshInstance3D that has a mesh."

func _build_meshes(scene: _SourceScene, tree: _JointTree) -> _MeshRequest:
	var request: _MeshRequest = _MeshRequest.new(tree, self._report)
	for node in scene.meshes:
		request.add_mesh(node)
	request.finish(self._options.max_lod_count)
	var count: int = maxi(tree.joints.size(), request.palette.joints.size())
	if count > self.MAX_JOINTS:
		self._report.fail("it has " + str(count) + " joints, and the limit is " + str(self.MAX_JOINTS) + ". Remove unused bones.")
	if self._report.has_failed():
		return request
	var failure: String = request.message.send()
	if failure != "":
		self._report.fail("in its meshes, " + str(failure) + ". Repair them in the source.")
	elif request.message.sections.size() == _Protocol.BUILT_SURFACES:
		self._report.fail("its meshes have no triangles. Bake a scene with solid surfaces.")
	elif request.message.get_float(_Protocol.BUILT_SIZE) <= 0.0:
		self._report.fail("its meshes have no size. Check the scale of the model.")
	return request

func _make_character(request: _MeshRequest, joint_names: PackedStringArray) -> GatCharacter:
	var answer: _KernelMessage = request.message
	var boxes: PackedFloat32Array = answer.sections[_Protocol.BUILT_SKIN_BOXES].to_float32_array()
	var character: GatCharacter = GatCharacter.new()
	character.format_version = _Format.VERSION
	character.resource_name = self._report.source_name
	character._meshes = _MeshLevels.build(answer, request.materials)
	character._mesh_errors = answer.sections[_Protocol.BUILT_ERRORS].to_float32_array()
	character._bind_matrices = request.palette.matrices
	for joint in request.palette.joints:
		character._bind_joints.append(joint_names[joint])
		character._bind_boxes.append_array(boxes.slice(joint * _Layout.BOX_WORDS, (joint + 1) * _Layout.BOX_WORDS))
	return character

## A pose takes up to four texels a joint, and must fit one line of a texture 16,384 wide.
const MAX_JOINTS: int = 4096
