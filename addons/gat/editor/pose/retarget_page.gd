# Built from src/editor/pose/retarget_page.ts. Edit the source and run "npm run build".
@tool
## How clip files and a shared rig of another skeleton are made to fit the model.
extends VBoxContainer

const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _Form = preload("res://addons/gat/editor/pose/form.gd")

var _document: _Document
var _form: _Form = _Form.new()
var _maps: Array[BoneMap] = []

func _init(document: _Document):
	# ERROR: Unsupported expression: SuperKeyword
	name = StringName("Retarget")
	_document = document
	var caption: Label = Label.new()
	caption.text = "Clip files and a shared rig may have another skeleton. With no bone maps, humanoid bones are guessed."
	caption.autowrap_mode = TextServer.AUTOWRAP_WORD_SMART
	self.add_child(caption)
	self.add_child(_form)
	_form.edited.connect(_apply)
	document.changed.connect(_refresh)
	visibility_changed.connect(_refresh)

func _refresh() -> void:
	self._watch_maps()
	if not self.is_visible_in_tree():
		return
	var options: GatBakeOptions = _document.copy_options() if _document.is_editable() else null
	_form.show_resource(options, PackedStringArray(FIELDS))

## A map is edited in place, which the form does not see. Only a bake saves one that has no file of its own.
func _watch_maps() -> void:
	var options: GatBakeOptions = _document.options
	for map in _maps:
		for change in MAP_SIGNALS:
			map.disconnect(change, _bake)
	_maps.clear()
	for map in ([options.bone_map] + options.source_bone_maps):
		if map != null and not _maps.has(map):
			_maps.append(map)
	for map in _maps:
		for change in MAP_SIGNALS:
			map.connect(change, _bake)

func _bake() -> void:
	if _document.is_editable():
		_document.bake()

func _apply(_property: String) -> void:
	_document.edit("Set Retargeting", _form.get_resource())

const MAP_SIGNALS: Array[String] = ["bone_map_updated", "profile_updated"]

const FIELDS: Array[String] = ["retarget_mode", "bone_map", "source_bone_maps", "fix_silhouette", "silhouette_filter"]
