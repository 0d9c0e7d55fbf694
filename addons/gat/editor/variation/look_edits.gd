# Built from src/editor/variation/look_edits.ts. Edit the source and run "npm run build".
@tool
## Edits the open character's variation and materials. Each edit shows at once, can be undone, and is saved with no bake.
extends Node

const _Origin = preload("res://addons/gat/bake/origin.gd")
const _Plain = preload("res://addons/gat/bake/plain.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _VariationValues = preload("res://addons/gat/editor/variation/variation_values.gd")

var document: _Document
var _followed: GatVariation = null

func _init(shown: _Document):
	# ERROR: Unsupported expression: SuperKeyword
	document = shown
	shown.changed.connect(_follow_character)

func is_editable() -> bool:
	return document.character != null and document.has_file()

## Why the character cannot be edited, where the dock does not say so already.
func find_obstacle() -> String:
	var is_built_in: bool = document.character != null and not document.has_file()
	return "This character is built in. To edit it here, save it as a file in the Inspector." if is_built_in else ""

## For `edit`. A character with no variation gives an empty one.
func copy_variation() -> GatVariation:
	var copy: GatVariation = GatVariation.new()
	if document.character != null:
		_VariationValues.put(copy, _VariationValues.of(document.character.variation))
	return copy

## Edits of one name in quick succession, as from a slider, are one step if they `merge`.
func edit(action: String, edited: GatVariation, merge: bool = false) -> void:
	var values: Dictionary = _VariationValues.of(edited)
	if not self.is_editable() or values == _VariationValues.of(self.copy_variation()):
		document.announce()
	else:
		var before: Dictionary = _VariationValues.of((document.character).variation)
		self._commit(action, "_apply_variation", values, before, merge)

## Null gives the slot its model's material back.
func set_material(action: String, slot: String, material: Material) -> void:
	if not self.is_editable():
		return
	var before: Dictionary = (document.character).material_overrides.duplicate()
	var after: Dictionary = before.duplicate()
	if material == null:
		after.erase(StringName(slot))
	else:
		after.set(StringName(slot), material)
	if after != before:
		self._commit(action, "_apply_materials", after, before, false)

func _commit(action: String, method: String, after: Dictionary, before: Dictionary, merge: bool) -> void:
	var reference: String = ResourceUID.path_to_uid(document.path)
	var history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo()
	history.create_action(action, UndoRedo.MERGE_ENDS if merge else UndoRedo.MERGE_DISABLE, self, false, false)
	history.add_do_method(self, method, reference, after)
	history.add_undo_method(self, method, reference, before)
	history.commit_action()

func _apply_variation(reference: String, values: Dictionary) -> void:
	var character: GatCharacter = self._open(reference)
	if character == null:
		return
	var variation: GatVariation = GatVariation.new() if character.variation == null else character.variation
	_VariationValues.put(variation, values)
	if values.is_empty():
		character.variation = null
	elif character.variation == null:
		character.variation = variation

func _apply_materials(reference: String, materials: Dictionary) -> void:
	var character: GatCharacter = self._open(reference)
	if character != null:
		_Plain.put(character, "material_overrides", materials)

## Readies a character for an edit. An undo may be for one that has since been closed, moved or deleted.
func _open(reference: String) -> GatCharacter:
	var file: String = _Origin.resolve(reference)
	if file != document.path and FileAccess.file_exists(file):
		document.open(load(file) as GatCharacter)
	if file != document.path or not self.is_editable():
		return null
	document.queue.looks.note_edit(document.character)
	document.withdraw_refusal()
	return document.character

## The Inspector can edit the variation too.
func _follow_character() -> void:
	var character: GatCharacter = document.character
	if self.is_editable():
		document.queue.looks.watch(character)
	var variation: GatVariation = null if character == null else character.variation
	if variation == _followed:
		return
	if _followed != null:
		_followed.changed.disconnect(document.announce)
	if variation != null:
		variation.changed.connect(document.announce)
	_followed = variation
