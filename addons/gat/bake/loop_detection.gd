# Built from src/bake/loop_detection.ts. Edit the source and run "npm run build".
@tool
## Decides whether a clip loops, from its author's settings, its name, and how well its end fits its start.
extends RefCounted

const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _ClipCut = preload("res://addons/gat/bake/clip_cut.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")

var _report: _BakeReport
# The libraries in which some clip loops.
var _looping_libraries: PackedStringArray = PackedStringArray()

## Takes every clip of the sources, baked or not.
func _init(clips: Array[_SourceClip], report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_report = report
	for clip in clips:
		if clip.animation.loop_mode != Animation.LOOP_NONE:
			_looping_libraries.append(self._name_library(clip))

## For a clip that does not loop in its source. `seam` is one of the protocol's SEAM_ values.
func guess_loop(cut: _ClipCut, seam: int) -> bool:
	var kind: int = self.judge_name(cut.options._get_baked_name())
	if not cut.is_whole() or not _looping_libraries.has(self._name_library(cut.source)):
		return self.is_loop(kind, seam)
	# Where some clips loop, the others were left so on purpose. But an importer also loops a clip for a "-loop" in
	# its name, which the author of a model may have given to only some of its cycles.
	return kind == NAME_CYCLE and self._is_imported(cut.source) and self.is_loop(kind, seam)

static func is_loop(name_kind: int, seam: int) -> bool:
	if name_kind == NAME_CYCLE:
		return seam != _Protocol.SEAM_OPEN
	return name_kind == NAME_PLAIN and seam == _Protocol.SEAM_CLOSED

## One of the NAME_ values. An attack also ends as it begins, so only its name tells it from a cycle.
static func judge_name(name: String) -> int:
	# Exporters put the armature's name before a bar, and Godot the library's before a slash.
	var words: String = name.replace("|", "/").get_file().to_snake_case()
	for rule in range(WORDS.size()):
		var pattern: String = "(?<![a-z])(" + str(WORDS[rule]) + ")(?![a-z])"
		if RegEx.create_from_string(pattern).search(words) != null:
			return NAME_CYCLE if rule % 2 == 0 else NAME_ACTION
	return NAME_PLAIN

func _find_file(clip: _SourceClip) -> String:
	return str((_report.origin.source_clips.get(clip.name, {})).get("file", ""))

func _name_library(clip: _SourceClip) -> String:
	return "" + str(self._find_file(clip)) + ":" + str(clip.name.get_base_dir())

func _is_imported(clip: _SourceClip) -> bool:
	var own: String = clip.animation.resource_path.get_slice("::", 0)
	var file: String = own if self._find_file(clip) == "" else _Origin.resolve(self._find_file(clip))
	return not NATIVE_EXTENSIONS.has(file.get_extension())

const NAME_PLAIN: int = 0

const NAME_CYCLE: int = 1

const NAME_ACTION: int = 2

## The first line with a word of the name decides. They mean a cycle and an action by turns.
const WORDS: Array[String] = ["loop|looping|cycle", "start|begin|stop|end|enter|exit|fidget|break", "idle|idling", "attack|punch|jab|kick|slash|stab|shoot|throw|reload|hit|hurt|death|die|jump|flip|land|roll|dodge|wave|interact|pick|use", "(walk|run|jog|sprint|trot|gallop|march|sneak|crawl|swim|fly|hover|climb)([gmnt]?ing)?|straf(e|ing)|danc(e|ing)"]

## Files in which only an author sets a loop mode. A scene that was built in a script has none.
const NATIVE_EXTENSIONS: Array[String] = ["", "tscn", "scn", "tres", "res"]
