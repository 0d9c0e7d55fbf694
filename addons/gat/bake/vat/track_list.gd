# Built from src/bake/vat/track_list.ts. Edit the source and run "npm run build".
@tool
## Reads tracks in each form that exporters and users write, and fits them to the frames that there are.
extends RefCounted

const _JsonValue = preload("res://addons/gat/data/json_value.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _TextReader = preload("res://addons/gat/data/text_reader.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _VatTrack = preload("res://addons/gat/bake/vat/vat_track.gd")

var tracks: Array[_VatTrack] = []
# OpenVAT counts in the frames of a Blender scene, which need not start at 0.
var _counts_scene_frames: bool = false
var _options: GatVatOptions
var _report: _BakeReport

func _init(options: GatVatOptions, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_options = options
	_report = report

## The frame ranges of the options.
func read_ranges() -> void:
	self.read_text(_TextReader.tidy(_options.frame_ranges), "frame_ranges")

## `origin` names the text in errors.
func read_text(text: String, origin: String) -> void:
	var pattern: RegEx = RegEx.create_from_string(LINE)
	var lines: PackedStringArray = text.split("
")
	for index in range(lines.size()):
		var line: String = lines[index].strip_edges()
		if line == "" or line.begins_with("#"):
			continue
		if self._has_too_many(tracks.size() + 1):
			return
		var found: RegExMatch = null if line.length() > LONGEST_LINE else pattern.search(line)
		if found == null or not self._read_line(found):
			var form: String = "Write a name and its frames, such as \"Walk: 0-23 loop 30 fps\"."
			_report.fail("line " + str(index + 1) + " of " + str(origin) + ", \"" + str(line.left(60)) + "\", is no track. " + str(form))
			return

## A list of tracks, each with its name.
func read_list(list: _JsonValue) -> void:
	if self._has_too_many(list.list_items().size()):
		return
	for item in list.list_items():
		var rate_name: String = "frameRate" if item.field("framerate").is_missing() else "framerate"
		self._read_fields(item.field("name").as_text(), item, rate_name, "isLooping")

## OpenVAT's tracks, by name.
func read_animations(animations: _JsonValue) -> void:
	if self._has_too_many(animations.list_field_names().size()):
		return
	for name in animations.list_field_names():
		self._read_fields(name, animations.field(name), "framerate", "looping")
	_counts_scene_frames = not tracks.is_empty()

## Gives each track a name of its own, a rate, and frames that exist. With no tracks there is one of all frames.
func fit(frame_count: int, frame_rate: float) -> void:
	if tracks.is_empty():
		self._add("default", 0, frame_count - 1)
	var start: int = self._find_scene_start(frame_count) if _counts_scene_frames else 0
	var names: PackedStringArray = PackedStringArray()
	for track in tracks:
		track.name = _Names.make_unique("default" if track.name == "" else track.name, "tracks", names)
		names.append(track.name)
		track.first -= start
		track.last -= start
		if track.frame_rate == 0.0:
			track.frame_rate = frame_rate
		var frames: String = "the track \"" + str(track.name) + "\" has frames " + str(track.first) + " to " + str(track.last)
		if track.first >= frame_count:
			_report.fail("" + str(frames) + ", and the last is " + str(frame_count - 1) + ". Correct it, or set frame_ranges.")
		elif track.last > frame_count:
			_report.warn("It ends early: " + str(frames) + ", and the last is " + str(frame_count - 1) + ".")
		track.last = mini(track.last, frame_count - 1)

func _has_too_many(count: int) -> bool:
	if count > MOST_TRACKS:
		_report.fail("it has more than " + str(MOST_TRACKS) + " tracks, which is the limit. List fewer.")
	return count > MOST_TRACKS

func _find_scene_start(frame_count: int) -> int:
	var first: int = _VertexFrames.MAX_FRAMES
	var last: int = 0
	for track in tracks:
		first = mini(first, track.first)
		last = maxi(last, track.last)
	return first if first < 1 or last > frame_count else 1

func _add(name: String, first: int, last: int) -> _VatTrack:
	var track: _VatTrack = _VatTrack.new()
	track.name = name.strip_edges()
	track.first = mini(first, last)
	track.last = maxi(first, last)
	track.is_reversed = first > last
	tracks.append(track)
	return track

func _set_rate(track: _VatTrack, rate: float) -> void:
	track.frame_rate = rate
	if not (rate >= SLOWEST and rate <= GatVatOptions._FASTEST):
		_report.fail("the track \"" + str(track.name) + "\" has a frame rate of " + str(rate) + ". Give it one such as 24.")

func _read_line(found: RegExMatch) -> bool:
	var track: _VatTrack = self._add(found.get_string(1), found.get_string(2).to_int(), found.get_string(3).to_int())
	if found.get_string(5) != "":
		track.loop_mode = Animation.LOOP_NONE if found.get_string(4).to_int() == 0 else Animation.LOOP_LINEAR
		self._set_rate(track, found.get_string(5).to_float())
		return true
	# A comma between digits is a decimal one.
	var words: String = RegEx.create_from_string("(?<=\\d),(?=\\d)").sub(found.get_string(4).to_lower(), ".")
	for word in words.replace("fps", " ").replace(",", " ").split(" ", false):
		if word.is_valid_float():
			self._set_rate(track, word.to_float())
		elif LOOP_WORDS.has(word):
			track.loop_mode = LOOP_WORDS.find(word)
		elif word == "stepped":
			track.is_blended = false
		else:
			return false
	return true

func _read_fields(name: String, fields: _JsonValue, rate_name: String, loop_name: String) -> void:
	var first: int = fields.field("startFrame").as_int(0, _VertexFrames.MAX_FRAMES)
	var track: _VatTrack = self._add(name, first, fields.field("endFrame").as_int(0, _VertexFrames.MAX_FRAMES))
	if not fields.field(loop_name).is_missing():
		track.loop_mode = int(fields.field(loop_name).as_bool())
	if self._read_flag(fields, "isPingPong", false):
		track.loop_mode = Animation.LOOP_PINGPONG
	track.is_reversed = track.is_reversed != self._read_flag(fields, "isReversed", false)
	track.is_blended = self._read_flag(fields, "isBlended", true)
	if fields.field(rate_name).is_missing():
		_report.warn("The track \"" + str(name) + "\" states no frame rate, so it plays at " + str(_options.frame_rate) + ".")
		return
	var rate: float = fields.field(rate_name).as_float()
	if not fields.has_failed():
		self._set_rate(track, rate)

func _read_flag(fields: _JsonValue, name: String, usual: bool) -> bool:
	return usual if fields.field(name).is_missing() else fields.field(name).as_bool()

const MOST_TRACKS: int = 4096

const LONGEST_LINE: int = 1000

const SLOWEST: float = 0.001

## In the order of Animation.LoopMode.
const LOOP_WORDS: Array[String] = ["once", "loop", "pingpong"]

## "Name: Vector4i(first, last, loops, rate)", or "Name: first-last" and any words.
const LINE: String = "^(.*?)(?:[:=]|\\s|^)\\s*(?|Vector4i\\(\\s*(\\d{1,9})\\s*,\\s*(\\d{1,9})\\s*,\\s*(\\d)\\s*,\\s*(-?[\\d.]+)\\s*\\),?|(\\d{1,9})\\s*(?:-|\\.\\.)\\s*(\\d{1,9})\\b([^:]*))$"
