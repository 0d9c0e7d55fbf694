# Built from src/editor/variation/textures_panel.ts. Edit the source and run "npm run build".
@tool
## The textures of which a material shows one, and their weights.
extends "res://addons/gat/editor/variation/rule_panel.gd"

const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _DroppedLooks = preload("res://addons/gat/editor/materials/dropped_looks.gd")
const _NumberTable = preload("res://addons/gat/editor/variation/number_table.gd")
const _RulePanel = preload("res://addons/gat/editor/variation/rule_panel.gd")

var _slot: OptionButton = _Widgets.create_choice()
var _table: _NumberTable = _NumberTable.new(["Texture", "Weight", "Worn By"], _RulePanel.WEIGHT_LIMITS)

func _init(edits: _LookEdits):
	# ERROR: Unsupported expression: SuperKeyword
	super(edits, "Each character wears one of these textures. Drop more here.")
	var grid: GridContainer = self._add_grid(3)
	_Widgets.add_field(grid, "Material", "The material whose albedo texture is replaced.", _slot)
	grid.add_child(_IconButton.new("Add Textures...", "Load", "Pick textures of the project.", _ask))
	self.add_child(_table.tree)
	_slot.item_selected.connect(_choose_slot)
	_table.number_edited.connect(_weigh)
	_table.tree.button_clicked.connect(_remove)
	_table.tree.set_drag_forwarding(Callable(), func(_at: Vector2, data): return _DroppedLooks.are_all("Texture2D", _DroppedLooks.list_files(data)), func(_at: Vector2, data): self.add_textures(_DroppedLooks.list_files(data)))

func show_rule(variation: GatVariation) -> void:
	var variants: GatTextureVariants = variation.texture_variants[index]
	var slots: PackedStringArray = _NumberTable.join_names(self._get_character().get_material_names(), [variants.material])
	_slot.clear()
	for slot in slots:
		_slot.add_item("All" if slot == "" else slot)
		_slot.set_item_metadata(_slot.item_count - 1, slot)
	_slot.select(slots.find(String(variants.material)))
	var weights: PackedFloat32Array = _RulePanel.fill_weights(variants.weights, variants.textures.size())
	var total: float = 0.0
	for weight in weights:
		total += weight
	for item in _table.fit_rows(weights.size()):
		var row: int = item.get_index()
		var texture: Texture2D = variants.textures[row]
		_table.show_row(item, row, "", [weights[row]], _NumberTable.describe_share(weights[row], total))
		item.set_cell_mode(0, TreeItem.CELL_MODE_STRING)
		item.set_editable(0, false)
		item.set_text(0, "Empty" if texture == null else texture.resource_path.get_file())
		item.set_icon(0, texture)
		item.set_icon_max_width(0, _Widgets.scaled(24))
		item.clear_buttons()
		item.add_button(0, _Widgets.icon("Remove"), 0, false, "Remove this texture.")

func add_textures(paths: PackedStringArray) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var problem: String = _DroppedLooks.add_variants(variation.texture_variants[index], paths)
	if problem == "":
		_edits.edit("Add Textures", variation)
	else:
		_edits.document.refuse(problem)

func _ask() -> void:
	var extensions: PackedStringArray = ResourceLoader.get_recognized_extensions_for_type("Texture2D")
	_Widgets.ask_for_files(self, "Add Textures", PackedStringArray(["*." + str(", *.".join(extensions)) + " ; Textures"]), FileDialog.FILE_MODE_OPEN_FILES, _edits.document.path.get_base_dir().path_join(""), add_textures)

func _choose_slot(item: int) -> void:
	var variation: GatVariation = _edits.copy_variation()
	variation.texture_variants[index].material = StringName(str(_slot.get_item_metadata(item)))
	_edits.edit("Choose Material of Textures", variation)

func _weigh(row, _column: int, weight: float) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var variants: GatTextureVariants = variation.texture_variants[index]
	var weights: PackedFloat32Array = _RulePanel.fill_weights(variants.weights, variants.textures.size())
	weights[row] = weight
	variants.weights = weights
	_edits.edit("Set Weight of Texture " + str((row) + 1), variation, true)

func _remove(item: TreeItem, _column: int, _id: int, _button: int) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var variants: GatTextureVariants = variation.texture_variants[index]
	var weights: PackedFloat32Array = variants.weights
	if item.get_index() < weights.size():
		weights.remove_at(item.get_index())
	variants.weights = weights
	variants.textures.remove_at(item.get_index())
	_edits.edit("Remove Texture", variation)
