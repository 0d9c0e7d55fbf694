# Built from src/editor/dock/vat/vat_export_dialog.ts. Edit the source and run "npm run build".
@tool
## Asks for a layout and then for a file, and exports the open character's vertex animation.
extends ConfirmationDialog

const _VatExport = preload("res://addons/gat/bake/exchange/vat/vat_export.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _VatFields = preload("res://addons/gat/editor/dock/vat/vat_fields.gd")

var _document: _Document
var _options: GatVatExportOptions = GatVatExportOptions.new()
var _fields: _VatFields

func _init(document: _Document):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document
	title = "Export a Vertex Animation Texture"
	ok_button_text = "Choose a File..."
	_fields = _VatFields.new(_options, {
		"layout": "The Blender exporter whose files to write.",
		"high_precision": "32-bit EXR or 16-bit PNG, in place of half floats or 8 bits.",
		"normals": "Only OpenVAT packs them with the positions.",
		"wrap": "Breaks the row of a frame into blocks, for a squarer texture.",
		"normalize": "Maps an EXR to the range 0 to 1, as a PNG always is.",
		"flip_y": "As in that exporter.",
		"absolute_positions": "Writes positions, not offsets from the mesh.",
	})
	_fields.edited.connect(_change)
	self.add_child(_fields)
	confirmed.connect(_ask_for_file, Object.CONNECT_DEFERRED)

func ask() -> void:
	self._show_values()
	self.popup_centered(Vector2i(_Widgets.scaled(360), 0))

func _change(property: String, value, _is_sliding: bool) -> void:
	_options.set(property, value)
	self._show_values()

func _show_values() -> void:
	var shown: String = "layout high_precision normals " + str(OWN_OPTIONS[_options.layout])
	_fields.show_values(_options, shown.split(" "))

func _ask_for_file() -> void:
	var filters: PackedStringArray = PackedStringArray(["*.exr ; OpenEXR", "*.png ; PNG"])
	var start: String = "" + str(_document.get_stem()) + "_export.exr"
	_Widgets.ask_for_files(self.get_parent(), title, filters, FileDialog.FILE_MODE_SAVE_FILE, start, _check_files)

## The file dialog asks only about the name that was typed, and each file adds a suffix to that.
func _check_files(paths: PackedStringArray) -> void:
	var sources: PackedStringArray = _document.origin.list_files()
	var taken: PackedStringArray = PackedStringArray()
	for path in _VatExport.new(paths[0], _options).list_paths():
		if sources.has(path):
			_document.refuse("Cannot export over " + str(path.get_file()) + ": the character is made from it. Choose another name.")
			return
		if FileAccess.file_exists(path):
			taken.append(path.get_file())
	if taken.is_empty():
		self._save(paths[0])
	else:
		self.call_deferred("_ask_to_replace", paths[0], taken)

func _ask_to_replace(path: String, taken: PackedStringArray) -> void:
	var question: ConfirmationDialog = ConfirmationDialog.new()
	question.dialog_text = "These files are there already:
" + str("
".join(taken))
	question.ok_button_text = "Replace"
	question.confirmed.connect(func(): self._save(path))
	_Widgets.add_passing(self.get_parent(), question)
	question.popup_centered()

func _save(path: String) -> void:
	var exchange: GatExchange = GatExchange.new()
	exchange.save_vat(_document.character, path, _options)
	_document.refuse(exchange.get_error_message())
	(EditorInterface.get_resource_filesystem()).scan_sources()

## By layout.
const OWN_OPTIONS: Array[String] = ["wrap normalize", "", "wrap normalize flip_y absolute_positions"]
