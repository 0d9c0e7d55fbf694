# Built from src/bake/source_scene.ts. Edit the source and run "npm run build".
@tool
## What a scene holds that a bake uses. The scene never enters the tree, so its scripts' _ready never runs.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _SourceAppearance = preload("res://addons/gat/bake/appearance/source_appearance.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _ClipCut = preload("res://addons/gat/bake/clip_cut.gd")
const _ForeignClips = preload("res://addons/gat/bake/foreign_clips.gd")
const _LodName = preload("res://addons/gat/bake/lod_name.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")
const _ScaleRange = preload("res://addons/gat/bake/scale_range.gd")
const _SceneMotion = preload("res://addons/gat/bake/scene/scene_motion.gd")
const _SceneSurvey = preload("res://addons/gat/bake/scene/scene_survey.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")
const _SourceShape = preload("res://addons/gat/bake/source_shape.gd")
const _StandIns = preload("res://addons/gat/bake/stand_ins.gd")

var root: Node
## The full meshes to bake, and those with the excluded ones.
var meshes: Array[MeshInstance3D] = []
var all_meshes: Array[MeshInstance3D] = []
var stand_ins: _StandIns = _StandIns.new()
var skeletons: Array[Skeleton3D] = []
var mesh_names: PackedStringArray = PackedStringArray()
var cuts: Array[_ClipCut] = []
## The clip that gives nodes their rest pose. It is not baked.
var reset_clip: _SourceClip = null
var hidden_mesh_count: int = 0
## It has no values until the clips are read.
var appearance: _SourceAppearance
var _clips: Array[_SourceClip] = []
var _clip_names: PackedStringArray = PackedStringArray()
# Every mesh that may be drawn, and whether it is visible.
var _found: Dictionary = Dictionary()
var _mixers: Array[AnimationMixer] = []
var _motion: _SceneMotion
var _report: _BakeReport

