# Built from src/render/upload_batch.ts. Edit the source and run "npm run build".
@tool
## All that one frame sends to a crowd's buffers.
extends RefCounted

const _Scatter = preload("res://addons/gat/render/scatter.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")

var copies: Array[_Upload] = []
var scatters: Array[_Scatter] = []

## Has what is meant for one binding go into another's buffer, from a word on.
func redirect(binding: int, target: int, first_word: int) -> void:
	for copy in copies:
		if copy.binding != binding:
			continue
		copy.binding = target
		copy.offset += first_word * 4
	for scatter in scatters:
		if scatter.binding != binding:
			continue
		scatter.binding = target
		scatter.first_word = first_word

func count_bytes() -> int:
	var bytes: int = 0
	for copy in copies:
		bytes += copy.bytes.size()
	for scatter in scatters:
		bytes += scatter.bytes.size()
	return bytes
