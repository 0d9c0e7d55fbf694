# Built from src/bake/exchange/vat/vat_texts.ts. Edit the source and run "npm run build".
@tool
## The sidecars and the track list of an export.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _VatSidecar = preload("res://addons/gat/bake/vat/vat_sidecar.gd")

## In the JSON of the Godot port of Not Unreal Tools, with one more field for ping-pong.
static func list_tracks(rig: GatRig) -> Array[Dictionary]:
	var tracks: Array[Dictionary] = []
	for clip in rig._clips:
		var words: PackedInt32Array = clip._data.to_int32_array()
		var frames: PackedInt32Array = words.slice(words[_Layout.CLIP_FRAMES_ADDRESS])
		# A loop that the bake closed shows its first frame again.
		var last: int = frames[-2 if frames.size() > 2 and frames[-1] == frames[0] else -1]
		var track: Dictionary = {
			"name": clip.resource_name,
			"startFrame": mini(frames[0], last),
			"endFrame": maxi(frames[0], last),
			"isLooping": clip.loop_mode != Animation.LOOP_NONE,
			"isPingPong": clip.loop_mode == Animation.LOOP_PINGPONG,
			"isBlended": clip.interpolation != GatClip.INTERPOLATION_STEPPED,
			"isReversed": frames[0] > last,
			"frameRate": clip.frame_rate,
		}
		tracks.append(track)
	return tracks

static func describe_openvat(rig: GatRig, values: AABB, options: GatVatExportOptions) -> Dictionary:
	var remap: Dictionary = {
		"Min": [values.position.x, values.position.y, values.position.z],
		"Max": [values.end.x, values.end.y, values.end.z],
		"Frames": rig._vertex_frame_count,
		"Remapped": options.normalize,
	}
	var animations: Dictionary = {}
	for track in list_tracks(rig):
		# Those of a Blender scene, which starts at 1.
		var animation: Dictionary = {
			"startFrame": (track.get("startFrame")) + 1,
			"endFrame": (track.get("endFrame")) + 1,
			"framerate": track.get("frameRate"),
			"looping": track.get("isLooping"),
		}
		animations.set(str(track.get("name")), animation)
	var sidecar: Dictionary = {}
	sidecar.set("os-remap", remap)
	sidecar.set("animations", animations)
	return sidecar

## The fields that flement's viewer takes, and which way the frames run.
static func describe_blocks(rig: GatRig, values: AABB, options: GatVatExportOptions, blocks: int, step: int) -> Dictionary:
	var sidecar: Dictionary = {
		"frames": rig._vertex_frame_count,
		"numWraps": blocks,
		"positionMode": _VatSidecar.POSITION_MODES[int(options.absolute_positions)],
		"flipY": options.flip_y,
		"rowOrder": _VatSidecar.ROW_ORDERS[int(step > 0)],
		"normalize": options.normalize,
		"minOffset": values.position.x,
		"maxOffset": values.end.x,
	}
	if not rig._clips.is_empty():
		sidecar.set("fps", rig._clips[0].frame_rate)
	return sidecar

static func encode(_value) -> PackedByteArray:
	var text: String = JSON.stringify(_value, "\t", false, true)
	var line: String = "" + str(text) + "
"
	return line.to_utf8_buffer()
