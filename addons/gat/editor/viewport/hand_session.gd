# Built from src/editor/viewport/hand_session.ts. Edit the source and run "npm run build".
@tool
## The crowd that is being edited by hand, its selected instances, the tool in use, and undo.
extends RefCounted

const _EditRecord = preload("res://addons/gat/nodes/edits/edit_record.gd")
const _HandEdits = preload("res://addons/gat/nodes/edits/hand_edits.gd")

## The crowd, the selection or the tool is another.
signal changed
## One of the TOOL_ constants.
var active_tool: int = self.TOOL_SELECT
var selected: PackedInt32Array = PackedInt32Array()
# A scene may be closed before the editor reports that its nodes are no longer selected.
var _crowd_id: int = 0

## A script of the user's own that is no tool script stops the crowd's from running.
static func is_editable(node: Node) -> bool:
	return node is GatMultiMeshInstance3D and (node.get_script()).is_tool()

func has_crowd() -> bool:
	return is_instance_id_valid(_crowd_id) and self.get_crowd().is_inside_tree()

func get_crowd() -> GatMultiMeshInstance3D:
	return instance_from_id(_crowd_id)

func get_edits() -> _HandEdits:
	return self.get_crowd()._gat_placer.hand_edits

func is_editing(node: Node) -> bool:
	return node.get_instance_id() == _crowd_id

## Takes the crowd that is the only selected node, if there is one.
func follow_selection() -> void:
	var nodes: Array[Node] = (EditorInterface.get_selection()).get_selected_nodes()
	var crowd_id: int = nodes[0].get_instance_id() if nodes.size() == 1 and self.is_editable(nodes[0]) else 0
	if crowd_id == _crowd_id:
		return
	self._redraw()
	_crowd_id = crowd_id
	selected = PackedInt32Array()
	self.use_tool(TOOL_SELECT)

func use_tool(next_tool: int) -> void:
	active_tool = next_tool
	if next_tool != TOOL_SELECT:
		self.deselect()
	self._redraw()
	changed.emit()

## The editor keeps the selection, and the gizmo reports it here.
func note_selected(ids: PackedInt32Array) -> void:
	if ids == selected:
		return
	selected = ids
	changed.emit()

func deselect() -> void:
	if self.has_crowd():
		self.get_crowd().clear_subgizmo_selection()
	self.note_selected(PackedInt32Array())

## A copy of the crowd's edits, to be changed and given to `commit`.
func begin() -> _EditRecord:
	var draft: _EditRecord = _EditRecord.new()
	draft.read(self.get_edits().record.write())
	return draft

## With `merges`, a run of actions of one name is undone as one, such as those of a slider that is dragged.
func commit(action: String, draft: _EditRecord, merges: bool = false) -> void:
	draft.trim(self.get_crowd().instance_count)
	self._record(action, self.get_edits().record.write(), draft.write(), merges)

## For edits that the crowd already shows. `before` is what its record wrote before them.
func commit_shown(action: String, before: Dictionary) -> void:
	var draft: _EditRecord = self.begin()
	draft.trim(self.get_crowd().instance_count)
	self._record(action, before, draft.write(), false)

func _record(action: String, before: Dictionary, after: Dictionary, merges: bool) -> void:
	var crowd: GatMultiMeshInstance3D = self.get_crowd()
	if after == before:
		crowd._change_hand_edits(after)
		return
	var history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo()
	history.create_action(action, UndoRedo.MERGE_ENDS if merges else UndoRedo.MERGE_DISABLE, crowd)
	history.add_do_method(crowd, "_change_hand_edits", after)
	history.add_undo_method(crowd, "_change_hand_edits", before)
	history.commit_action()

func _redraw() -> void:
	if self.has_crowd():
		self.get_crowd().update_gizmos()

const TOOL_SELECT: int = 0

const TOOL_PAINT: int = 1

const TOOL_ERASE: int = 2
