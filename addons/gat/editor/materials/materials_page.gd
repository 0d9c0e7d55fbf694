# Built from src/editor/materials/materials_page.ts. Edit the source and run "npm run build".
@tool
## A row for each of the character's material slots: the material that replaces the model's, and its albedo texture.
extends ScrollContainer

const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _LookEdits = preload("res://addons/gat/editor/variation/look_edits.gd")
const _NumberTable = preload("res://addons/gat/editor/variation/number_table.gd")
const _DroppedLooks = preload("res://addons/gat/editor/materials/dropped_looks.gd")

var _edits: _LookEdits
var _looks: _DroppedLooks
var _hint: Label = _Widgets.create_caption()
var _grid: GridContainer = GridContainer.new()
var _slots: PackedStringArray = PackedStringArray()
# For each row: its label, its material, its albedo and its button.
var _rows: Array[Array] = []

func _init(edits: _LookEdits):
	# ERROR: Unsupported expression: SuperKeyword
	name = StringName("Materials")
	_edits = edits
	_looks = _DroppedLooks.new(edits)
	_hint.modulate = Color(Color.WHITE, 0.7)
	_grid.columns = 4
	_grid.add_theme_constant_override("h_separation", _Widgets.scaled(12))
	for title in ["Slot", "Material", "Albedo Texture", ""]:
		var label: Label = Label.new()
		label.text = title
		label.theme_type_variation = StringName("HeaderSmall")
		_grid.add_child(label)
	var column: Control = _Widgets.expand(VBoxContainer.new())
	for control in [_hint, _grid]:
		column.add_child(control)
	self.add_child(column)
	edits.document.changed.connect(_refresh)
	visibility_changed.connect(_refresh)

func _refresh() -> void:
	if not self.is_visible_in_tree():
		return
	_grid.visible = _edits.is_editable()
	_hint.text = "An empty slot keeps the model's own material. You can also drop a texture or a material on the preview." if _edits.is_editable() else _edits.find_obstacle()
	if not _edits.is_editable():
		return
	var character: GatCharacter = _edits.document.character
	var baked: PackedStringArray = character.get_material_names()
	_slots = _NumberTable.join_names(baked, character.material_overrides.keys())
	while _rows.size() < _slots.size():
		self._add_row(_rows.size())
	for row in range(_rows.size()):
		for control in _rows[row]:
			control.visible = row < _slots.size()
		if row < _slots.size():
			self._show_row(row, character, row < baked.size())

## A slot that the model has lost keeps its material, in case it comes back.
func _show_row(row: int, character: GatCharacter, is_in_model: bool) -> void:
	var slot: StringName = StringName(_slots[row])
	var worn: Material = character.get_material(slot) if is_in_model else null
	var albedo: EditorResourcePicker = _rows[row][2]
	(_rows[row][0]).text = String(slot) if is_in_model else "" + str(slot) + " (not in the model)"
	(_rows[row][1]).edited_resource = character.material_overrides.get(slot)
	albedo.edited_resource = (worn.albedo_texture if worn is BaseMaterial3D else null)
	albedo.editable = is_in_model and (worn == null or worn is BaseMaterial3D)
	(_rows[row][3]).disabled = not is_in_model

func _add_row(row: int) -> void:
	var label: Label = Label.new()
	label.auto_translate_mode = Node.AUTO_TRANSLATE_MODE_DISABLED
	var chosen: EditorResourcePicker = _Widgets.create_picker("BaseMaterial3D,ShaderMaterial")
	chosen.resource_changed.connect(func(value: Resource): _looks.set_material(_slots[row], value))
	var albedo: EditorResourcePicker = _Widgets.create_picker("Texture2D")
	albedo.resource_changed.connect(func(value: Resource): _looks.set_albedo(_slots[row], value))
	var button: _IconButton = _IconButton.new("Edit", "Edit", "Open the material in the Inspector. An empty slot first gets a copy of the model's.", func(): self._inspect(_slots[row]))
	var controls: Array[Control] = [label, chosen, albedo, button]
	for control in controls:
		_grid.add_child(control)
	_rows.append(controls)

func _inspect(slot: String) -> void:
	var character: GatCharacter = _edits.document.character
	if character.material_overrides.get(StringName(slot)) == null:
		_looks.set_material(slot, _looks.copy_material(slot))
	EditorInterface.edit_resource(character.get_material(StringName(slot)))
