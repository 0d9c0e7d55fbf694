# Built from src/bake/appearance/hidden_nodes.ts. Edit the source and run "npm run build".
@tool
## Finds the nodes that are hidden in a scene and shown by a clip, whose meshes a bake must keep.
extends RefCounted

const _AppearancePath = preload("res://addons/gat/data/appearance/appearance_path.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")

var _root: Node
var _options: GatBakeOptions
var _nodes: Array[Node3D] = []

func _init(root: Node, options: GatBakeOptions, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_root = root
	_options = options
	var has_hidden: bool = root.get(_AppearancePath.VISIBLE) == false
	for node in root.find_children("*", "Node3D", true, false):
		has_hidden = has_hidden or not (node).visible
	if not has_hidden:
		return
	if options.rig != null:
		for name in options.rig._joint_names:
			if name.ends_with(":" + str(_AppearancePath.VISIBLE)):
				self._add(_AppearancePath.find_node(name.get_slice(":", 0), root))
		return
	self._read_scene(root)
	for path in options.clip_sources:
		self._read_source(report.load_source(path if _Origin.resolve(path) == "" else _Origin.resolve(path)))

## Another file's track goes to the node at its path, or else to the node of its name.
static func find_namesake(path: NodePath, model: Node) -> Node:
	var names: String = str(path).get_slice(":", 0)
	var node: Node = model.get_node_or_null(NodePath(names))
	return _AppearancePath.find_node(names.get_file().trim_prefix("%"), model) if node == null else node

func set_visible(is_shown: bool) -> void:
	for node in _nodes:
		node.visible = is_shown

func _read_source(source: Resource) -> void:
	if source is Animation:
		self._read_clip("", source, null)
	elif source is AnimationLibrary:
		for name in source.get_animation_list():
			self._read_clip(name, source.get_animation(name), null)
	elif source is PackedScene and source.can_instantiate():
		var scene: Node = source.instantiate()
		self._read_scene(scene)
		scene.free()

func _read_scene(scene: Node) -> void:
	for found in scene.find_children("*", "AnimationMixer", true, false):
		var mixer: AnimationMixer = found
		var own_root: Node = mixer.get_node_or_null(mixer.root_node) if scene == _root else null
		for name in mixer.get_animation_list():
			self._read_clip(name, mixer.get_animation(name), own_root)

## `own_root` is null for a clip of another file.
func _read_clip(name: String, clip: Animation, own_root: Node) -> void:
	if name == "RESET" or self._is_left_out(name):
		return
	for track in range(clip.get_track_count()):
		var path: NodePath = clip.track_get_path(track)
		if not str(path).ends_with(":" + str(_AppearancePath.VISIBLE)) or not self._shows(clip, track):
			continue
		self._add(self.find_namesake(path, _root) if own_root == null else own_root.get_node_or_null(path))

func _shows(clip: Animation, track: int) -> bool:
	if clip.track_get_type(track) != Animation.TYPE_VALUE or not clip.track_is_enabled(track):
		return false
	for key in range(clip.track_get_key_count(track)):
		if clip.track_get_key_value(track, key):
			return true
	return false

func _is_left_out(name: String) -> bool:
	var is_listed: bool = false
	for clip in _options.clips:
		if clip == null or String(clip.source) != name:
			continue
		if clip.enabled:
			return false
		is_listed = true
	return is_listed

func _add(node: Node) -> void:
	if node is Node3D and not node.visible:
		_nodes.append(node)
