# Built from src/editor/attachments/attachment_gizmo.ts. Edit the source and run "npm run build".
@tool
## Lets the viewport's own tools move, turn and scale an attachment that is open in the inspector, on any instance.
extends EditorNode3DGizmoPlugin

const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _AttachmentEdit = preload("res://addons/gat/editor/attachments/attachment_edit.gd")
const _AttachmentInspector = preload("res://addons/gat/editor/attachments/attachment_inspector.gd")
const _AttachmentPicker = preload("res://addons/gat/editor/attachments/attachment_picker.gd")
const _WornAttachment = preload("res://addons/gat/editor/attachments/worn_attachment.gd")

var _inspector: _AttachmentInspector = _AttachmentInspector.new()
var _edits: Dictionary = Dictionary()
# The crowd whose attachment is selected. It stands still meanwhile, or the joint would leave the pointer.
var _held: GatMultiMeshInstance3D = null
var _held_places: Array = []
var _held_gizmo: EditorNode3DGizmo = null

## Adds the gizmo for as long as the plug-in is in the tree.
func install(plugin: EditorPlugin) -> void:
	self.create_material("outline", COLOR, false, true)
	_inspector.gizmo_wanted.connect(_select)
	plugin.add_node_3d_gizmo_plugin(self)
	plugin.add_inspector_plugin(_inspector)
	plugin.connect("tree_exiting", _uninstall.bind(plugin), Object.CONNECT_ONE_SHOT)

func _uninstall(plugin: EditorPlugin) -> void:
	self._release()
	plugin.remove_inspector_plugin(_inspector)
	plugin.remove_node_3d_gizmo_plugin(self)

func _get_gizmo_name() -> String:
	return "GatAttachment"

# A click is offered to it before it picks an instance.
func _get_priority() -> int:
	return 1

# A script of the user's own that is no tool script stops the crowd's from running.
func _has_gizmo(node: Node3D) -> bool:
	return node is GatMultiMeshInstance3D and (node.get_script()).is_tool()

func _redraw(gizmo: EditorNode3DGizmo) -> void:
	gizmo.clear()
	var crowd = gizmo.get_node_3d()
	if not gizmo.get_subgizmo_selection().is_empty():
		self._hold(gizmo)
	for subgizmo in gizmo.get_subgizmo_selection():
		var worn: _WornAttachment = _WornAttachment.new(crowd, subgizmo)
		if worn.attachment == null:
			continue
		gizmo.add_lines(self._list_lines(worn), self.get_material("outline", gizmo))
		if not worn.is_carried():
			gizmo.add_mesh(worn.attachment.mesh, null, worn.find_transform())

func _subgizmos_intersect_ray(gizmo: EditorNode3DGizmo, camera: Camera3D, point: Vector2) -> int:
	var crowd = gizmo.get_node_3d()
	return _AttachmentPicker.new(crowd, camera, point).pick(_inspector.list_open())

func _get_subgizmo_transform(gizmo: EditorNode3DGizmo, subgizmo: int) -> Transform3D:
	var worn: _WornAttachment = _WornAttachment.new(gizmo.get_node_3d(), subgizmo)
	return Transform3D.IDENTITY if worn.attachment == null else worn.find_transform()

func _set_subgizmo_transform(gizmo: EditorNode3DGizmo, subgizmo: int, transform: Transform3D) -> void:
	var worn: _WornAttachment = _WornAttachment.new(gizmo.get_node_3d(), subgizmo)
	if worn.attachment == null or worn.find_space().basis.determinant() == 0.0:
		return
	if not _edits.has(worn.attachment):
		_edits.set(worn.attachment, _AttachmentEdit.new(worn.attachment))
	_edits.get(worn.attachment).place((worn.find_space().affine_inverse() * transform))

func _commit_subgizmos(_gizmo: EditorNode3DGizmo, _ids: PackedInt32Array, _restores: Array[Transform3D], cancel: bool) -> void:
	self._finish_edits(cancel)

