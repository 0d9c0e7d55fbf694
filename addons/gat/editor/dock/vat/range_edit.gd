# Built from src/editor/dock/vat/range_edit.ts. Edit the source and run "npm run build".
@tool
## Gives options new frame ranges. A range that gets another name keeps its clip's settings, and one that is gone loses them.
extends RefCounted

const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _TrackList = preload("res://addons/gat/bake/vat/track_list.gd")

## The new name of each such range.
var renamed: Dictionary = {}
var _has_bad_line: bool = false

func _init(options: GatVatOptions, text: String):
	# ERROR: Unsupported expression: SuperKeyword
	var before: Dictionary = self._list_ranges(options)
	options.frame_ranges = text
	var after: Dictionary = self._list_ranges(options)
	for name in before.keys():
		if after.has(name):
			continue
		for other in after.keys():
			var is_new: bool = not before.has(other) and renamed.find_key(other) == null
			if is_new and not renamed.has(name) and after.get(other) == before.get(name):
				renamed.set(name, other)
	self._move_rows(options, after)

## By name: the first and last frame.
func _list_ranges(options: GatVatOptions) -> Dictionary:
	var ranges: Dictionary = {}
	_has_bad_line = false
	# Line by line, so that a slip in one does not hide those below it.
	for line in options.frame_ranges.split("
"):
		var report: _BakeReport = _BakeReport.new()
		var list: _TrackList = _TrackList.new(options, report)
		list.read_text(line, "")
		_has_bad_line = _has_bad_line or report.has_failed()
		for track in list.tracks:
			ranges.set(track.name, Vector2i(track.first, track.last))
	return ranges

func _move_rows(options: GatVatOptions, ranges: Dictionary) -> void:
	var kept: Array[GatClipOptions] = []
	for row in options.clips:
		row.source = StringName(str(renamed.get(String(row.source), row.source)))
		# A line that cannot be read may be any row's.
		if _has_bad_line or ranges.has(String(row.source)):
			kept.append(row)
	options.clips = kept
