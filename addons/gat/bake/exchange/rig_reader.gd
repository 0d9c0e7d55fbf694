# Built from src/bake/exchange/rig_reader.ts. Edit the source and run "npm run build".
@tool
## Makes a rig from parsed JSON. No rig leaves it that has not passed `_RigCheck`.
extends RefCounted

const _Decimal = preload("res://addons/gat/data/decimal.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _JsonValue = preload("res://addons/gat/data/json_value.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _RigCheck = preload("res://addons/gat/data/rig_check.gd")
const _RigJson = preload("res://addons/gat/bake/exchange/rig_json.gd")
const _ValueReader = preload("res://addons/gat/bake/exchange/value_reader.gd")

## Why `read` returned null.
var problem: String = ""
var _rig: GatRig = GatRig.new()

func read(root: _JsonValue) -> GatRig:
	problem = root.get_problem() if root.has_failed() else self._check_format(root)
	if problem != "":
		return null
	self._read_rig(root)
	problem = root.get_problem()
	if problem != "":
		return null
	var damage: String = _RigCheck.find_problem(_rig)
	if damage != "":
		problem = "" + str(damage) + ". Correct it, or export the file again."
	return _rig if damage == "" else null

func _check_format(root: _JsonValue) -> String:
	if not root.is_object() or str(root.field("format").data) != _RigJson.FORMAT:
		return "it is not a rig: its \"format\" is not \"" + str(_RigJson.FORMAT) + "\". Pass what save_rig_json() wrote."
	var version: int = root.field("version").as_int(1, 1 << 30)
	if version <= _RigJson.VERSION:
		return root.get_problem()
	return "it has version " + str(version) + ", and this version of Gat Crowds reads up to " + str(_RigJson.VERSION) + ". Update the add-on."

func _read_rig(root: _JsonValue) -> void:
	var rig: GatRig = _rig
	root.refuse_other_fields(PackedStringArray(RIG_FIELDS))
	rig.format_version = _Format.VERSION
	rig.resource_name = root.field("name").as_text()
	for joint in root.field("joints").list_items():
		if not root.has_failed():
			self._read_joint(joint)
	for clip in root.field("clips").list_items():
		if not root.has_failed():
			rig._clips.append(self._read_clip(clip))
	rig._still_clip = self._read_clip(root.field("still"))
	rig._sample_poses = self._read_poses(root.field("sample_poses"))
	if not root.field("bound_poses").is_missing():
		rig._bound_poses = self._read_poses(root.field("bound_poses"))
	if not root.field("mirroring_enabled").is_missing():
		rig.mirroring_enabled = root.field("mirroring_enabled").as_bool()
	if not root.field("mirror_pairs").is_missing():
		for pair in root.field("mirror_pairs").list_items():
			self._read_pair(pair)
	if not root.field("other_tracks").is_missing():
		for path in root.field("other_tracks").list_items():
			rig._other_tracks.append(path.as_text())
	self._read_metadata(root.field("metadata"), rig)

func _read_poses(source: _JsonValue) -> PackedFloat32Array:
	var bytes: PackedByteArray = source.as_bytes()
	if bytes.size() % 4 == 0:
		return bytes.to_float32_array()
	source.fail("is cut short")
	return PackedFloat32Array()

func _read_pair(source: _JsonValue) -> void:
	var names: Array[_JsonValue] = source.list_items()
	if names.size() == 2:
		_rig.mirror_pairs.set(names[0].as_text(), names[1].as_text())
	else:
		source.expect("a list of two joint names")

func _read_joint(source: _JsonValue) -> void:
	var defaults: Dictionary = _RigJson.list_joint_defaults()
	source.refuse_other_fields(PackedStringArray((["name", "parent"] + defaults.keys())))
	_rig._joint_names.append(source.field("name").as_text())
	_rig._parents.append(source.field("parent").as_int(-1, _Format.MAX_JOINTS))
	var numbers: PackedFloat32Array = PackedFloat32Array()
	for name in defaults.keys():
		var usual: PackedFloat32Array = defaults.get(name)
		var field: _JsonValue = source.field(name)
		numbers.append_array(usual if field.is_missing() else field.as_floats(usual.size()))
	if source.has_failed():
		return
	_rig._rest_poses.append_array(numbers.slice(0, _Layout.POSE_WORDS))
	_rig._offsets.append_array(numbers.slice(_Layout.POSE_WORDS, -_Layout.BOX_WORDS))
	_rig._skin_boxes.append_array(numbers.slice(-_Layout.BOX_WORDS))

func _read_clip(source: _JsonValue) -> GatClip:
	var clip: GatClip = GatClip.new()
	source.refuse_other_fields(PackedStringArray(CLIP_FIELDS))
	clip.resource_name = source.field("name").as_text()
	clip.loop_mode = source.field("loop_mode").as_choice(PackedStringArray(_RigJson.LOOP_MODES))
	clip.interpolation = source.field("interpolation").as_choice(PackedStringArray(_RigJson.INTERPOLATIONS))
	clip.skin_error = source.field("skin_error").as_float()
	clip.is_partial = source.field("is_partial").as_bool()
	if not source.field("ground_speed").is_missing():
		self._read_ground_speed(source.field("ground_speed"), clip)
	clip.mask = source.field("mask").as_floats()
	clip._data = source.field("data").as_bytes()
	if source.field("md5").as_text().to_lower() != _RigJson.digest(clip._data):
		source.field("data").fail("is damaged: it does not match the \"md5\" beside it")
	if clip._data.size() >= _Layout.CLIP_ENTRIES * 4:
		self._check_copy(source.field("length"), clip.length)
		self._check_copy(source.field("frame_rate"), clip.frame_rate)
	for event in source.field("events").list_items():
		self._read_event(event, clip)
	self._read_metadata(source.field("metadata"), clip)
	return clip

func _read_ground_speed(source: _JsonValue, clip: GatClip) -> void:
	var speed: float = source.as_float()
	if speed >= 0.0 and is_finite(speed):
		clip.ground_speed = speed
	else:
		source.expect("a speed of 0 or more")

## The packed data has the value that counts, so an edit of its copy must not seem to work.
func _check_copy(copy: _JsonValue, packed: float) -> void:
	if is_finite(packed) and not is_equal_approx(copy.as_float(), packed):
		copy.expect("" + str(_Decimal.of_single(packed)) + ", as in the packed data, which only a bake changes")

func _read_event(source: _JsonValue, clip: GatClip) -> void:
	source.refuse_other_fields(PackedStringArray(["name", "time", "arguments"]))
	var time: float = source.field("time").as_float()
	var listed: _JsonValue = source.field("arguments")
	var values = [] if listed.is_missing() else _ValueReader.read(listed)
	if typeof(values) != Variant.Type.TYPE_ARRAY:
		listed.expect("a list")
	# Someone may have added an event at the end of the list.
	var index: int = clip._event_times.bsearch(time, false)
	clip._event_names.insert(index, source.field("name").as_text())
	clip._event_times.insert(index, time)
	clip._event_arguments.insert(index, values)

func _read_metadata(source: _JsonValue, resource: Resource) -> void:
	if source.is_missing():
		return
	for name in source.list_field_names():
		if name.is_valid_ascii_identifier():
			resource.set_meta(name, _ValueReader.read(source.field(name)))
		else:
			source.field(name).fail("must be named with letters, digits and underscores")

const RIG_FIELDS: Array[String] = ["format", "version", "name", "joints", "clips", "still", "sample_poses", "bound_poses", "mirroring_enabled", "mirror_pairs", "other_tracks", "metadata"]

const CLIP_FIELDS: Array[String] = ["name", "length", "frame_rate", "loop_mode", "interpolation", "skin_error", "is_partial", "ground_speed", "mask", "events", "md5", "data", "metadata"]