func _finish_edits(cancel: bool) -> void:
	for edit in _edits.values():
		if cancel:
			edit.cancel()
		else:
			edit.commit()
	_edits.clear()

## Its box, and a line from its joint.
func _list_lines(worn: _WornAttachment) -> PackedVector3Array:
	var box: AABB = (worn.attachment)._find_box()
	var place: Transform3D = worn.find_transform()
	var lines: PackedVector3Array = PackedVector3Array([worn.find_joint().origin, place.origin])
	for corner in range(8):
		for axis in [1, 2, 4]:
			if (corner & axis) != 0:
				continue
			lines.append((place * box.get_endpoint(corner)))
			lines.append((place * box.get_endpoint(corner | axis)))
	return lines

func _select(attachment: GatAttachment) -> void:
	var selected: Array[Node] = (EditorInterface.get_selection()).get_selected_nodes()
	var crowd: GatMultiMeshInstance3D = selected[0] as GatMultiMeshInstance3D if selected.size() == 1 else null
	var gizmo: EditorNode3DGizmo = null if crowd == null else self._find_gizmo(crowd)
	if crowd == null or gizmo == null or not crowd.attachments.has(attachment):
		_Widgets.tell("Cannot place the attachment: select one crowd that has it under Drawing > Attachments.")
		return
	EditorInterface.set_main_screen_editor("3D")
	var view: SubViewport = EditorInterface.get_editor_viewport_3d(0)
	var middle: Vector2 = view.get_visible_rect().get_center()
	var subgizmo: int = _AttachmentPicker.new(crowd, view.get_camera_3d(), middle).choose(attachment)
	if subgizmo >= 0:
		crowd.set_subgizmo_selection(gizmo, subgizmo, self._get_subgizmo_transform(gizmo, subgizmo))
	elif attachment._find_problem() != "":
		_Widgets.tell("Cannot place the attachment: " + str(attachment._find_problem()))
	else:
		_Widgets.tell("Cannot place the attachment: it needs a joint of the character, and an instance that is shown.")

func _find_gizmo(crowd: GatMultiMeshInstance3D) -> EditorNode3DGizmo:
	for gizmo in crowd.get_gizmos():
		if gizmo is EditorNode3DGizmo and gizmo.get_plugin() == self:
			return gizmo
	return null

func _hold(gizmo: EditorNode3DGizmo) -> void:
	if _held_gizmo == gizmo:
		return
	self._release()
	_held_gizmo = gizmo
	_held = gizmo.get_node_3d()
	_held.set_process_internal(false)
	_held.set_physics_process_internal(false)
	(Engine.get_main_loop()).process_frame.connect(_follow_held)

## The editor does not tell when a subgizmo is let go, nor notice that undo or the inspector has moved one.
func _follow_held() -> void:
	var crowd = (_held if is_instance_valid(_held) else null)
	var gizmo: EditorNode3DGizmo = _held_gizmo
	if crowd == null or not crowd.is_inside_tree() or gizmo.get_subgizmo_selection().is_empty():
		self._release()
		return
	var places: Array = []
	for subgizmo in gizmo.get_subgizmo_selection():
		var attachment: GatAttachment = _WornAttachment.new(crowd, subgizmo).attachment
		if attachment == null:
			crowd.clear_subgizmo_selection()
		else:
			places.append([self._get_subgizmo_transform(gizmo, subgizmo), attachment._find_box()])
	if places == _held_places:
		return
	_held_places = places
	crowd.update_gizmos()
	crowd.get_tree().call_group("_spatial_editor_group", "update_transform_gizmo")

func _release() -> void:
	if _held_gizmo == null:
		return
	# The editor does not report the end of a move that was begun with a key.
	self._finish_edits(false)
	(Engine.get_main_loop()).process_frame.disconnect(_follow_held)
	if is_instance_valid(_held):
		(_held)._follow_callback_mode()
		(_held).update_gizmos()
	_held = null
	_held_gizmo = null
	_held_places = []

const COLOR: Color = Color(1.0, 0.65, 0.2)
