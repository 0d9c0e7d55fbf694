# Built from src/bake/vat/vat_sidecar.ts. Edit the source and run "npm run build".
@tool
## What the options and the text files beside a texture say about it. The options come first, but for the frame rate.
extends RefCounted

const _JsonReader = preload("res://addons/gat/data/json_reader.gd")
const _JsonValue = preload("res://addons/gat/data/json_value.gd")
const _TextReader = preload("res://addons/gat/data/text_reader.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _TrackList = preload("res://addons/gat/bake/vat/track_list.gd")

var list: _TrackList
## A copy of the options, with what they left to detect filled in where a file says.
var options: GatVatOptions
## OpenVAT does not say whether its texels went through the range. This add-on's export does.
var states_remap: bool = false
var is_remapped: bool = true
var _report: _BakeReport

## The first of the files that has tracks gives them. An empty path is passed over.
func _init(paths: PackedStringArray, given: GatVatOptions, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	options = given.duplicate()
	_report = report
	list = _TrackList.new(given, report)
	list.read_ranges()
	for path in paths:
		if path != "" and not report.has_failed():
			self._read(path)

func has_range() -> bool:
	return options.value_min != options.value_max

func get_range() -> AABB:
	return AABB(options.value_min, (options.value_max - options.value_min))

func _read(path: String) -> void:
	var reader: _TextReader = _TextReader.new()
	reader.most_bytes = MOST_BYTES
	var text: String = reader.read_file(path)
	var problem: String = reader.problem
	var is_json: bool = path.get_extension().to_lower() == "json" or ["[", "{"].has(text.strip_edges().left(1))
	if problem == "" and is_json:
		problem = self._read_json(_JsonReader.parse(text))
	elif problem == "" and list.tracks.is_empty():
		list.read_text(text, path.get_file())
	if problem != "":
		_report.fail("in " + str(path.get_file()) + ", " + str(problem))

func _read_json(root: _JsonValue) -> String:
	if root.has_failed():
		return root.get_problem()
	var wants_tracks: bool = list.tracks.is_empty()
	if not root.is_object():
		if wants_tracks:
			list.read_list(root)
		return root.get_problem()
	if not root.field("os-remap").is_missing():
		self._read_openvat(root.field("os-remap"))
	elif not root.field("frames").is_missing():
		self._read_flement(root)
	elif root.field("animations").is_missing():
		root.fail("has no \"os-remap\", so it does not describe positions")
	if wants_tracks and not root.field("animations").is_missing():
		list.read_animations(root.field("animations"))
	return root.get_problem()

func _read_openvat(remap: _JsonValue) -> void:
	self._take_range(self._read_vector(remap.field("Min")), self._read_vector(remap.field("Max")))
	self._take_frame_count(remap.field("Frames"))
	states_remap = not remap.field("Remapped").is_missing()
	if states_remap:
		is_remapped = remap.field("Remapped").as_bool()

func _read_flement(root: _JsonValue) -> void:
	var options: GatVatOptions = self.options
	self._take_frame_count(root.field("frames"))
	if not root.field("fps").is_missing():
		options.frame_rate = root.field("fps").as_float()
	if options._find_problem() != "":
		root.field("fps").expect("a frame rate such as 24")
	if not root.field("normalize").is_missing() and root.field("normalize").as_bool():
		var low: Vector3 = (Vector3.ONE * root.field("minOffset").as_float())
		self._take_range(low, (Vector3.ONE * root.field("maxOffset").as_float()))
	if options.positions == GatVatOptions.POSITIONS_DETECT and not root.field("positionMode").is_missing():
		options.positions = 1 + root.field("positionMode").as_choice(PackedStringArray(POSITION_MODES))
	if options.row_order == GatVatOptions.ROW_ORDER_DETECT and not root.field("rowOrder").is_missing():
		options.row_order = 1 + root.field("rowOrder").as_choice(PackedStringArray(ROW_ORDERS))

func _take_frame_count(count: _JsonValue) -> void:
	if options.frame_count == 0:
		options.frame_count = count.as_int(1, _VertexFrames.MAX_FRAMES)

func _take_range(low: Vector3, high: Vector3) -> void:
	if self.has_range():
		return
	options.value_min = low
	# Nothing moves, which must not be taken for a range that is not known.
	options.value_max = (high + (Vector3.ONE * 0.000001)) if low == high else high

func _read_vector(list: _JsonValue) -> Vector3:
	var values: PackedFloat32Array = list.as_floats(3)
	return Vector3.ZERO if values.is_empty() else Vector3(values[0], values[1], values[2])

const MOST_BYTES: int = 4 << 20

## Both in the order of GatVatOptions' constants, after the one that detects.
const POSITION_MODES: Array[String] = ["offsets", "absolutes"]

const ROW_ORDERS: Array[String] = ["bottom_up", "top_down"]
