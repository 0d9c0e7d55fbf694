# Built from src/render/upload.ts. Edit the source and run "npm run build".
@tool
## Bytes on their way from the main thread into one of a crowd's buffers.
extends RefCounted

var binding: int
var offset: int
var bytes: PackedByteArray

func _init(target: int, byte_offset: int, contents: PackedByteArray):
	# ERROR: Unsupported expression: SuperKeyword
	binding = target
	offset = byte_offset
	bytes = contents
