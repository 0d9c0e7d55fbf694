# Built from src/editor/attachments/attachment_edit.ts. Edit the source and run "npm run build".
@tool
## One drag of an attachment's gizmo.
extends RefCounted

var _attachment: GatAttachment
# By property, in the order in which undo sets them.
var _before: Dictionary = {}

func _init(attachment: GatAttachment):
	# ERROR: Unsupported expression: SuperKeyword
	_attachment = attachment
	var properties: PackedStringArray = PackedStringArray(GatAttachment._METRIC_PROPERTIES)
	properties.append_array(attachment._get_linked_undo_properties("position", null))
	for property in properties:
		_before.set(property, attachment.get(property))

## Takes its place in metres. What the drag leaves alone keeps its very numbers.
func place(metric: Transform3D) -> void:
	if not metric.is_finite() or metric.basis.determinant() == 0.0:
		return
	var position = _before.get("position")
	var rotation = _before.get("rotation")
	var scale = _before.get("scale")
	# A mirror stays on the axis that has it.
	var signs: Vector3 = scale.sign()
	if signs.x * signs.y * signs.z * metric.basis.determinant() < 0.0:
		signs = (signs * -1.0)
	var turn: Basis = (metric.basis * Basis.from_scale(signs)).orthonormalized()
	var stretch: Vector3 = (metric.basis.get_scale().abs() * signs)
	var old_turn: Basis = Basis.from_euler(rotation)
	var is_turned: bool = turn.x.distance_to(old_turn.x) + turn.y.distance_to(old_turn.y) > ROUNDING
	var is_scaled: bool = stretch.distance_to(scale) > scale.length() * ROUNDING
	var moved: Vector3 = position
	for axis in range(3):
		if absf(metric.origin[axis] - position[axis]) > ROUNDING:
			moved[axis] = metric.origin[axis]
	_attachment.position = moved
	_attachment.rotation = turn.get_euler() if is_turned else rotation
	_attachment.scale = stretch if is_scaled else scale

func cancel() -> void:
	for property in _before.keys():
		_attachment.set(property, _before.get(property))

func commit() -> void:
	var history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo()
	history.create_action("Place Attachment", UndoRedo.MERGE_DISABLE, _attachment)
	for property in GatAttachment._METRIC_PROPERTIES:
		history.add_do_property(_attachment, property, _attachment.get(property))
	for property in _before.keys():
		history.add_undo_property(_attachment, property, _before.get(property))
	history.commit_action()

## A smaller change is only the rounding of the way through the crowd's space.
const ROUNDING: float = 0.0001
