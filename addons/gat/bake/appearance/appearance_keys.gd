# Built from src/bake/appearance/appearance_keys.ts. Edit the source and run "npm run build".
@tool
## One clip's appearance tracks, sampled into a track for each number that they set.
extends RefCounted

const _AppearancePath = preload("res://addons/gat/data/appearance/appearance_path.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _ClipCut = preload("res://addons/gat/bake/clip_cut.gd")
const _TrackTarget = preload("res://addons/gat/bake/scene/track_target.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")
const _SourceTrack = preload("res://addons/gat/bake/source_track.gd")
const _SourceAppearance = preload("res://addons/gat/bake/appearance/source_appearance.gd")
const _SourceValue = preload("res://addons/gat/bake/appearance/source_value.gd")

## By the value's place. Where two tracks set one, the later wins.
var tracks: Dictionary = {}
## The values whose tracks are discrete.
var discrete: Dictionary = {}
var _cut: _ClipCut
var _times: PackedFloat64Array = PackedFloat64Array()

func _init(appearance: _SourceAppearance, cut: _ClipCut):
	# ERROR: Unsupported expression: SuperKeyword
	_cut = cut
	var animation: Animation = cut.source.animation
	for index in range(0 if appearance.found.is_empty() else animation.get_track_count()):
		var target: _TrackTarget = _TrackTarget.new(animation, index, cut.source._root)
		if target.kind != _TrackTarget.KIND_APPEARANCE:
			continue
		for component in target.components:
			var value: int = appearance.find(target.appearance, component)
			if value >= 0:
				self._sample(index, value, appearance.found[value])

## Whether the track ever has another value than `own`.
func differs(value: int, own: float) -> bool:
	var words: PackedFloat32Array = tracks.get(value).key_words
	for at in range(_Protocol.KEY_VALUE, words.size(), KEY_WORDS):
		if words[at + 1] > 0.0 and not is_equal_approx(words[at], own):
			return true
	return false

## Whether the track ends on a value that is neither its first nor `own`.
func leaves_change(value: int, own: float) -> bool:
	var words: PackedFloat32Array = tracks.get(value).key_words
	var at: int = words.size() - KEY_WORDS + _Protocol.KEY_VALUE
	var is_as_first: bool = words[_Protocol.KEY_VALUE + 1] > 0.0 and is_equal_approx(words[at], words[_Protocol.KEY_VALUE])
	return words[at + 1] > 0.0 and not is_as_first and not is_equal_approx(words[at], own)

func _sample(index: int, number: int, value: _SourceValue) -> void:
	var source: _SourceClip = _cut.source
	var track: _SourceTrack = _SourceTrack.new(value.node, value.bone, _Layout.CHANNEL_POSITION)
	var is_whole_number: bool = [Variant.Type.TYPE_BOOL, Variant.Type.TYPE_INT].has(typeof(source._property_at(index, 0.0)))
	track.is_stepped = is_whole_number or source._is_property_stepped(index)
	var start: float = _TrackTarget.find_start(source.animation, index) - SAME_TIME
	var last: Vector3 = Vector3.INF
	for time in self._list_times():
		var key: Vector3 = Vector3.ZERO
		if time >= start:
			key = Vector3(_AppearancePath.read_component(source._property_at(index, time), value.component), 1.0, 0.0)
		if key != last or not track.is_stepped:
			track.append_key(time, key)
		last = key
	tracks.set(number, track)
	var is_value: bool = source.animation.track_get_type(index) == Animation.TYPE_VALUE
	discrete.set(number, is_value and source.animation.value_track_get_update_mode(index) == Animation.UPDATE_DISCRETE)

## A step can be packed only on a frame. So these are frames of the baked clip, however it is trimmed or sped up.
func _list_times() -> PackedFloat64Array:
	if not _times.is_empty():
		return _times
	var step: float = _cut.options.speed / self._choose_rate()
	var start: float = _cut.options.start_time
	for frame in range(ceili((_cut.end - start - SAME_TIME) / step)):
		_times.append(start + frame * step)
	_times.append(_cut.end)
	return _times

## The frames must also fall on the joints' keys, which at 25 or 50 a second takes another rate.
func _choose_rate() -> float:
	var source: Animation = _cut.source.animation
	var fits_usual: bool = true
	for track in range(source.get_track_count()):
		if source.track_get_type(track) < Animation.TYPE_POSITION_3D or source.track_get_type(track) > Animation.TYPE_BLEND_SHAPE:
			continue
		for key in range(source.track_get_key_count(track)):
			var time: float = (source.track_get_key_time(track, key) - _cut.options.start_time) / _cut.options.speed
			if not self._is_on_frame(time, DECIMAL_RATE):
				return _SourceClip.SAMPLE_RATE
			fits_usual = fits_usual and self._is_on_frame(time, _SourceClip.SAMPLE_RATE)
	return _SourceClip.SAMPLE_RATE if fits_usual else DECIMAL_RATE

func _is_on_frame(time: float, rate: float) -> bool:
	return absf(time - snappedf(time, 1.0 / rate)) < SAME_TIME

const KEY_WORDS: int = _Protocol.KEY_VALUE + 3

const DECIMAL_RATE: float = 100.0

## Seconds. Key times are stored as 32-bit floats.
const SAME_TIME: float = 0.00001
