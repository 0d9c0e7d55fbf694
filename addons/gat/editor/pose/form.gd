# Built from src/editor/pose/form.ts. Edit the source and run "npm run build".
@tool
## Some properties of a resource, in the inspector's own fields. The resource is a copy, which an edit changes.
extends EditorInspector

const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _FormFields = preload("res://addons/gat/editor/pose/form_fields.gd")

signal edited(property: String)
var _fields: _FormFields = _FormFields.new()
# Kept, since an edit to the resource may already have changed which fields it has.
var _shown: Array[Dictionary] = []

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	_Widgets.expand(self)
	horizontal_scroll_mode = ScrollContainer.SCROLL_MODE_DISABLED
	_fields.edited.connect(func(property: String): edited.emit(property))

## With no `names`, all of its own show. The fields are kept where they can be, since one may be in use.
func show_resource(resource: Resource, names: PackedStringArray) -> void:
	_fields.resource = resource
	_fields.names = names
	if self.get_edited_object() == null:
		self.edit(_fields)
	elif _shown != _fields._get_property_list():
		_fields.notify_property_list_changed()
	_shown = _fields._get_property_list()
	for field in self.find_children("*", "EditorProperty", true, false):
		if resource != null and (field).get_edited_object() == _fields:
			(field).update_property()

func get_resource() -> Resource:
	return _fields.resource
