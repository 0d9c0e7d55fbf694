# Built from src/render/outfit.ts. Edit the source and run "npm run build".
@tool
## A character with a crowd's attachments, each of which is one more bind and one more body.
extends RefCounted

const _AppearanceValues = preload("res://addons/gat/data/appearance/appearance_values.gd")
const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _IkChain = preload("res://addons/gat/playback/ik/ik_chain.gd")
const _AttachmentLevels = preload("res://addons/gat/render/attachment_levels.gd")
const _Body = preload("res://addons/gat/render/body.gd")
const _CharacterBodies = preload("res://addons/gat/render/character_bodies.gd")
const _TrackPlaying = preload("res://addons/gat/render/track_playing.gd")

var rig: GatRig
## Null for a character with a skeleton.
var frames: _VertexFrames
## Null unless some blend shape changes a vertex.
var shapes: _BlendShapes = null
## The bind that has each one's value, or -1 if no clip moves it.
var shape_binds: PackedInt32Array = PackedInt32Array()
## Null unless a clip changes visibility or a material.
var tracks: _TrackPlaying = null
## The layout's USES_ flags.
var uses: int = 0
var chains: Array[_IkChain]
var bodies: Array[_Body] = []
## The rig's joint for each bind, or -1 for an attachment that follows the instance itself.
var bind_joints: PackedInt32Array
var bind_matrices: PackedFloat32Array
var bind_boxes: PackedFloat32Array
# For each list: its body, its mesh among all levels of all bodies, and whether it only casts shadows.
var list_bodies: Array[_Body] = []
var list_mesh_numbers: PackedInt32Array = PackedInt32Array()
var list_shadows: Array[bool] = []
## The impostors' lists come last, and their meshes follow the bodies'.
var first_far_list: int = 0
var _character: GatCharacter
var _hides_meshes: bool = false

## Attachments that cannot be drawn are left out. The node says why.
func _init(character: GatCharacter, attachments: Array[GatAttachment], marker_sources: PackedInt32Array, ik_chains: Array[_IkChain]):
	# ERROR: Unsupported expression: SuperKeyword
	_character = character
	chains = ik_chains
	rig = character._get_played_rig()
	bind_joints = character._list_rig_joints()
	bind_matrices = character._bind_matrices.duplicate()
	bind_boxes = character._bind_boxes.duplicate()
	if rig._find_mirroring() != null:
		uses = _FrameLayout.USES_MIRRORING
	if not ik_chains.is_empty():
		uses = uses | _FrameLayout.USES_IK
	frames = character._vertex_frames
	if frames != null:
		self._add_frame_binds()
	if character._blend_shapes != null:
		self._add_shapes(character._blend_shapes)
	if character._appearance != null:
		self._add_tracks(character._appearance)
	bodies = _CharacterBodies.new(character).bodies
	for number in range(attachments.size()):
		if attachments[number] != null and attachments[number]._find_problem() == "":
			self._attach(attachments[number], number, marker_sources[number])
	for listed in bodies:
		self._add_lists(listed)
	self._add_far_lists()

## The character's only bind is the first of them.
func _add_frame_binds() -> void:
	uses = uses | _FrameLayout.USES_FRAMES
	for _bind in range(1, _FrameLayout.FRAME_BINDS):
		self._add_bare_bind(0)

func _add_shapes(stored: _BlendShapes) -> void:
	if stored.bytes.is_empty():
		return
	shapes = stored
	for joint in stored.list_joints(rig._joint_names):
		shape_binds.append(-1 if joint < 0 else self._add_bare_bind(joint))

func _add_tracks(values: _AppearanceValues) -> void:
	var binds: PackedInt32Array = PackedInt32Array()
	for joint in values.list_joints(rig._joint_names):
		binds.append(-1 if joint < 0 else self._add_bare_bind(joint))
	tracks = _TrackPlaying.new(values, binds)

## One with no skin. Returns its number.
func _add_bare_bind(joint: int) -> int:
	bind_joints.append(joint)
	bind_matrices.append_array(_Words.rows_of(Transform3D.IDENTITY))
	bind_boxes.append_array([0.0, 0.0, 0.0, -1.0, -1.0, -1.0])
	return bind_joints.size() - 1

