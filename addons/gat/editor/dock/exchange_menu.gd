# Built from src/editor/dock/exchange_menu.ts. Edit the source and run "npm run build".
@tool
## Moves the character's rig to and from other files.
extends MenuButton

const _ResourceFile = preload("res://addons/gat/bake/resource_file.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

var _document: _Document

func _init(document: _Document):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document
	text = "Rig"
	tooltip_text = "Save the joints and clips for other characters or other engines."
	flat = false
	theme_type_variation = StringName("FlatMenuButton")
	var popup: PopupMenu = self.get_popup()
	for title in TITLES:
		popup.add_item("" + str(title) + "...")
	popup.index_pressed.connect(_ask)
	document.changed.connect(_refresh)

func _refresh() -> void:
	icon = _Widgets.icon("AnimationLibrary")
	disabled = _document.character == null or _document.character._vertex_frames != null
	(self.get_popup()).set_item_disabled(IMPORT, not _document.is_editable())

func _ask(action: int) -> void:
	var stem: String = _document.get_stem()
	var mode: int = FileDialog.FILE_MODE_OPEN_FILE if action == IMPORT else FileDialog.FILE_MODE_SAVE_FILE
	var filters: PackedStringArray = FILTERS[action].split("|")
	var start: String = stem + SUFFIXES[action]
	_Widgets.ask_for_files(self, TITLES[action], filters, mode, start, _perform.bind(action))

func _perform(paths: PackedStringArray, action: int) -> void:
	var exchange: GatExchange = GatExchange.new()
	var character: GatCharacter = _document.character
	if action == SHARE:
		self._share(character.rig, paths[0])
	elif action == JSON_FILE:
		exchange.save_rig_json(character.rig, paths[0])
	elif action == TEXTURE:
		exchange.save_joint_texture(character, paths[0])
	else:
		self._use(exchange.load_rig_json(paths[0]))
	if exchange.get_error_message() != "":
		_document.refuse(exchange.get_error_message())
	(EditorInterface.get_resource_filesystem()).scan_sources()

func _share(rig: GatRig, path: String) -> void:
	var problem: String = _ResourceFile.save(rig, path)
	if problem != "":
		_document.refuse(problem)
	elif ResourceLoader.has_cached(path) and rig.resource_path != path:
		ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_REPLACE)

func _use(rig: GatRig) -> void:
	if rig == null:
		return
	var options: GatBakeOptions = _document.copy_options()
	options.rig = rig
	_document.edit("Set Shared Rig", options)

const SHARE: int = 0

const JSON_FILE: int = 1

const TEXTURE: int = 2

const IMPORT: int = 3

const TITLES: Array[String] = ["Save a Copy to Share", "Export as JSON", "Export a Joint Texture", "Use a Rig from JSON"]

const SUFFIXES: Array[String] = [".rig.res", ".rig.json", ".joints.exr", ".rig.json"]

const FILTERS: Array[String] = ["*.res ; Rig", "*.json ; JSON", "*.exr ; OpenEXR|*.png ; PNG", "*.json ; JSON"]
