# Built from src/editor/viewport/instance_fields.ts. Edit the source and run "npm run build".
@tool
## The selected instances as an object for an inspector. It shows the first one's values, and an edit goes to all. What
## was set by hand has the inspector's revert arrow.
extends RefCounted

const _EditRecord = preload("res://addons/gat/nodes/edits/edit_record.gd")
const _LookChoices = preload("res://addons/gat/nodes/edits/look_choices.gd")
const _HandSession = preload("res://addons/gat/editor/viewport/hand_session.gd")
const _InstanceActions = preload("res://addons/gat/editor/viewport/instance_actions.gd")

var _session: _HandSession
var _actions: _InstanceActions
# By property: the part of the look that it edits, its name in that part, and the values of its drop-down.
var _fields: Dictionary = {}
var _properties: Array[Dictionary] = []

func _init(session: _HandSession):
	# ERROR: Unsupported expression: SuperKeyword
	_session = session
	_actions = _InstanceActions.new(session)
	if session.selected.size() == 1:
		self._add("Position", Variant.Type.TYPE_VECTOR3, PropertyHint.PROPERTY_HINT_NONE, "suffix:m")
	self._add("Turn", Variant.Type.TYPE_FLOAT, PropertyHint.PROPERTY_HINT_RANGE, "-180,180,0.1,radians_as_degrees")
	self._add("Scale", Variant.Type.TYPE_FLOAT, PropertyHint.PROPERTY_HINT_RANGE, "0.01,3,0.01,or_greater")
	self._add_looks(_LookChoices.new(session.get_crowd()._gat_state))

func _get_property_list() -> Array[Dictionary]:
	return _properties

func _get(property: StringName):
	var key: String = String(property)
	if not self._is_current():
		return null
	if _fields.has(key):
		return self._read_look(_fields.get(key))
	var place: Transform3D = _session.get_crowd().get_instance_transform(_session.selected[0])
	if key == "Position":
		return place.origin
	if key == "Turn":
		return self._find_yaw(place)
	return place.basis.y.length() if key == "Scale" else null

func _set(property: StringName, value) -> bool:
	var key: String = String(property)
	if not self._is_current():
		return false
	if _fields.has(key):
		var field: Array = _fields.get(key)
		var values: Array = field[2]
		var is_listed: bool = value != null and not values.is_empty()
		_actions.choose(field[0], field[1], values[value] if is_listed else value)
	elif not PLACE_FIELDS.has(key):
		return false
	elif value == null:
		_actions.reset_places()
	else:
		self._place(key, value)
	return true

func _property_can_revert(property: StringName) -> bool:
	var key: String = String(property)
	if not self._is_current():
		return false
	var record: _EditRecord = _session.get_edits().record
	for id in _session.selected:
		if PLACE_FIELDS.has(key) and record.moved.has(id):
			return true
		if _fields.has(key) and self._is_chosen(record.looks.get(id, {}), _fields.get(key)):
			return true
	return false

func _property_get_revert(_property: StringName):
	return null

# The inspector asks this. The actions make their own steps of undo.
func _dont_undo_redo() -> bool:
	return true

# The inspector may ask once more after the selection has gone.
func _is_current() -> bool:
	if not _session.has_crowd() or _session.selected.is_empty():
		return false
	var crowd: GatMultiMeshInstance3D = _session.get_crowd()
	return crowd._gat_state.playback != null and crowd.has_instance(_session.selected[0])

func _is_chosen(look: Dictionary, field: Array) -> bool:
	return look.has(field[0]) and (field[1] == "" or (look.get(field[0])).has(field[1]))

func _read_look(field: Array):
	var crowd: GatMultiMeshInstance3D = _session.get_crowd()
	var id: int = _session.selected[0]
	var values: Array = field[2]
	if field[0] == "tint":
		return crowd.get_instance_color(id)
	if field[0] == "clip":
		return maxi(values.find(_session.get_edits().record.looks.get(id, {}).get("clip")), 0)
	var part = crowd.get_instance_look(id).get(field[0])
	if field[0] == "meshes" and not part.has(field[1]):
		return crowd.is_instance_mesh_visible(id, field[1])
	var value = part.get(field[1])
	return value if values.is_empty() else values.find(value)

func _place(key: String, value) -> void:
	var places: Dictionary = {}
	for id in _session.selected:
		var place: Transform3D = _session.get_crowd().get_instance_transform(id)
		if key == "Position":
			place.origin = value
		elif key == "Turn":
			place.basis = place.basis.rotated(Vector3.UP, (value) - self._find_yaw(place))
		else:
			place.basis = (place.basis * ((value) / place.basis.y.length()))
		places.set(id, place)
	_actions.move(places, "Set Instance " + str(key), true)

func _find_yaw(place: Transform3D) -> float:
	return atan2(place.basis.z.x, place.basis.z.z)

func _add_looks(choices: _LookChoices) -> void:
	var clips: Array = [null]
	for clip in choices.clips:
		clips.append(StringName(clip))
	self._add_field("Clip", ["clip", "", clips], Variant.Type.TYPE_INT)
	self._add_field("Tint", ["tint", "", []], Variant.Type.TYPE_COLOR)
	var grouped: Array = []
	for members in choices.parts.get("variants").values():
		grouped.append_array(members)
	self._add_part(choices, "variants", "Wears", Variant.Type.TYPE_INT, [])
	self._add_part(choices, "colors", "Colors", Variant.Type.TYPE_COLOR, [])
	self._add_part(choices, "textures", "Textures", Variant.Type.TYPE_INT, [])
	self._add_part(choices, "meshes", "Meshes", Variant.Type.TYPE_BOOL, grouped)

func _add_part(choices: _LookChoices, part: String, section: String, type: int, skipped: Array) -> void:
	var names: Dictionary = choices.parts.get(part)
	for name in names.keys():
		if not skipped.has(name):
			self._add_field("" + str(section) + "/" + str(name), [part, name, names.get(name)], type)

func _add_field(property: String, field: Array, type: int) -> void:
	_fields.set(property, field)
	var titles: PackedStringArray = PackedStringArray()
	# The hint's own signs would split a title.
	for value in field[2]:
		titles.append(self._name(field, value).replace_chars(",:", 32))
	var hint: int = PropertyHint.PROPERTY_HINT_NONE if titles.is_empty() else PropertyHint.PROPERTY_HINT_ENUM
	self._add(property, type, hint, ",".join(titles))

func _name(field: Array, value) -> String:
	if value == null:
		return "(Autoplay)"
	if field[0] != "textures":
		return "(None)" if value == "" else String(value)
	for variants in (_session.get_crowd()._gat_state.variation).texture_variants:
		if variants == null or String(variants.name) != field[1]:
			continue
		var texture: Texture2D = variants.textures[value]
		if texture != null and not texture.is_built_in():
			return texture.resource_path.get_file()
	return "Texture " + str(value)

func _add(property: String, type: int, hint: int, hint_string: String) -> void:
	var entry: Dictionary = {
		"name": property,
		"type": type,
		"hint": hint,
		"hint_string": hint_string,
	}
	entry.set("usage", PropertyUsageFlags.PROPERTY_USAGE_EDITOR)
	_properties.append(entry)

const PLACE_FIELDS: Array[String] = ["Position", "Turn", "Scale"]
