# Built from src/editor/variation/rule_panel.ts. Edit the source and run "npm run build".
@tool
## The fields of one kind of rule on the Variation page.
extends VBoxContainer

const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _LookEdits = preload("res://addons/gat/editor/variation/look_edits.gd")

## Which of its kind, where there can be several.
var index: int = 0
var _edits: _LookEdits

## `purpose` is one line that says what the rule does.
func _init(edits: _LookEdits, purpose: String):
	# ERROR: Unsupported expression: SuperKeyword
	_edits = edits
	_Widgets.expand(self)
	var caption: Label = _Widgets.create_caption()
	caption.text = purpose
	caption.tooltip_text = purpose
	caption.modulate = Color(Color.WHITE, 0.7)
	self.add_child(caption)

## Only while a character is open. The variation is a copy.
func show_rule(_variation: GatVariation) -> void:
	pass

func _get_character() -> GatCharacter:
	return _edits.document.character

## The character's meshes, and the attachments of its crowds in the open scene.
func _list_wearables() -> PackedStringArray:
	var names: PackedStringArray = self._get_character().get_mesh_names()
	var root: Node = EditorInterface.get_edited_scene_root()
	if root == null:
		return names
	for node in ([root] + root.find_children("*", "GeometryInstance3D", true, false)):
		if not (node.get("character") is GatCharacter) or node.get("character") != self._get_character():
			continue
		for attachment in node.get("attachments"):
			if attachment != null and attachment.name != "" and not names.has(String(attachment.name)):
				names.append(String(attachment.name))
	return names

func _add_grid(columns: int) -> GridContainer:
	var grid: GridContainer = GridContainer.new()
	grid.columns = columns
	self.add_child(grid)
	return grid

## One for each of `count` choices. A weight that is missing counts as 1.
static func fill_weights(weights: PackedFloat32Array, count: int) -> PackedFloat32Array:
	var filled: PackedFloat32Array = weights.slice(0, count)
	while filled.size() < count:
		filled.append(1.0)
	return filled

const WEIGHT_LIMITS: Vector3 = Vector3(0.0, 1000.0, 0.1)

const NO_SUCH_MESH: String = "The character has no mesh of this name, and no crowd in the open scene has such an attachment."
