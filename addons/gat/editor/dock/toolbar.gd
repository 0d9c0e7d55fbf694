# Built from src/editor/dock/toolbar.ts. Edit the source and run "npm run build".
@tool
## The dock's top row: the open file, how its bake stands, and what can be done with it.
extends HBoxContainer

const _BakeJob = preload("res://addons/gat/editor/baking/bake_job.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _ExchangeMenu = preload("res://addons/gat/editor/dock/exchange_menu.gd")
const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _Intake = preload("res://addons/gat/editor/dock/intake.gd")
const _ReportPage = preload("res://addons/gat/editor/dock/report_page.gd")
const _SceneCrowd = preload("res://addons/gat/editor/dock/scene_crowd.gd")
const _StageOffer = preload("res://addons/gat/editor/dock/stage_offer.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

## For the dock to show beneath this row.
var stage_offer: _StageOffer = _StageOffer.new()
var _document: _Document
var _file_button: _IconButton = _IconButton.new("", "Filesystem", "Show the character in the FileSystem dock.", self._show_file)
var _status: Label = _Widgets.create_caption()
var _progress: ProgressBar = ProgressBar.new()
var _cancel_button: _IconButton = _IconButton.new("Cancel", "Stop", "Stop the bake. The saved character stays as it was.", self._cancel)
var _model_button: _IconButton
var _bake_button: _IconButton
var _add_button: _IconButton = _IconButton.new("Add to Scene", "Instance", "Add a crowd of this character to the open scene.", self._add)

func _init(document: _Document, intake: _Intake):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document
	_model_button = _IconButton.new("Change Model...", "PackedScene", "", intake.ask_for_other_model)
	_bake_button = _IconButton.new("Bake", "Bake", "Bake again. Edits and changes to the source do so by themselves.", document.bake)
	_add_button.theme_type_variation = StringName("")
	_progress.custom_minimum_size = Vector2(_Widgets.scaled(120), 0)
	_progress.size_flags_vertical = Control.SIZE_SHRINK_CENTER
	_progress.max_value = 1.0
	_status.modulate = Color(Color.WHITE, 0.7)
	self.add_child(_IconButton.new("Open...", "Load", "Bake a model, or open a baked character.", intake.ask_for_model))
	for control in [_file_button, _status, _progress, _cancel_button, _bake_button]:
		self.add_child(control)
	self.add_child(_model_button)
	self.add_child(_ExchangeMenu.new(document))
	self.add_child(_add_button)
	document.changed.connect(_refresh)

func _process(_delta: float) -> void:
	var is_baking: bool = _document.queue.has_job(_document.path)
	if is_baking != _progress.visible:
		self._refresh()
	var job: _BakeJob = _document.queue.running
	if not is_baking or job == null or job.output != _document.path or job.is_cancelled:
		return
	_progress.value = job.get_share()
	_status.text = "" + str(job.get_stage()) + "..."

func _refresh() -> void:
	var document: _Document = _document
	var is_baking: bool = document.queue.has_job(document.path)
	_progress.visible = is_baking
	_progress.value = 0.0
	_cancel_button.visible = is_baking
	_bake_button.visible = not is_baking
	_bake_button.disabled = not document.is_editable()
	_add_button.disabled = document.character == null
	_file_button.visible = document.path != ""
	_file_button.disabled = document.character == null
	_file_button.text = document.path.get_slice("::", 0).get_file()
	_model_button.visible = document.is_editable() and document.origin.has_scene()
	_model_button.tooltip_text = "Bake from another model with the same settings. Now it is " + str(document.origin.find_source()) + "."
	_status.text = "Baking..." if is_baking else self._describe()
	_status.tooltip_text = _status.text

func _describe() -> String:
	var character: GatCharacter = _document.character
	if character == null:
		return "Not baked."
	if _document.queue.unsaved.has(_document.path):
		return "The last edits are not baked. Press Bake, or undo them."
	var summary: String = _ReportPage.summarise(character)
	if _document.origin.source_path == "":
		return "" + str(summary) + ". A script baked it: to edit one, drop its model here."
	return summary if _document.has_file() else "" + str(summary) + ". It is built in: to edit it, save it as a file in the Inspector."

func _show_file() -> void:
	EditorInterface.select_file(_document.path.get_slice("::", 0))

func _cancel() -> void:
	_document.queue.cancel(_document.path)

func _add() -> void:
	_SceneCrowd.add(_document.character, _document.find_clip(), stage_offer)
