# Built from src/editor/viewport/instance_actions.ts. Edit the source and run "npm run build".
@tool
## What can be done to the selected instances. Each is one step of undo.
extends RefCounted

const _EditRecord = preload("res://addons/gat/nodes/edits/edit_record.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _HandSession = preload("res://addons/gat/editor/viewport/hand_session.gd")
const _SceneSurfaces = preload("res://addons/gat/editor/viewport/scene_surfaces.gd")

var _session: _HandSession

func _init(session: _HandSession):
	# ERROR: Unsupported expression: SuperKeyword
	_session = session

## `places` are in the crowd's space, by id. An instance that follows a node is moved by moving the node.
func move(places: Dictionary, action: String, merges: bool = false) -> void:
	var crowd: GatMultiMeshInstance3D = _session.get_crowd()
	var draft: _EditRecord = _session.begin()
	var node_places: Dictionary = Dictionary()
	for id in places.keys():
		var now: Transform3D = crowd.get_instance_transform(id)
		var node: Node3D = crowd.get_instance_node(id)
		if not places.get(id).is_finite() or places.get(id).is_equal_approx(now):
			continue
		if node == null:
			draft.move(id, places.get(id), now)
		else:
			node_places.set(node, self._carry(node, now, places.get(id)))
	if node_places.is_empty():
		_session.commit(action, draft, merges)
		return
	var history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo()
	history.create_action(action, UndoRedo.MERGE_ENDS if merges else UndoRedo.MERGE_DISABLE, crowd)
	for node in node_places.keys():
		history.add_do_property(node, "global_transform", node_places.get(node))
		history.add_undo_property(node, "global_transform", node.global_transform)
	history.add_do_method(crowd, "_change_hand_edits", draft.write())
	history.add_undo_method(crowd, "_change_hand_edits", _session.get_edits().record.write())
	history.commit_action()

func reset_places() -> void:
	var draft: _EditRecord = _session.begin()
	for id in _session.selected:
		draft.send_home(id)
	_session.commit("Reset Instance Places", draft)

## Stands each on the surface below its middle.
func drop_to_floor() -> void:
	var crowd: GatMultiMeshInstance3D = _session.get_crowd()
	var surfaces: _SceneSurfaces = _SceneSurfaces.new(crowd)
	var places: Dictionary = {}
	for id in _session.selected:
		var place: Transform3D = crowd.get_instance_transform(id)
		var feet: Vector3 = crowd.to_global(place.origin)
		var middle: Vector3 = (feet + (Vector3.UP * STEP_UP))
		var bottom: Vector3 = (feet + (Vector3.DOWN * LONGEST_DROP))
		if surfaces.cast(middle, bottom):
			places.set(id, Transform3D(place.basis, crowd.to_local(surfaces.point)))
	if places.is_empty():
		_Widgets.tell("There is no surface below the selected instances. Move them over one first.")
	else:
		self.move(places, "Drop Instances to Floor")

func delete_selected() -> void:
	var draft: _EditRecord = _session.begin()
	var kept: int = 0
	for id in _session.selected:
		if _session.get_crowd().get_instance_node(id) == null:
			draft.delete_instance(id)
		else:
			kept += 1
	if kept > 0:
		_Widgets.tell("An instance that stands on a node stays as long as the node does. Delete the node.")
	else:
		_session.deselect()
	_session.commit("Delete Instances", draft)

## Leaves a painted copy where each stands, with what was chosen for it.
func duplicate_selected() -> void:
	var crowd: GatMultiMeshInstance3D = _session.get_crowd()
	var draft: _EditRecord = _session.begin()
	var places: Array[Transform3D] = []
	for id in _session.selected:
		places.append(crowd.get_instance_transform(id))
	var copies: PackedInt32Array = draft.paint(places, crowd.instance_count)
	for index in range(copies.size()):
		var id: int = _session.selected[index]
		if draft.looks.has(id):
			draft.looks.set(copies[index], draft.looks.get(id).duplicate(true))
	_session.commit("Duplicate Instances", draft)

## `part` is a key of a look, and `name` is empty for a clip or a tint. A null value gives it back to the rules.
func choose(part: String, name: String, value) -> void:
	var draft: _EditRecord = _session.begin()
	for id in _session.selected:
		var look: Dictionary = draft.looks.get_or_add(id, {})
		var holder: Dictionary = look if name == "" else (look.get_or_add(part, {}))
		var key: String = part if name == "" else name
		if value == null:
			holder.erase(key)
		else:
			holder.set(key, value)
		if holder.is_empty():
			look.erase(part)
		if look.is_empty():
			draft.looks.erase(id)
	_session.commit("Set Instance " + str(part.capitalize() if name == "" else name), draft, value is Color)

func reset_looks() -> void:
	var draft: _EditRecord = _session.begin()
	for id in _session.selected:
		draft.looks.erase(id)
	_session.commit("Reset Instance Looks", draft)

## Where a node must go for its instance to get from one place to another.
func _carry(node: Node3D, start: Transform3D, end: Transform3D) -> Transform3D:
	var space: Transform3D = _session.get_crowd().global_transform
	var shift: Transform3D = ((space * end) * (space * start).affine_inverse())
	return (shift * node.global_transform)

## Metres. An instance that has sunk into the floor by less than this is lifted out.
const STEP_UP: float = 1.0

const LONGEST_DROP: float = 500.0