func _init(root: Node, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	self.root = root
	_report = report
	var survey: _SceneSurvey = _SceneSurvey.new(root, report)
	skeletons = survey.skeletons
	_mixers = survey.mixers
	_motion = _SceneMotion.new(root, survey.drivers, report)
	for node in survey.meshes.keys():
		self._visit_mesh(node, survey.meshes.get(node))
	self._sort_meshes()
	appearance = _SourceAppearance.new(root, meshes)

## The skeleton that bends a mesh, or null if it is rigid.
static func find_skin_skeleton(node: MeshInstance3D) -> Skeleton3D:
	var skeleton: Skeleton3D = node.get_node_or_null(node.skeleton) as Skeleton3D
	var mesh: ArrayMesh = node.mesh as ArrayMesh
	if skeleton == null or skeleton.get_bone_count() == 0 or mesh == null:
		return null
	for surface in range(mesh.get_surface_count()):
		if (mesh.surface_get_format(surface) & Mesh.ARRAY_FORMAT_BONES) != 0:
			return skeleton
	return null

static func primitive_of(mesh: Mesh, surface: int) -> int:
	return mesh.surface_get_primitive_type(surface) if mesh is ArrayMesh else Mesh.PRIMITIVE_TRIANGLES

func has_clips() -> bool:
	for mixer in _mixers:
		if not mixer.get_animation_list().is_empty():
			return true
	return false

## Names are given before any mesh is left out, so that they do not depend on the choice.
func exclude_meshes(names: PackedStringArray) -> void:
	var nodes: Array[MeshInstance3D] = meshes.duplicate()
	var all_names: PackedStringArray = mesh_names.duplicate()
	for stand_in in stand_ins.originals.keys():
		nodes.append(stand_in)
		all_names.append(self._name_mesh(stand_in, all_names))
	_report.origin.mesh_names = all_names
	for name in names:
		var index: int = mesh_names.find(name)
		if all_names.has(name):
			stand_ins.forget(nodes[all_names.find(name)])
		else:
			_report.warn("There is no mesh \"" + str(name) + "\" to leave out. " + str(_Names.suggest(name, all_names)))
		if index < 0:
			continue
		meshes.remove_at(index)
		mesh_names.remove_at(index)
		hidden_mesh_count += 1

func read_clips(options: GatBakeOptions) -> void:
	self._read_own_clips()
	# A shared rig brings its clips. The scene's own still say which of its nodes are joints.
	var has_own_rig: bool = options.rig == null
	if has_own_rig:
		for path in options.clip_sources:
			self._read_foreign_clips(path, options)
	var none: Array[GatClipOptions] = []
	var taken: PackedStringArray = PackedStringArray()
	for clip_options in _ClipCut.complete(_clips, options.clips if has_own_rig else none, _report):
		var name: String = clip_options._get_baked_name()
		var source: _SourceClip = _clips[_clip_names.find(String(clip_options.source))]
		var problem: String = "another has that name. Rename one." if taken.has(name) else clip_options._find_problem(source.animation.length)
		if problem != "":
			_report.fail("for the clip \"" + str(name) + "\", " + str(problem))
		taken.append(name)
		cuts.append(_ClipCut.new(source, clip_options))
	_motion.keeps_appearance = true
	self.resolve_motion(cuts)
	for cut in cuts:
		cut.source.read()
	if options.rig != null:
		appearance.read_joints(options.rig._joint_names)
	else:
		for cut in cuts:
			appearance.read_clip(cut.source, all_meshes, _report)

## Gives the clips plain tracks for all that they move. A clip that is left out gives no warnings.
func resolve_motion(cuts: Array[_ClipCut]) -> void:
	var clips: Array[_SourceClip] = []
	for cut in cuts:
		if not clips.has(cut.source):
			clips.append(cut.source)
	_motion.resolve(clips)

## With `only_turning`, not those whose position alone changes.
func list_moving_nodes(only_turning: bool = false) -> Array[Node3D]:
	var nodes: Array[Node3D] = []
	for cut in cuts:
		for track in cut.source.tracks:
			var counts: bool = not only_turning or track.channel != _Layout.CHANNEL_POSITION
			if counts and track.bone < 0 and not nodes.has(track.node):
				nodes.append(track.node)
	return nodes

## Those that any clip has a track for, on the meshes that are baked.
func list_moving_shapes() -> Array[_SourceShape]:
	var shapes: Dictionary = Dictionary()
	for cut in cuts:
		for track in cut.source.tracks:
			var mesh: int = meshes.find(track.node) if track.is_shape() else -1
			if mesh < 0 or shapes.has([track.node, track.bone]):
				continue
			var shape: _SourceShape = _SourceShape.new(track.node, track.bone)
			shape.mesh_name = mesh_names[mesh]
			shapes.set([track.node, track.bone], shape)
	var listed: Array[_SourceShape] = []
	listed.assign(shapes.values())
	return listed

## Keyed by node and bone, for those that any clip scales.
func find_scale_ranges() -> Dictionary:
	var ranges: Dictionary = Dictionary()
	for cut in cuts:
		for track in cut.source.tracks:
			if track.channel == _Layout.CHANNEL_SCALE:
				ranges.get_or_add([track.node, track.bone], _ScaleRange.new()).add_keys(track.key_words)
	return ranges

func _read_own_clips() -> void:
	var seen: Array = []
	for mixer in _mixers:
		var root: Node = mixer.get_node_or_null(mixer.root_node)
		if root == null:
			continue
		for name in mixer.get_animation_list():
			var animation: Animation = mixer.get_animation(name)
			# An AnimationTree repeats the clips of its player.
			if seen.has([name, animation, root]):
				continue
			seen.append([name, animation, root])
			if name != "RESET":
				self._add_clip(name, mixer.name, animation, root, "")
			else:
				reset_clip = _SourceClip.new(name, animation, root, _report)
				reset_clip.read()

func _read_foreign_clips(file: String, options: GatBakeOptions) -> void:
	var path: String = file if _Origin.resolve(file) == "" else _Origin.resolve(file)
	var foreign: _ForeignClips = _ForeignClips.new(root, _report)
	foreign.read(path, options)
	for index in range(foreign.names.size()):
		self._add_clip(foreign.names[index], path.get_file().get_basename(), foreign.animations[index], root, file)

func _add_clip(name: String, owner: String, animation: Animation, root: Node, file: String) -> void:
	var unique: String = _Names.make_unique(name, owner, _clip_names)
	_clip_names.append(unique)
	var clip: _SourceClip = _SourceClip.new(unique, animation, root, _report)
	_clips.append(clip)
	_report.origin.source_clips.set(unique, {
		"length": animation.length,
		"events": clip.list_events(),
		"file": file,
	})

func _visit_mesh(node: MeshInstance3D, is_shown: bool) -> void:
	if node.cast_shadow == GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY:
		hidden_mesh_count += 1
	else:
		_found.set(node, is_shown)

## A stand-in by name counts even while hidden, since that is how a scene keeps it from being drawn twice.
func _sort_meshes() -> void:
	var near: Array[MeshInstance3D] = []
	for node in _found.keys():
		if _found.get(node) and node.visibility_range_begin <= 0.0:
			near.append(node)
	var far: Array[MeshInstance3D] = []
	for node in _found.keys():
		var level: int = _LodName.level_of(node)
		var is_named: bool = level > 0 and _LodName.find_namesake(node, near, level) != null
		if is_named or (_found.get(node) and node.visibility_range_begin > 0.0):
			far.append(node)
		elif _found.get(node):
			self._add_mesh(node)
	hidden_mesh_count += _found.size() - meshes.size()
	all_meshes = meshes.duplicate()
	far.sort_custom(func(a: MeshInstance3D, b: MeshInstance3D): return _StandIns.rank_of(a) < _StandIns.rank_of(b))
	for node in far:
		stand_ins.add(node, meshes)

func _add_mesh(node: MeshInstance3D) -> void:
	if not meshes.is_empty() and _LodName.level_of(node) > _LodName.level_of(meshes[0]):
		var stem: String = _LodName.stem_of(node)
		_report.warn("\"" + str(node.name) + "\" is drawn at every distance: there is no mesh \"" + str(stem) + "\" for it to stand in for. Rename it, or give it a visibility range.")
	mesh_names.append(self._name_mesh(node, mesh_names))
	meshes.append(node)

func _name_mesh(node: MeshInstance3D, taken: PackedStringArray) -> String:
	var parent: Node = node.get_parent()
	return _Names.make_unique(node.name, "" if parent == null else String(parent.name), taken)
