# Built from src/render/raster/raster_rig.ts. Edit the source and run "npm run build".
@tool
## A rig's texture.
extends "res://addons/gat/render/rig_buffer.gd"

const _RigBuffer = preload("res://addons/gat/render/rig_buffer.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")
const _WordTexture = preload("res://addons/gat/render/raster/word_texture.gd")

var words: _WordTexture = _WordTexture.new()

func _write(bytes: PackedByteArray) -> int:
	var uploads: Array[_Upload] = [_Upload.new(0, 0, bytes)]
	if not words.has_room(uploads):
		words.allocate(uploads)
	words.write(uploads)
	return words.count_bytes()
