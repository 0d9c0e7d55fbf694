# Built from src/render/upload.ts. Edit the source and run "npm run build".
@tool
## Bytes on their way from the main thread into one of a crowd's buffers.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")

var binding: int
var offset: int
var bytes: PackedByteArray

func _init(target: int, byte_offset: int, contents: PackedByteArray):
	# ERROR: Unsupported expression: SuperKeyword
	binding = target
	offset = byte_offset
	bytes = contents

static func is_of_transforms(target: int) -> bool:
	return target == _FrameLayout.BINDING_TRANSFORMS or target == _FrameLayout.BINDING_PREVIOUS_TRANSFORMS

## For an upload of transforms: the first instance, and the end of the last.
func find_instances() -> Vector2i:
	var size: float = _Layout.MATRIX_WORDS * 4.0
	return Vector2i(roundi(offset / size), roundi((offset + bytes.size()) / size))