## A body's colour lists come first, finest first, then as many shadow lists.
func _add_lists(body: _Body) -> void:
	body.first_list = list_shadows.size()
	for is_shadow in [false, true]:
		for level in range(body.meshes.size()):
			list_bodies.append(body)
			list_mesh_numbers.append((body.first_list >> 1) + level)
			list_shadows.append(is_shadow)

## They take the settings of a body that casts shadows, if there is one.
func _add_far_lists() -> void:
	first_far_list = list_shadows.size()
	var model: _Body = bodies[0]
	for body in bodies:
		if body.attachment < 0 and body.settings.cast_shadow == GeometryInstance3D.SHADOW_CASTING_SETTING_ON:
			model = body
	for kind in range(_ImpostorLayout.FAR_LISTS):
		list_bodies.append(model)
		list_mesh_numbers.append((first_far_list >> 1) + kind)
		list_shadows.append(kind == _ImpostorLayout.FAR_SHADOWS)

func _attach(attachment: GatAttachment, number: int, marker_source: int) -> void:
	var mesh: Mesh = attachment.mesh
	var joint: int = rig._joint_names.find(String(attachment.joint))
	if joint < 0 and attachment.joint != "":
		return
	var place: Transform3D = attachment._place_on(rig)
	var rest: Transform3D = Transform3D.IDENTITY if joint < 0 else rig._list_rest_transforms()[joint]
	if rest.basis.determinant() == 0.0:
		rest = Transform3D.IDENTITY
	var body: _Body = _AttachmentLevels.build(mesh, (rest * place), bind_joints.size())
	if body.meshes[0].get_surface_count() == 0:
		return
	body.is_marker = attachment._is_marker()
	if body.is_marker:
		_AttachmentLevels.make_marker(body, marker_source)
	body.attachment = number
	body.bit = 1 << number
	body.shown_when = 0 if attachment.visible_by_default else body.bit
	bodies.append(body)
	var box: AABB = (place * attachment._find_box())
	var centre: Vector3 = box.get_center()
	bind_joints.append(joint)
	bind_matrices.append_array(_Words.rows_of(rest.affine_inverse()))
	bind_boxes.append_array([centre.x, centre.y, centre.z, box.size.x / 2.0, box.size.y / 2.0, box.size.z / 2.0])

## Leaves out the levels that would show a gap, while the crowd or a clip hides meshes. Returns whether that changed.
func follow_hiding(is_switching: bool) -> bool:
	var hides: bool = is_switching or (tracks != null and not tracks.conditions.is_empty())
	if hides == _hides_meshes:
		return false
	_hides_meshes = hides
	var unused: int = _character._meshes.size() - _character._count_parted_levels() if hides else 0
	for body in bodies:
		if body.attachment < 0:
			body.unused_levels = mini(unused, body.meshes.size() - 1)
	return true

## The level of each mesh of each body.
func list_levels() -> PackedInt32Array:
	var levels: PackedInt32Array = PackedInt32Array()
	for body in bodies:
		levels.append_array(PackedInt32Array(range(body.meshes.size())))
	return levels

## The errors that those meshes are chosen by.
func list_errors() -> PackedFloat32Array:
	var errors: PackedFloat32Array = PackedFloat32Array()
	for body in bodies:
		errors.append_array(body.list_errors())
	return errors

## The layers that any body is on.
func find_layers(crowd: GeometryInstance3D) -> int:
	var layers: int = 0
	for body in bodies:
		layers = layers | body.find_layers(crowd)
	return layers

## The renderer has no mode that casts from both sides and stays unseen, so then colour lists cast all shadows.
func do_colors_cast(crowd: GeometryInstance3D) -> bool:
	for body in bodies:
		if body.find_shadow_setting(crowd) == GeometryInstance3D.SHADOW_CASTING_SETTING_DOUBLE_SIDED:
			return true
	return false

## How far the materials of parts may move vertices.
func find_cull_margin() -> float:
	var margin: float = 0.0
	for mesh in bodies[0].meshes:
		for part in mesh.get_meta(_MeshPart.META, []):
			if part != null:
				margin = maxf(margin, part.cull_margin)
	return margin
