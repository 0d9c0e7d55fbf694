# Built from src/render/upload_batch.ts. Edit the source and run "npm run build".
@tool
## All that one frame sends to a crowd's buffers.
extends RefCounted

const _Scatter = preload("res://addons/gat/render/scatter.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")

var copies: Array[_Upload] = []
var scatters: Array[_Scatter] = []

func count_bytes() -> int:
	var bytes: int = 0
	for copy in copies:
		bytes += copy.bytes.size()
	for scatter in scatters:
		bytes += scatter.bytes.size()
	return bytes
