# Built from src/bake/scene/track_target.ts. Edit the source and run "npm run build".
@tool
## What one track of an animation acts on, and what a bake does with it. A track is lost unless it is known here.
extends RefCounted

const _AppearancePath = preload("res://addons/gat/data/appearance/appearance_path.gd")
const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _NodeKinds = preload("res://addons/gat/bake/scene/node_kinds.gd")

## One of the KIND_ values.
var kind: int = self.KIND_LOST
## Why it is lost, to follow 'The track "X" is left out: '.
var loss: String = "only movements, blend shapes, visibility and the values of materials are baked."
var node: Node
## A bone of a skeleton, a blend shape of a mesh, or -1 for the node itself.
var index: int = -1
## What the track sets on the node, for `set_indexed`.
var property: String = ""
## For KIND_APPEARANCE: what it sets, the components that its keys have, and whether they only repeat what the scene has.
var appearance: _AppearancePath
var components: PackedStringArray = PackedStringArray()
var is_idle: bool = false

func _init(animation: Animation, track: int, root: Node):
	# ERROR: Unsupported expression: SuperKeyword
	var path: NodePath = animation.track_get_path(track)
	var type: int = animation.track_get_type(track)
	var subnames: String = "" if path.get_subname_count() == 0 else String(path.get_concatenated_subnames())
	node = root.get_node_or_null(path)
	if not animation.track_is_enabled(track) or animation.track_get_key_count(track) == 0:
		kind = KIND_NONE
	elif type == Animation.TYPE_METHOD:
		kind = KIND_NONE
	elif node == null:
		loss = "the scene has no such node."
	elif type == Animation.TYPE_AUDIO:
		loss = _NodeKinds.NO_SOUND
	elif type == Animation.TYPE_BLEND_SHAPE:
		self._find_shape(subnames)
	elif type == Animation.TYPE_VALUE or type == Animation.TYPE_BEZIER:
		self._find_property(subnames)
	elif type == Animation.TYPE_ANIMATION and node is AnimationPlayer:
		kind = KIND_NESTED
	elif type >= Animation.TYPE_POSITION_3D and type <= Animation.TYPE_SCALE_3D:
		self._find_channel(type - Animation.TYPE_POSITION_3D, subnames)
	if kind == KIND_NONE:
		return
	if node != null and _NodeKinds.is_csg_operand(node):
		kind = KIND_LOST
		loss = "CSG shapes are combined once, as the scene has them. Move the topmost shape."
	if kind == KIND_APPEARANCE:
		self._read_components(animation, track, subnames)
	if kind == KIND_LOST and self._changes_nothing(animation, track, subnames):
		kind = KIND_NONE

## Until this time, a track leaves its property alone. Only a discrete one waits for its first key.
static func find_start(animation: Animation, track: int) -> float:
	if animation.track_get_type(track) != Animation.TYPE_VALUE or animation.loop_mode == Animation.LOOP_LINEAR:
		return 0.0
	var is_discrete: bool = animation.value_track_get_update_mode(track) == Animation.UPDATE_DISCRETE
	return animation.track_get_key_time(track, 0) if is_discrete else 0.0

func _find_channel(channel: int, bone_name: String) -> void:
	var node: Node = self.node
	if node is Skeleton3D and bone_name != "":
		index = node.find_bone(bone_name)
		property = "bones/" + str(index) + "/" + str(BONE_CHANNELS[channel])
		loss = "the skeleton has no such bone."
		if index >= 0:
			kind = KIND_CHANNEL if node.is_bone_enabled(index) else KIND_NONE
	elif node is Node3D:
		kind = KIND_CHANNEL
		property = NODE_CHANNELS[channel]

func _find_shape(name: String) -> void:
	var node: Node = self.node
	if node is MeshInstance3D:
		index = node.find_blend_shape_by_name(StringName(name))
	property = _BlendShapes.PROPERTY_PREFIX + name
	loss = "the mesh has no such blend shape."
	if index >= 0:
		kind = KIND_SHAPE

