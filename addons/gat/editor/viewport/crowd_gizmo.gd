# Built from src/editor/viewport/crowd_gizmo.ts. Edit the source and run "npm run build".
@tool
## Lets a click on an instance select its crowd, and the next one the instance. Each instance is a subgizmo with the
## same id, so the editor's own tools select, move, turn and snap it.
extends EditorNode3DGizmoPlugin

const _EditRecord = preload("res://addons/gat/nodes/edits/edit_record.gd")
const _ClickBoxes = preload("res://addons/gat/editor/viewport/click_boxes.gd")
const _HandSession = preload("res://addons/gat/editor/viewport/hand_session.gd")
const _InstanceActions = preload("res://addons/gat/editor/viewport/instance_actions.gd")
const _InstancePicker = preload("res://addons/gat/editor/viewport/instance_picker.gd")
const _Outlines = preload("res://addons/gat/editor/viewport/outlines.gd")

var _session: _HandSession
# Where each instance that is being dragged stood before.
var _starts: Dictionary = {}

func _init(session: _HandSession):
	# ERROR: Unsupported expression: SuperKeyword
	_session = session
	self.create_material("selected", _Outlines.SELECTED_COLOR, false, true)
	self.create_material("edited", _Outlines.PAINT_COLOR)
	self.create_material("erased", _Outlines.ERASED_COLOR)

## Ends a drag, if there is one.
func finish_drag(is_cancelled: bool) -> void:
	var starts: Dictionary = _starts
	_starts = {}
	if starts.is_empty() or not _session.has_crowd():
		return
	var crowd: GatMultiMeshInstance3D = _session.get_crowd()
	var ends: Dictionary = {}
	for id in starts.keys():
		if not crowd.has_instance(id):
			continue
		ends.set(id, crowd.get_instance_transform(id))
		crowd.set_instance_transform(id, starts.get(id))
	if is_cancelled:
		crowd.update_gizmos()
	else:
		_InstanceActions.new(_session).move(ends, "Transform Instances")

func is_dragging() -> bool:
	return not _starts.is_empty()

func _get_gizmo_name() -> String:
	return "GatMultiMeshInstance3D"

func _has_gizmo(node: Node3D) -> bool:
	return node is GatMultiMeshInstance3D

func _redraw(gizmo: EditorNode3DGizmo) -> void:
	gizmo.clear()
	var crowd: GatMultiMeshInstance3D = gizmo.get_node_3d()
	if self._can_pick(gizmo):
		# With no boxes, a drag from between two instances selects some and does not carry the whole crowd off.
		self._draw_selection(gizmo, crowd)
		self._draw_edits(gizmo, crowd)
		return
	var faces: PackedVector3Array = _ClickBoxes.new().list_faces(crowd)
	var triangles: TriangleMesh = TriangleMesh.new()
	if not faces.is_empty() and triangles.create_from_faces(faces):
		gizmo.add_collision_triangles(triangles)

func _subgizmos_intersect_ray(gizmo: EditorNode3DGizmo, camera: Camera3D, at: Vector2) -> int:
	return _InstancePicker.pick(_session.get_crowd(), camera, at) if self._can_pick(gizmo) else -1

func _subgizmos_intersect_frustum(gizmo: EditorNode3DGizmo, _camera: Camera3D, frustum: Array[Plane]) -> PackedInt32Array:
	return _InstancePicker.pick_inside(_session.get_crowd(), frustum) if self._can_pick(gizmo) else PackedInt32Array()

func _get_subgizmo_transform(gizmo: EditorNode3DGizmo, id: int) -> Transform3D:
	var crowd: GatMultiMeshInstance3D = gizmo.get_node_3d()
	return crowd.get_instance_transform(id) if crowd.has_instance(id) else Transform3D.IDENTITY

func _set_subgizmo_transform(gizmo: EditorNode3DGizmo, id: int, place: Transform3D) -> void:
	var crowd: GatMultiMeshInstance3D = gizmo.get_node_3d()
	if not crowd.has_instance(id) or not place.is_finite():
		return
	if not _starts.has(id):
		_starts.set(id, crowd.get_instance_transform(id))
	crowd.set_instance_transform(id, place)
	crowd.update_gizmos()

func _commit_subgizmos(_gizmo: EditorNode3DGizmo, _ids: PackedInt32Array, _restores: Array[Transform3D], cancel: bool) -> void:
	self.finish_drag(cancel)

func _can_pick(gizmo: EditorNode3DGizmo) -> bool:
	var crowd: GatMultiMeshInstance3D = gizmo.get_node_3d()
	return _session.is_editing(crowd) and crowd.is_visible_in_tree() and crowd._gat_state.playback != null

func _draw_selection(gizmo: EditorNode3DGizmo, crowd: GatMultiMeshInstance3D) -> void:
	var ids: PackedInt32Array = gizmo.get_subgizmo_selection()
	var edges: PackedVector3Array = _Outlines.list_edges(_InstancePicker.find_body(crowd))
	var lines: PackedVector3Array = PackedVector3Array()
	for id in ids:
		# An undo or a layout has taken it away. The editor can drop only the whole selection.
		if not crowd.has_instance(id):
			_session.deselect()
			return
		lines.append_array((crowd._gat_state.get_drawn_transform(id) * edges))
	_session.note_selected(ids)
	self._add_lines(gizmo, lines, "selected")
	# The editor moves its handles by itself only when it is the one that moved the instances.
	if not ids.is_empty() and not self.is_dragging():
		crowd.get_tree().call_group_flags(SceneTree.GROUP_CALL_DEFERRED, "_spatial_editor_group", "update_transform_gizmo")

## A ring under each instance that was moved or dressed, and with a brush in hand the ground that is kept clear.
func _draw_edits(gizmo: EditorNode3DGizmo, crowd: GatMultiMeshInstance3D) -> void:
	var record: _EditRecord = _session.get_edits().record
	var ring: PackedVector3Array = _Outlines.list_ring()
	var radius: float = _InstancePicker.find_body(crowd).size.y * MARK_RADIUS
	var marks: PackedVector3Array = PackedVector3Array()
	var marked: Dictionary = {}
	for table in [record.moved, record.looks]:
		marked.merge(table)
	for id in marked.keys().slice(0, MOST_MARKS):
		if crowd.has_instance(id):
			marks.append_array(self._place_ring(ring, crowd.get_instance_transform(id).origin, radius))
	self._add_lines(gizmo, marks, "edited")
	if _session.active_tool == _HandSession.TOOL_SELECT:
		return
	var circles: PackedVector3Array = PackedVector3Array()
	for sphere in record.erased:
		circles.append_array(self._place_ring(ring, Vector3(sphere.x, sphere.y, sphere.z), sphere.w))
	self._add_lines(gizmo, circles, "erased")

func _place_ring(ring: PackedVector3Array, center: Vector3, radius: float) -> PackedVector3Array:
	var lifted: Vector3 = Vector3(center.x, center.y + LIFT, center.z)
	return (Transform3D((Basis.IDENTITY * radius), lifted) * ring)

func _add_lines(gizmo: EditorNode3DGizmo, lines: PackedVector3Array, material: String) -> void:
	if not lines.is_empty():
		gizmo.add_lines(lines, self.get_material(material, gizmo))

## As a share of an instance's height.
const MARK_RADIUS: float = 0.2

## Marks are drawn again at each step of a drag.
const MOST_MARKS: int = 2000

## Metres by which a ring lies above the ground, which would else hide it.
const LIFT: float = 0.02
