# Built from src/bake/clip_cut.ts. Edit the source and run "npm run build".
@tool
## A clip to bake: a range of a source clip, at some speed.
extends RefCounted

const _Names = preload("res://addons/gat/data/names.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")

var source: _SourceClip
var options: GatClipOptions
var end: float

func _init(source_clip: _SourceClip, clip_options: GatClipOptions):
	# ERROR: Unsupported expression: SuperKeyword
	source = source_clip
	options = clip_options
	end = clip_options._find_end(source_clip.animation.length)

## The listed options in their order, then default ones for each source that none of them names.
static func complete(sources: Array[_SourceClip], listed: Array[GatClipOptions], report: _BakeReport) -> Array[GatClipOptions]:
	var names: PackedStringArray = PackedStringArray()
	for source in sources:
		names.append(source.name)
	var unnamed: PackedStringArray = names.duplicate()
	var all: Array[GatClipOptions] = []
	for options in listed:
		if options == null:
			continue
		unnamed.erase(String(options.source))
		if options.enabled and names.has(String(options.source)):
			all.append(options)
		elif options.enabled:
			var advice: String = _Names.suggest(String(options.source), names)
			report.warn("\"" + str(options._get_baked_name()) + "\" is left out: the source has no clip \"" + str(options.source) + "\". " + str(advice))
	for name in unnamed:
		var options: GatClipOptions = GatClipOptions.new()
		options.source = StringName(name)
		all.append(options)
	return all

func is_whole() -> bool:
	return options.start_time == 0.0 and end == source.animation.length

## Godot never reaches a marker or a key outside the clip, so neither is kept.
func copy_events(clip: GatClip) -> void:
	for event in options._list_events(source.list_events()):
		var time: float = event.get("time")
		if time < options.start_time or time > end:
			continue
		var baked_time: float = minf((time - options.start_time) / options.speed, clip.length)
		clip.add_event(StringName(str(event.get("name"))), baked_time, event.get("args", []))