func _find_property(subnames: String) -> void:
	var node: Node = self.node
	var name: String = subnames.get_slice(":", 0)
	property = subnames
	appearance = _AppearancePath.new(node, subnames)
	if name.begins_with(_BlendShapes.PROPERTY_PREFIX):
		self._find_shape(name.trim_prefix(_BlendShapes.PROPERTY_PREFIX))
	elif node is Node3D and _Names.PLACING_PROPERTIES.has(name):
		kind = KIND_PLACING
	elif node is Node3D and _Names.PLACING_PROPERTIES.has(name.trim_prefix("global_")):
		kind = KIND_DRIVING
	elif appearance.holder != null:
		kind = KIND_APPEARANCE
	elif node is GeometryInstance3D and LOOKS.any(func(start: String): return name.begins_with(start)):
		loss = NO_SUCH_LOOK
	elif name.begins_with("bones/") if node is Skeleton3D else _NodeKinds.has_rule(node):
		# A resource is shared with the user's own scenes, and must not change.
		var type: int = typeof(node.get(name))
		var is_value: bool = type != Variant.Type.TYPE_OBJECT and (type != Variant.Type.TYPE_NIL or name == "progress_ratio")
		if is_value:
			kind = KIND_DRIVING

func _read_components(animation: Animation, track: int, subnames: String) -> void:
	var is_bezier: bool = animation.track_get_type(track) == Animation.TYPE_BEZIER
	var own: Variant = (appearance.holder).get(appearance.property)
	var keyed: PackedStringArray = _AppearancePath.list_components(0.0 if is_bezier else animation.track_get_key_value(track, 0))
	var is_whole: bool = appearance.component == ""
	# A uniform that the scene leaves at its default has no value to tell its type by.
	var fits: bool = not keyed.is_empty() and (is_whole or keyed.size() == 1)
	if own != null:
		var size: int = _AppearancePath.list_components(own).size()
		fits = fits and (mini(size, 3) == mini(keyed.size(), 3) if is_whole else size > maxi(1, _AppearancePath.index_of(appearance.component)))
	for key in range(0 if is_bezier else animation.track_get_key_count(track)):
		fits = fits and _AppearancePath.list_components(animation.track_get_key_value(track, key)) == keyed
	components = keyed if is_whole else PackedStringArray([appearance.component])
	is_idle = self._changes_nothing(animation, track, subnames)
	if fits:
		return
	kind = KIND_LOST
	loss = "its keys are not numbers, vectors or colours that fit the property."

## Exporters often key a property, such as `visible`, to the value that it has anyway.
func _changes_nothing(animation: Animation, track: int, subnames: String) -> bool:
	if node == null or subnames == "" or animation.track_get_type(track) != Animation.TYPE_VALUE:
		return false
	var value: Variant = node.get_indexed(NodePath(":" + str(subnames)))
	for key in range(animation.track_get_key_count(track)):
		if not is_same(animation.track_get_key_value(track, key), value):
			return false
	return true

## It is empty or off, changes nothing, or has events.
const KIND_NONE: int = 0

const KIND_LOST: int = 1

## A position, rotation or scale track.
const KIND_CHANNEL: int = 2

## A property track that places a node.
const KIND_PLACING: int = 3

const KIND_SHAPE: int = 4

## It sets a property whose effect only the running engine knows.
const KIND_DRIVING: int = 5

## It plays the clips of another player.
const KIND_NESTED: int = 6

## It sets visibility, or a value of a material.
const KIND_APPEARANCE: int = 7

const NO_SUCH_LOOK: String = "of a material, a clip can change only colour, emission, UV offset and a few other numbers, or a shader's uniforms. Key one of those, or the visibility of a second mesh."

const NODE_CHANNELS: Array[String] = ["position", "quaternion", "scale"]

const BONE_CHANNELS: Array[String] = ["position", "rotation", "scale"]

## How the properties begin that hold a mesh's materials.
const LOOKS: Array[String] = ["material", "surface_material", "mesh", "instance_shader", "transparency", "modulate"]
