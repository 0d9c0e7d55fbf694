# Built from src/bake/source_scene.ts. Edit the source and run "npm run build".
@tool
## What a scene holds that a bake uses. The scene never enters the tree, so its scripts' _ready never runs.
extends RefCounted

const _Names = preload("res://addons/gat/data/names.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")

var meshes: Array[MeshInstance3D] = []
var skeletons: Array[Skeleton3D] = []
var clips: Array[_SourceClip] = []
## The clip that gives nodes their rest pose. It is not baked.
var reset_clip: _SourceClip = null
var hidden_mesh_count: int = 0
var _mixers: Array[AnimationMixer] = []
var _report: _BakeReport

func _init(root: Node, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_report = report
	self._visit(root, true)

func has_clips() -> bool:
	for mixer in _mixers:
		if not mixer.get_animation_list().is_empty():
			return true
	return false

func read_clips() -> void:
	var names: PackedStringArray = PackedStringArray()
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
			var unique: String = _Names.make_unique(name, mixer.name, names)
			var clip: _SourceClip = _SourceClip.new(unique, animation, root, _report)
			if name == "RESET":
				reset_clip = clip
			else:
				names.append(unique)
				clips.append(clip)

func list_moving_nodes() -> Array[Node3D]:
	var nodes: Array[Node3D] = []
	for clip in clips:
		for track in clip.tracks:
			if track.bone < 0 and not nodes.has(track.node):
				nodes.append(track.node)
	return nodes

func _visit(node: Node, is_parent_shown: bool) -> void:
	# A node that is not 3D passes on no visibility.
	var is_shown: bool = is_parent_shown and node.visible if node is Node3D else true
	if node is AnimationMixer:
		_mixers.append(node)
	elif node is Skeleton3D:
		skeletons.append(node)
	elif node is MeshInstance3D:
		self._visit_mesh(node, is_shown)
	elif node is GeometryInstance3D and is_shown:
		_report.warn("\"" + str(node.name) + "\" is left out: it is a " + str(node.get_class()) + ", and only MeshInstance3D is baked.")
	elif node is SkeletonModifier3D and node.active:
		_report.warn("The skeleton modifier \"" + str(node.name) + "\" is not baked: clips play without it.")
	for child in node.get_children():
		self._visit(child, is_shown)

func _visit_mesh(node: MeshInstance3D, is_shown: bool) -> void:
	if node.mesh == null or node.mesh.get_surface_count() == 0:
		return
	var is_shadow_only: bool = node.cast_shadow == GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY
	# A mesh that appears only at a distance is another mesh's stand-in.
	if is_shown and not is_shadow_only and node.visibility_range_begin == 0.0:
		meshes.append(node)
	else:
		hidden_mesh_count += 1
