# Built from src/playback/notice_reader.ts. Edit the source and run "npm run build".
@tool
## Turns the core's notices into signals.
extends RefCounted

const _Notices = preload("res://addons/gat/core/play/notices.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")

## Each is a signal's name and then its arguments. All are read at once, since a handler may change the clips.
static func read(words: PackedInt32Array, table: _ClipTable) -> Array[Array]:
	var calls: Array[Array] = []
	for at in range(0, words.size(), _Notices.SIZE):
		var kind: int = words[at + _Notices.KIND]
		var source: int = words[at + _Notices.SOURCE]
		var parts: Array = [name_signal(kind), words[at + _Notices.ID], table.name_of(source)]
		if kind == _Notices.EVENT:
			var clip: GatClip = table.clips[source]
			var index: int = words[at + _Notices.EVENT_INDEX]
			parts.append(StringName(clip._event_names[index]))
			parts.append((clip._event_arguments[index]).duplicate())
		calls.append(parts)
	return calls

static func name_signal(kind: int) -> StringName:
	if kind == _Notices.EVENT:
		return StringName("animation_event")
	if kind == _Notices.STARTED:
		return StringName("animation_started")
	if kind == _Notices.FINISHED:
		return StringName("animation_finished")
	return StringName("animation_looped" if kind == _Notices.LOOPED else "override_finished")
